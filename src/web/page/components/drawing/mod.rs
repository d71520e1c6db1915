//! The drawings: the two networks, or the block diagram in their place.

mod camera;
mod canvas;
mod controls;
mod focus;
mod gestures;
mod grip;
mod header;
mod lines;
mod link;
mod node;
mod overview;
mod pane;
mod paths;
mod picture;
mod popover;
mod printed;
mod signposts;
mod spot;
mod text;

use yew::prelude::*;

use super::divider::{Divider, Edge};
use crate::draw::View;
use crate::web::page::hooks::use_select;
use crate::web::page::store;
use pane::Pane;
use printed::Printed;

#[component]
pub fn Drawings() -> Html {
    let is_plan = use_select(|state| state.view == View::Plan);
    let is_enlarged = use_select(|state| state.enlarged || state.presenting);
    let mut views = store::read(|state| state.views().collect::<Vec<_>>());
    let has_choice = views.len() > 1;
    views.retain(|&view| (view == View::Plan) == is_plan);
    let is_alone = views.len() == 1;
    let class = classes!(
        "drawings",
        (is_enlarged || is_alone).then_some("enlarged"),
        is_alone.then_some("alone"),
        has_choice.then_some("has-choice"),
    );
    html! {
        <div {class}>
            <Printed views={views.clone()} />
            <>{ for views.iter().map(|&view| html! { <Pane key={view.name()} {view} /> }) }</>
            if !is_enlarged && !is_alone { <Divider edge={Edge::Drawings} /> }
        </div>
    }
}
