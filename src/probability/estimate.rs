//! A probability, and how well it is known.

use serde::{Deserialize, Serialize};

use super::Chance;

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

    pub(crate) fn chance(self) -> Chance {
        Chance { success: self.probability, failure: self.failure }
    }

    /// The computed chance of a set that can succeed and can fail, kept from rounding to 0 or 1.
    pub(crate) fn of_uncertain(chance: Chance) -> Self {
        let probability = chance.success.clamp(0f64.next_up(), 1f64.next_down());
        Self { failure: chance.failure.max(0f64.next_up()), ..Self::exactly(probability) }
    }
}
