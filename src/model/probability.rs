//! A number from 0 to 1.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A number from 0 to 1, never NaN.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Probability(f64);

/// The number given was not a probability.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{0} is not a probability from 0 to 1")]
pub struct OutOfRange(f64);

impl Probability {
    /// Never.
    pub const ZERO: Self = Self(0.0);
    /// Always.
    pub const ONE: Self = Self(1.0);
    pub(crate) const DEFAULT_TARGET: Self = Self(0.7);

    /// Checks a number.
    ///
    /// # Errors
    /// If it is NaN or outside 0 to 1.
    pub fn new(value: f64) -> Result<Self, OutOfRange> {
        if (0.0..=1.0).contains(&value) {
            // `abs` turns -0 into 0.
            Ok(Self(value.abs()))
        } else {
            Err(OutOfRange(value))
        }
    }

    /// The nearest probability to a number, and 0 for NaN.
    pub fn clamped(value: f64) -> Self {
        Self::new(value.clamp(0.0, 1.0)).unwrap_or(Self::ZERO)
    }

    /// The plain number.
    pub const fn get(self) -> f64 {
        self.0
    }

    /// The least probability that meets this target: a hair below it, to forgive rounding, but
    /// above 0, and exactly 1 for target 1.
    pub(crate) fn threshold(self) -> f64 {
        if self == Self::ONE { 1.0 } else { (self.0 * (1.0 - 1e-12)).max(0f64.next_up()) }
    }

    /// Whether a computed probability meets this target.
    ///
    /// Composure computes exactly 0 only for the impossible and exactly 1 only for the certain.
    pub fn is_met_by(self, probability: f64) -> bool {
        probability >= self.threshold()
    }
}

impl TryFrom<f64> for Probability {
    type Error = OutOfRange;

    fn try_from(value: f64) -> Result<Self, OutOfRange> {
        Self::new(value)
    }
}

impl From<Probability> for f64 {
    fn from(probability: Probability) -> Self {
        probability.0
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn refuses_what_is_not_a_probability() {
        for value in [-0.1, 1.1, f64::NAN, f64::INFINITY] {
            assert!(Probability::new(value).is_err());
        }
        assert_eq!(Probability::new(-0.0).unwrap().to_string(), "0");
    }

    #[test]
    fn targets_forgive_rounding_except_at_the_ends() {
        assert!(Probability::clamped(0.49).is_met_by(0.7 * 0.7));
        assert!(!Probability::clamped(0.49).is_met_by(0.489_999_999));
        assert!(!Probability::ZERO.is_met_by(0.0));
        assert!(Probability::ZERO.is_met_by(1e-320));
        assert!(!Probability::ONE.is_met_by(1f64.next_down()));
    }
}
