//! What to draw.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Direction, View};
use crate::model::Model;
use crate::solve::Answer;

/// What a scene is to show. Services are given by their places in the model, in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// Which drawing.
    pub view: View,
    /// The answer's services. A network small enough to draw whole looks the same for any answer.
    pub chosen: Vec<usize>,
    /// Those of them that are backups. A partial hyper network starts with the plan that has none.
    pub backups: Vec<usize>,
    /// Services to show besides the answer. When empty, its near alternatives are picked.
    pub shown: Vec<usize>,
    /// The `Node::key` of each hyper node to expand, once for each click.
    pub expanded: Vec<u32>,
    /// The width and height to aim for. Names shorten and gaps stretch to suit them.
    pub pane: [f32; 2],
    /// The way to run, or `None` for the one that suits the pane.
    pub direction: Option<Direction>,
}

impl Request {
    /// A view as it opens.
    pub fn new(view: View, chosen: Vec<usize>) -> Self {
        Self {
            view,
            chosen,
            backups: Vec::new(),
            shown: Vec::new(),
            expanded: Vec::new(),
            pane: [1080.0, 340.0],
            direction: None,
        }
    }

    /// A view as it opens on an answer.
    pub fn for_answer(view: View, model: &Model, answer: &Answer) -> Self {
        Self {
            backups: places(model, &answer.backups),
            ..Self::new(view, places(model, &answer.services))
        }
    }
}

/// The places in the model of the named services, in order.
pub fn places(model: &Model, names: &[String]) -> Vec<usize> {
    let names: FxHashSet<&str> = names.iter().map(String::as_str).collect();
    let all = 0..model.services.len();
    all.filter(|&service| names.contains(&*model.services[service].name)).collect()
}
