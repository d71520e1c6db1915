//! What to draw.

use serde::{Deserialize, Serialize};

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

/// What a scene is to show. Services are given by their places in the model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// Which drawing.
    pub view: View,
    /// The answer's services. A network small enough to draw whole looks the same for any answer.
    pub chosen: Vec<usize>,
    /// Services to show besides the answer. When empty, its near alternatives are picked.
    pub shown: Vec<usize>,
    /// The [`Node::key`](super::Node::key) of each hyper node to expand, once for each click.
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
            shown: Vec::new(),
            expanded: Vec::new(),
            pane: [1080.0, 340.0],
        }
    }
}
