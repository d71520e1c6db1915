//! Sliders and commands that open on a node or link.

use web_sys::HtmlElement;
use yew::prelude::*;

use super::focus::Focus;
use crate::edit::Number;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::{CostControl, Icon, NumberControl, icon, icon_button};
use crate::web::page::components::service_commands;
use crate::web::page::hooks::{use_dismiss, use_select};
use crate::web::page::state::{Action, State};
use crate::web::page::store::{self, dispatch};

/// The gap to the point clicked, and the least gap to the window's edge.
const GAP: f32 = 20.0;
const MARGIN: f32 = 8.0;
/// A parameter of a benchmark can have thousands of producers; the list has the rest.
const ROWS: usize = 60;

/// What a popover is about.
#[derive(Clone, PartialEq)]
pub struct Subject {
    pub numbers: Vec<Number>,
    /// What the drawing could be narrowed to.
    pub focus: Option<Focus>,
    /// The point of the window that it belongs to.
    pub at: [f32; 2],
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub subject: Subject,
    pub set_focus: Callback<Option<Focus>>,
    /// Called with whether the focus should go back to the drawing.
    pub close: Callback<bool>,
}

#[component]
pub fn Popover(props: &Props) -> Html {
    let Subject { numbers, focus, at } = &props.subject;
    let node = use_node_ref();
    let has_costs = use_select(|state| state.scales.has_costs);
    use_dismiss(&node, props.close.clone());
    use_effect_with((node.clone(), *at), |(node, at)| {
        if let Some(popover) = node.cast::<HtmlElement>() {
            place(&popover, *at);
        }
        dom::focus(".popover :is([type=range], button)");
    });
    let row = |(place, &number): (usize, &Number)| {
        let is_first = place == 0 || numbers[place - 1].service() != number.service();
        let editable = number.service().filter(|_| is_first && store::read(State::can_restructure));
        html! {
            <>
                <div class="popover-row">
                    { store::read(|state| caption(state, number)) }
                    <NumberControl {number} />
                    if let Some(service) = editable {
                        { icon_button(Icon::Edit, "Edit this service", Callback::from(move |_| service_commands::open(service))) }
                    }
                </div>
                if let (Number::Availability(service), true) = (number, has_costs) {
                    <div class="popover-row"><p>{ "Its cost" }</p><CostControl {service} /></div>
                }
            </>
        }
    };
    let mut owners = numbers.iter().filter(|number| !matches!(number, Number::Output(..)));
    let only_owner = owners.next().copied().filter(|_| owners.next().is_none());
    let power = only_owner.map(|number| {
        let label = if store::read(|state| is_down(state, number)) { "Bring back" } else { "Take down" };
        let onclick = props.close.reform(move |_| {
            take_down(number);
            true
        });
        html! { <button type="button" class="button" {onclick}>{ icon(Icon::Power) }{ label }</button> }
    });
    let narrow = focus.clone().map(|focus| {
        let set_focus = props.set_focus.clone();
        let title = format!("Show only what leads to and from {}", focus.title);
        let onclick = props.close.reform(move |_| {
            set_focus.emit(Some(focus.clone()));
            true
        });
        html! { <button type="button" class="button" {title} {onclick}>{ "Focus" }</button> }
    });
    html! {
        <div class="popover" ref={node} role="dialog" aria-label="Probabilities">
            if let (Some(focus), true) = (focus, numbers.is_empty()) {
                <div class="popover-row"><p><b>{ &focus.title }</b></p></div>
            }
            { for numbers.iter().enumerate().take(ROWS).map(row) }
            <div class="commands">{ power }{ narrow }</div>
        </div>
    }
}

/// Takes down the service or cause that an availability is of, or brings it back.
pub fn take_down(number: Number) {
    let down = store::read(|state| {
        let name = number.owner(&state.model)?;
        Some(match number {
            Number::Cause(_) => state.down.toggling_cause(name),
            _ => state.down.toggling_service(name),
        })
    });
    down.map(Action::TakeDown).into_iter().for_each(dispatch);
}

fn is_down(state: &State, number: Number) -> bool {
    let down = &state.down;
    let names = if matches!(number, Number::Cause(_)) { &down.causes } else { &down.services };
    number.owner(&state.model).is_some_and(|name| names.contains(name))
}

fn caption(state: &State, number: Number) -> Html {
    let event = match number.output(&state.model) {
        Some(output) => format!(" produces {output}"),
        None => " is available".into(),
    };
    html! { <p><b>{ number.owner(&state.model) }</b>{ event }</p> }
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
