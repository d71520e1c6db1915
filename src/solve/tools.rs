//! What all the searches for one answer share.

use crate::probability::{Circuits, Evaluator};
use crate::task::Pace;

pub struct Tools {
    pub evaluator: Evaluator,
    pub pace: Pace,
    /// Nodes of branch and bound, and sets scored by local search.
    pub states: u64,
}

impl Tools {
    pub fn new(circuits: &Circuits, pace: &Pace) -> Self {
        Self { evaluator: Evaluator::new(circuits.clone()), pace: pace.clone(), states: 0 }
    }
}
