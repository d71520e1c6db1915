//! Layout, and one scene that the page and the exports both render.

mod dependency;
mod describe;
mod dot;
mod emphasis;
mod figure;
mod hyper;
mod hyper_growth;
mod hyper_nodes;
mod layout;
mod names;
mod numbers;
mod palette;
mod request;
mod scene;
mod selection;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod view;
mod width;

pub use emphasis::{Marks, Tone};
pub use figure::{Figure, Format, Rendering, export};
/// For the benchmark of crossings.
#[doc(hidden)]
pub use layout::{Layered, ordered_graph};
pub use numbers::number_text;
pub use request::{Request, places};
pub use scene::{
    Frame, Label, Link, LinkKind, NAME_SIZE, NUMBER_ROOM, NUMBER_SIZE, Node, NodeKind, Plan, Point,
    Scene,
};
pub use view::{Direction, NetworkView, View};
pub use width::{NotAWidth, Width};

#[cfg(feature = "page")]
pub(crate) use svg::escape;

use crate::model::Model;
use crate::network::Network;

/// Lays out a drawing of a model's network. What is too large is left out, and the scene says so.
pub fn scene(model: &Model, network: &Network, request: &Request) -> Scene {
    let request = &Request {
        // A hidden pane measures nothing.
        pane: request.pane.map(|length| if length >= 100.0 { length.min(1e4) } else { 100.0 }),
        ..request.clone()
    };
    let mut scene = match request.view {
        View::Dependency | View::Plan => {
            let services = selection::select(model, network, request);
            dependency::draw(model, network, &services, request)
        }
        View::Hyper => hyper::draw(model, network, request),
    };
    scene.view = if request.view == View::Plan { View::Dependency } else { request.view };
    if scene.partial {
        scene.drawn_for.clone_from(&request.chosen);
        scene.drawn_backups.clone_from(&request.backups);
    }
    scene
}
