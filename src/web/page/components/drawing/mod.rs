//! The two drawings.

mod camera;
mod canvas;
mod controls;
mod gestures;
mod link;
mod node;
mod pane;
mod paths;
mod picture;
mod popover;
mod spot;
mod text;

use yew::prelude::*;

use crate::draw::View;
use crate::web::page::hooks::use_select;
use crate::web::page::store;
use pane::Pane;

#[component]
pub fn Drawings() -> Html {
    let enlarged = use_select(|state| state.enlarged);
    let mut views = vec![View::Dependency, View::Hyper];
    store::read(|state| views.retain(|view| state.shows(view.name())));
    let is_alone = views.len() == 1;
    html! {
        <div class={classes!("drawings", enlarged.then_some("enlarged"), is_alone.then_some("alone"))}>
            for view in views { <Pane {view} {is_alone} /> }
        </div>
    }
}
