//! The nodes and links of a scene as things to point at and to edit.

use web_sys::Event;

use super::gestures::distance;
use crate::draw::{Frame, Link, NodeKind, Scene, View};
use crate::edit::Number;
use crate::network::OutputRef;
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

    /// The availability of the one service or cause that it is, if it is one.
    pub fn availability(self, scene: &Scene) -> Option<Number> {
        match self.numbers(scene)[..] {
            [number @ (Number::Availability(_) | Number::Cause(_))] => Some(number),
            _ => None,
        }
    }

    /// The probabilities that belong to it: for a parameter, those of producing it.
    pub fn numbers(self, scene: &Scene) -> Vec<Number> {
        let numbers_of = |outputs: &[OutputRef]| -> Vec<Number> {
            outputs.iter().map(|at| Number::Output(at.service, at.output)).collect()
        };
        let outputs = |link: &Link| numbers_of(&link.outputs);
        match self {
            Self::Link(link) => scene.links.get(link).map(outputs).unwrap_or_default(),
            Self::Node(index) => match scene.nodes.get(index) {
                Some(node) if node.kind == NodeKind::Service => {
                    node.services.iter().map(|&service| Number::Availability(service)).collect()
                }
                Some(node) if node.kind == NodeKind::Cause => {
                    node.causes.iter().map(|&cause| Number::Cause(cause)).collect()
                }
                Some(node) if scene.view == View::Plan => numbers_of(&node.outputs),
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
pub fn neighbour(scene: &Scene, from: Option<usize>, direction: [f32; 2]) -> Option<usize> {
    let [right, down] = direction;
    let is_along = scene.direction.orient(direction)[0] != 0.0;
    let middle = |frame: Frame| [frame.x + frame.width / 2.0, frame.y + frame.height / 2.0];
    let mut named = (scene.nodes.iter().enumerate()).filter(|(_, node)| {
        (!node.labels.is_empty() && node.members == 0) || node.expand.is_some()
    });
    let Some(start) = from.and_then(|from| scene.nodes.get(from)) else {
        return named.next().map(|(index, _)| index);
    };
    // A block diagram and a key are read in order, so that every node can be reached.
    let is_forward = right + down > 0.0;
    let mut others = named.clone().map(|(index, _)| index);
    let in_order = if is_forward {
        others.find(|&n| Some(n) > from)
    } else {
        others.rfind(|&n| Some(n) < from)
    };
    if start.kind == NodeKind::Cause || (scene.view == View::Plan && is_along) {
        return in_order.or(from);
    }
    let [x, y] = middle(start.frame);
    let ahead = named.filter_map(|(index, node)| {
        let to = middle(node.frame);
        // A step across the flow stays in its layer, for the same reason.
        let is_ahead = (to[0] - x) * right + (to[1] - y) * down > 1.0
            && (node.layer != start.layer) == is_along
            && node.kind != NodeKind::Cause;
        is_ahead.then(|| (node.layer.abs_diff(start.layer), distance([x, y], to) as u32, index))
    });
    let key = scene.nodes.iter().position(|node| node.kind == NodeKind::Cause);
    ahead.min().map(|(.., index)| index).or(key.filter(|_| is_along && is_forward)).or(from)
}
