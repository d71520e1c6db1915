//! What the drawings show at a step.

use super::{Phase, Trace};
use crate::network::Subnetwork;

/// What a step is about, and how much of the networks exists by then.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// What to light up.
    pub lit: Subnetwork,
    /// The dependency network so far, until it is whole.
    pub built: Option<Subnetwork>,
    /// The keys of the hyper nodes so far, until that network is whole. For A*, of the states taken.
    pub grown: Option<Vec<u32>>,
}

impl Trace {
    /// The picture after the step at a place in [`Self::steps`].
    pub fn picture(&self, place: usize) -> Picture {
        let step = &self.steps[place];
        let mut so_far = Subnetwork::default();
        for earlier in (self.steps[..=place].iter()).filter(|earlier| earlier.phase == step.phase) {
            so_far.hyper_nodes.extend(&earlier.lit.hyper_nodes);
            if step.phase == Phase::Building {
                so_far.services.extend(&earlier.lit.services);
                so_far.parameters.extend_from_slice(&earlier.lit.parameters);
                so_far.links.extend_from_slice(&earlier.lit.links);
            }
        }
        so_far.tidy();
        let is_growing = step.phase <= Phase::Growing || step.phase == Phase::Searching;
        Picture {
            lit: step.lit.clone(),
            grown: is_growing.then(|| std::mem::take(&mut so_far.hyper_nodes)),
            built: (step.phase == Phase::Building).then_some(so_far),
        }
    }
}
