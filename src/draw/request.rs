//! What to draw.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::model::Model;
use crate::solve::Answer;

/// One of the two drawings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    /// Services and parameters, in the paper's layers.
    #[default]
    Dependency,
    /// Sets of services and of parameters; each path is a single plan.
    Hyper,
}

impl View {
    /// "dependency" or "hyper".
    pub fn name(self) -> &'static str {
        match self {
            Self::Dependency => "dependency",
            Self::Hyper => "hyper",
        }
    }
}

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
