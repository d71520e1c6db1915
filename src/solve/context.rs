//! What all the searches for one answer share.

use crate::probability::{Circuits, Evaluator};
use crate::task::Pace;

pub struct SearchContext {
    pub evaluator: Evaluator,
    pub pace: Pace,
    /// Nodes of branch and bound, and sets scored by local search.
    pub states: u64,
}

impl SearchContext {
    pub fn new(circuits: &Circuits, pace: &Pace) -> Self {
        Self { evaluator: Evaluator::new(circuits.clone()), pace: pace.clone(), states: 0 }
    }

    /// The work that will have been spent after `work` more.
    pub fn after(&self, work: u64) -> u64 {
        self.pace.spent().saturating_add(work)
    }

    /// Whether less than `until` has been spent.
    pub fn is_before(&self, until: u64) -> bool {
        self.pace.spent() < until
    }
}
