//! A node that a drawing is narrowed to, with what leads to it and from it.

use crate::draw::{Marks, Node, Scene};

/// It names the node rather than placing it, so it outlives a new layout.
#[derive(Clone, PartialEq)]
pub struct Focus {
    pub title: String,
    layer_is_odd: bool,
    key: Option<u32>,
}

impl Focus {
    pub fn on(node: &Node) -> Self {
        Self { title: node.title.clone(), layer_is_odd: node.layer % 2 == 1, key: node.key }
    }

    fn is(&self, node: &Node) -> bool {
        (&node.title, node.layer % 2 == 1, node.key) == (&self.title, self.layer_is_odd, self.key)
    }

    pub fn is_in(&self, scene: &Scene) -> bool {
        scene.nodes.iter().any(|node| self.is(node))
    }

    pub fn lineage(&self, scene: &Scene) -> Marks<bool> {
        scene.lineage(|node| self.is(node))
    }
}
