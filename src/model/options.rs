//! How a model is to be solved.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

/// Which solver answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Algorithm {
    /// Composure's own anytime search.
    #[default]
    Best,
    /// The paper's optimal method (Section 5).
    Exhaustive,
    /// The paper's memory-bounded A* (Section 6).
    Astar,
}

/// The solver to use, and the services it must or must not choose.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The solver.
    pub algorithm: Algorithm,
    /// The most neighbours that A* generates for a state: the paper's `n`.
    pub neighbours: usize,
    /// Services that every answer holds. Names that the model lacks are ignored.
    pub required: BTreeSet<String>,
    /// Services that no answer holds, even if they are also required.
    pub forbidden: BTreeSet<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Best,
            neighbours: 3,
            required: BTreeSet::new(),
            forbidden: BTreeSet::new(),
        }
    }
}
