//! A probability, and how well it is known.

use serde::{Deserialize, Serialize};

/// The probability that a set of services succeeds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// When exact, 0 means impossible and 1 means certain: neither comes from rounding.
    pub probability: f64,
    /// The chance of failure. When exact, it keeps its digits however small it is.
    #[serde(default)]
    pub failure: f64,
    /// Whether it was computed rather than sampled.
    pub exact: bool,
    /// A 99.9% confidence interval; both ends equal `probability` when that is exact.
    pub interval: [f64; 2],
}

impl Estimate {
    pub(crate) fn exactly(probability: f64) -> Self {
        Self { probability, failure: 1.0 - probability, exact: true, interval: [probability; 2] }
    }
}
