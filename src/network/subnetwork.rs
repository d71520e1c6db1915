//! Some nodes and links of a network, in the model's terms.

use std::hash::Hash;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::model::Model;

/// One output of one service, by their places in the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct OutputRef {
    /// The place in the model's services.
    pub service: usize,
    /// The place in that service's outputs.
    pub output: usize,
}

/// A piece of the networks to point at: a plan, or what a step is about.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Subnetwork {
    /// Places in the model's services.
    pub services: Vec<usize>,
    /// Parameter names.
    pub parameters: Vec<String>,
    /// Links from an output to the parameter, by name, that it gives.
    pub links: Vec<(OutputRef, String)>,
    /// Keys of hyper nodes.
    pub hyper_nodes: Vec<u32>,
}

impl Subnetwork {
    /// The outputs on its links, each once however many parameters it gives.
    pub fn outputs(&self) -> Vec<OutputRef> {
        let mut seen = FxHashSet::default();
        self.links.iter().map(|link| link.0).filter(|&output| seen.insert(output)).collect()
    }

    /// Drops repeats, keeping the order.
    pub fn tidy(&mut self) {
        fn dedup<T: Clone + Eq + Hash>(items: &mut Vec<T>) {
            let mut seen = FxHashSet::default();
            items.retain(|item| seen.insert(item.clone()));
        }
        dedup(&mut self.services);
        dedup(&mut self.parameters);
        dedup(&mut self.links);
        dedup(&mut self.hyper_nodes);
    }
}

impl OutputRef {
    /// The chance that the output comes when its service runs.
    pub fn probability(self, model: &Model) -> f64 {
        model.services[self.service].outputs[self.output].probability.get()
    }
}
