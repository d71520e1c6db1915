//! Layout, and one scene that the page and the exports both render.

mod causes;
mod dependency;
mod describe;
mod dot;
mod emphasis;
mod face;
mod figure;
#[cfg(any(feature = "page", test))]
mod highlight;
mod hyper;
mod layout;
mod names;
mod numbers;
mod palette;
mod plan;
mod request;
mod scene;
mod selection;
#[cfg(any(feature = "page", test))]
mod signposts;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod unfinished;
mod view;
mod width;

pub use emphasis::{Marks, Tone};
pub use figure::{Figure, Format, Rendering, export};
/// For the benchmark of crossings.
#[doc(hidden)]
pub use layout::{Layered, ordered_graph};
pub use numbers::{Room, cost_text, figure_width};
pub use request::Request;
pub use scene::{
    Badge, Frame, Idle, Label, Link, LinkKind, NAME_SIZE, NUMBER_HEIGHT, NUMBER_SIZE, Node,
    NodeKind, Plan, Point, Scene,
};
pub use view::{Direction, NetworkView, View};
pub use width::{NotAWidth, Width};

#[cfg(feature = "page")]
pub(crate) use {request::places, svg::escape};

use crate::model::Model;
use crate::network::Network;
use crate::on_demand;

/// A pane that is this much wider than it is tall has its drawing run right.
const WIDE: f32 = 1.3;
/// How much larger the other direction must show a drawing, to be taken over the expected one.
const WORTH_TURNING: f32 = 1.12;

/// Lays out a drawing of a model's network. What is too large is left out, and the scene says so.
pub fn scene(model: &Model, network: &Network, request: &Request) -> Scene {
    // A hidden pane measures nothing.
    let pane = request.pane.map(|length| if length >= 100.0 { length.min(1e4) } else { 100.0 });
    let request = &Request { pane, ..request.clone() };
    let draw = |direction| match request.view {
        View::Dependency => dependency::draw(model, network, request, direction),
        View::Hyper => hyper::draw(model, network, request, direction),
        View::Plan => on_demand::call(|| plan::draw(model, network, request, direction)),
    };
    // A block diagram folds to any shape.
    let is_tall = pane[1] > pane[0] && request.view != View::Plan;
    let [expected, other] = Direction::orient(
        if is_tall { Direction::Down } else { Direction::Right },
        [Direction::Right, Direction::Down],
    );
    let mut scene = draw(request.direction.unwrap_or(expected));
    if request.direction.is_none() && pane[0] < WIDE * pane[1] && scene.scale_in(pane) < 1.0 {
        let (turned, scale) = (draw(other), scene.scale_in(pane));
        let least = if request.view == View::Plan { plan::SMALLEST } else { 0.0 };
        if turned.scale_in(pane) > (scale * WORTH_TURNING).clamp(least, 1.0) {
            scene = turned;
        }
    }
    scene.view = request.view;
    if scene.partial {
        scene.drawn_for.clone_from(&request.chosen);
        scene.drawn_backups.clone_from(&request.backups);
    }
    scene
}
