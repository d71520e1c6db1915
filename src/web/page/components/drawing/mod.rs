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
use pane::Pane;

#[component]
pub fn Drawings() -> Html {
    let enlarged = use_select(|state| state.enlarged);
    html! {
        <div class={classes!("drawings", enlarged.then_some("enlarged"))}>
            <Pane view={View::Dependency} />
            <Pane view={View::Hyper} />
        </div>
    }
}
