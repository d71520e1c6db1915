//! An event that several services depend on.

use serde::{Deserialize, Serialize};

use super::Probability;

/// Something that takes all its services down with it: a zone, a provider, a cable.
///
/// Causes are independent of each other, and are never chosen, counted or charged.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cause {
    /// Unique among a model's causes.
    pub name: String,
    /// The chance that it holds.
    pub availability: Probability,
}

impl Cause {
    /// A cause that holds with the given probability.
    pub fn new(name: impl Into<String>, availability: Probability) -> Self {
        Self { name: name.into(), availability }
    }
}
