//! Sliders that open on a node or link.

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::edit::Number;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::{Icon, NumberControl, icon_button};
use crate::web::page::components::service_commands;
use crate::web::page::hooks::use_dismiss;
use crate::web::page::state::State;
use crate::web::page::store;

/// The gap to the point clicked, and the least gap to the window's edge.
const GAP: f32 = 20.0;
const MARGIN: f32 = 8.0;
/// A parameter of a benchmark can have thousands of producers; the list has the rest.
const ROWS: usize = 60;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub numbers: Vec<Number>,
    /// The point of the window that it belongs to.
    pub at: [f32; 2],
    /// Called with whether the focus should go back to the drawing.
    pub close: Callback<bool>,
}

#[component]
pub fn Popover(props: &Props) -> Html {
    let node = use_node_ref();
    use_dismiss(&node, props.close.clone());
    use_effect_with((node.clone(), props.at), |(node, at)| {
        if let Some(popover) = node.cast::<HtmlElement>() {
            place(&popover, *at);
        }
        dom::focus(".popover [type=range]");
    });
    let row = |(place, &number): (usize, &Number)| {
        let service = number.service().unwrap_or_default();
        let is_first = place == 0 || props.numbers[place - 1].service() != Some(service);
        let edit = Callback::from(move |_| service_commands::open(service));
        html! {
            <div class="popover-row">
                { store::read(|state| caption(state, number)) }
                <NumberControl {number} />
                if is_first && store::read(State::can_restructure) { { icon_button(Icon::Edit, "Edit this service", edit) } }
            </div>
        }
    };
    html! {
        <div class="popover" ref={node} role="dialog" aria-label="Probabilities">
            { for props.numbers.iter().enumerate().take(ROWS).map(row) }
        </div>
    }
}

fn caption(state: &State, number: Number) -> Html {
    let name = state.name_of(number.service().unwrap_or_default());
    let event = match number.output(&state.model) {
        Some(output) => format!(" produces {output}"),
        None => " is available".into(),
    };
    html! { <p><b>{ name }</b>{ event }</p> }
}

/// Puts it under the point, or above if there is no room, and always inside the window.
fn place(popover: &HtmlElement, [x, y]: [f32; 2]) {
    let window = gloo::utils::document_element();
    let [width, height] = [popover.offset_width(), popover.offset_height()].map(|px| px as f32);
    let [right, bottom] =
        [window.client_width(), window.client_height()].map(|px| px as f32 - MARGIN);
    let left = (x - width / 2.0).min(right - width).max(MARGIN);
    let top = if y + GAP + height <= bottom { y + GAP } else { (y - GAP - height).max(MARGIN) };
    popover.style().set_css_text(&format!("left:{left:.0}px;top:{top:.0}px"));
}
