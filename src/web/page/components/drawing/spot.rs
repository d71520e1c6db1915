//! The nodes and links of a scene as things to point at and to edit.

use web_sys::Event;

use super::gestures::distance;
use crate::draw::{Frame, Link, NodeKind, Scene, View};
use crate::edit::Number;
use crate::web::page::browser::dom::closest;

/// A node or a link, by its place in the scene.
#[derive(Clone, Copy, PartialEq)]
pub enum Spot {
    Node(usize),
    Link(usize),
}

impl Spot {
    /// What an event happened on.
    pub fn of(event: &Event) -> Option<Self> {
        (index_of(event, "data-node").map(Self::Node))
            .or_else(|| index_of(event, "data-link").map(Self::Link))
    }

    /// The probabilities that belong to it: for a parameter, those of producing it.
    pub fn numbers(self, scene: &Scene) -> Vec<Number> {
        let outputs = |link: &Link| {
            let outputs = link.outputs.iter();
            outputs.map(|at| Number::Output(at.service, at.output)).collect::<Vec<_>>()
        };
        match self {
            Self::Link(link) => scene.links.get(link).map(outputs).unwrap_or_default(),
            Self::Node(index) => match scene.nodes.get(index) {
                Some(node) if node.kind == NodeKind::Service => {
                    node.services.iter().map(|&service| Number::Availability(service)).collect()
                }
                Some(_) if scene.view == View::Dependency => {
                    let into = scene.links.iter().filter(|link| link.to == index);
                    into.flat_map(outputs).collect()
                }
                _ => Vec::new(),
            },
        }
    }
}

/// The number in an attribute of the element around an event's target.
pub fn index_of(event: &Event, attribute: &str) -> Option<usize> {
    closest(event, &format!("[{attribute}]"))?.get_attribute(attribute)?.parse().ok()
}

/// The node that an arrow key leads to: the nearest in that direction, or else the first.
pub fn neighbour(scene: &Scene, from: Option<usize>, [right, down]: [f32; 2]) -> Option<usize> {
    let middle = |frame: Frame| [frame.x + frame.width / 2.0, frame.y + frame.height / 2.0];
    let mut named = (scene.nodes.iter().enumerate())
        .filter(|(_, node)| !node.labels.is_empty() || node.expand.is_some());
    let Some(start) = from.and_then(|from| scene.nodes.get(from)) else {
        return named.next().map(|(index, _)| index);
    };
    let [x, y] = middle(start.frame);
    let ahead = named.filter_map(|(index, node)| {
        let to = middle(node.frame);
        // Up and down stay in a layer, so that every node can be reached.
        let is_ahead = (to[0] - x) * right + (to[1] - y) * down > 1.0
            && (node.layer == start.layer) == (right == 0.0);
        is_ahead.then(|| (node.layer.abs_diff(start.layer), distance([x, y], to) as u32, index))
    });
    ahead.min().map(|(.., index)| index).or(from)
}
