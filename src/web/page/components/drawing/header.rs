//! What stands above a drawing: the choice of view, the legend and the tools.

use yew::prelude::*;

use super::camera::Camera;
use crate::draw::View;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::{Icon, icon, icon_button};
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, SERVICES, State};
use crate::web::page::store::{self, dispatch};

/// Shows a view. The button that was pressed goes, so the focus moves to its twin there.
fn show(view: View) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        let was_plan = store::read(|state| state.view == View::Plan);
        dispatch(Action::ShowView(view));
        dom::focus_soon(if was_plan && view != View::Plan {
            ".front .stage"
        } else {
            ".front .switch [aria-pressed=true]"
        });
    })
}

/// Shown in place of the title when there is only one drawing.
pub fn switch(current: View) -> Html {
    let choice = |view: View| {
        let label = match view {
            View::Dependency => "Dependency",
            View::Hyper => "Hyper",
            View::Plan => "Blocks",
        };
        html! {
            <button type="button" title={view.title()} aria-pressed={flag(view == current)} onclick={show(view)}>{ label }</button>
        }
    };
    html! { <div class="switch">{ store::read(|state| state.views().map(choice).collect::<Html>()) }</div> }
}

pub fn legend(view: View, has_muted: bool) -> Html {
    let unused = (view != View::Plan).then_some("unused");
    let roles = ["chosen", "backup"].into_iter().chain(unused);
    html! {
        <ul class="legend">
            for role in roles { <li class={role}><i class="dot" />{ role }</li> }
            if has_muted { <li class="muted"><i class="dot" />{ "plays no part" }</li> }
        </ul>
    }
}

#[derive(PartialEq, Properties)]
pub struct ToolsProps {
    pub view: View,
    pub is_partial: bool,
    /// By a factor, or with `None` to fit.
    pub zoom: Callback<Option<f32>>,
    pub as_text: bool,
    pub toggle_text: Callback<MouseEvent>,
}

#[component]
pub fn Tools(props: &ToolsProps) -> Html {
    let view = props.view;
    let enlarged = use_select(|state| state.enlarged);
    let shows = |id| view == View::Dependency && store::read(|state: &State| state.shows(id));
    let find = Callback::from(|_| {
        dispatch(Action::Select(None));
        dom::focus_soon("#search");
    });
    html! {
        <div class="tools">
            if shows(View::Plan.embed_id()) {
                <button type="button" class="quiet to-blocks" onclick={show(View::Plan)}>{ View::Plan.title() }</button>
            }
            if props.is_partial && shows(SERVICES) { { icon_button(Icon::Search, "Search", find) } }
            { icon_button(Icon::Minus, "Zoom out", props.zoom.reform(|_| Some(1.0 / Camera::STEP))) }
            { icon_button(Icon::Plus, "Zoom in", props.zoom.reform(|_| Some(Camera::STEP))) }
            { icon_button(Icon::Fit, "Fit", props.zoom.reform(|_| None)) }
            <button type="button" class="quiet square" aria-label="Show as text" title="Show as text"
                aria-pressed={flag(props.as_text)} onclick={&props.toggle_text}>{ icon(Icon::Text) }</button>
            <span class="enlarge">{ if enlarged {
                icon_button(Icon::Shrink, "Show both drawings", act(|| Action::Enlarge(None)))
            } else {
                icon_button(Icon::Enlarge, "Enlarge", act(move || Action::Enlarge(Some(view))))
            } }</span>
        </div>
    }
}
