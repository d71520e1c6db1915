//! Layout, and one scene that the page and the exports both render.

mod dependency;
mod describe;
mod dot;
mod emphasis;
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

pub use emphasis::{Marks, Tone};
/// For the benchmark of crossings.
#[doc(hidden)]
pub use layout::{Layered, ordered_graph};
pub use numbers::number_text;
pub use request::{Request, View, places};
pub use scene::{
    Frame, Label, Link, LinkKind, NAME_SIZE, NUMBER_ROOM, NUMBER_SIZE, Node, NodeKind, Plan, Point,
    Scene,
};

#[cfg(feature = "page")]
pub(crate) use svg::escape;

use crate::model::Model;
use crate::network::{Network, TooManyLinks};
use crate::solve::Answer;

/// Lays out a drawing of a model's network. What is too large is left out, and the scene says so.
pub fn scene(model: &Model, network: &Network, request: &Request) -> Scene {
    let request = &Request {
        // A hidden pane measures nothing.
        pane: request.pane.map(|length| if length >= 100.0 { length.min(1e4) } else { 100.0 }),
        ..request.clone()
    };
    let mut scene = match request.view {
        View::Dependency => {
            let services = selection::select(model, network, request);
            dependency::draw(model, network, &services, request)
        }
        View::Hyper => hyper::draw(model, network, request),
    };
    scene.view = request.view;
    if scene.partial {
        scene.drawn_for.clone_from(&request.chosen);
        scene.drawn_backups.clone_from(&request.backups);
    }
    scene
}

/// A kind of file to export.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A picture that stands alone.
    #[default]
    Svg,
    /// A graph for Graphviz.
    Dot,
}

/// One drawing of a model as a file, with the answer marked if there is one.
///
/// # Errors
/// If subtypes give the network too many links.
pub fn export(
    model: &Model,
    answer: Option<&Answer>,
    view: View,
    format: Format,
) -> Result<String, TooManyLinks> {
    let mut request = match answer {
        Some(answer) => Request::for_answer(view, model, answer),
        None => Request::new(view, Vec::new()),
    };
    request.pane = [1080.0, 700.0];
    let scene = scene(model, &Network::new(model)?, &request);
    Ok(match format {
        Format::Svg => scene.to_svg(model, answer),
        Format::Dot => scene.to_dot(model, answer),
    })
}
