//! What a search for an answer knows so far.

use crate::network::ServiceId;
use crate::probability::{Estimate, Weight};

/// A set that is known to meet the target.
#[derive(Clone)]
pub struct Solution {
    /// Sorted, the required ones included.
    pub services: Vec<ServiceId>,
    pub weight: Weight,
    pub estimate: Estimate,
}

#[derive(Clone, Default)]
pub struct Knowledge {
    pub best: Option<Solution>,
    /// No lighter set meets the target.
    pub least_weight: Weight,
    /// No set with fewer services can succeed at all. Left at 0 where the weight says as much.
    pub fewest_services: usize,
    /// What all services reach, once that is known to fall short.
    pub shortfall: Option<Estimate>,
    /// Whether a tie that had to go to the most probable set was too costly to settle.
    pub has_open_tie: bool,
    /// What showed some proof to be wrong, after which none is to be trusted.
    pub contradiction: Option<&'static str>,
    pub states: u64,
}

impl Knowledge {
    pub fn best_weight(&self) -> Weight {
        self.best.as_ref().map_or(Weight::MAX, |best| best.weight)
    }

    /// Whether a set that meets the target would be better than the best.
    pub fn is_beaten_by(&self, weight: Weight, probability: f64) -> bool {
        self.best.as_ref().is_none_or(|best| {
            weight < best.weight || weight == best.weight && probability > best.estimate.interval[0]
        })
    }

    /// Notes that two results cannot both be true. That is a fault in the solver, so it fails any
    /// test. A release goes on, but claims no proof.
    pub fn contradict(&mut self, what: &'static str) {
        self.contradiction = Some(what);
        let is_release = !cfg!(any(test, debug_assertions));
        assert!(is_release, "the solver contradicts itself: {what}");
    }
}
