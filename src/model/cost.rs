//! Money, or any other price, with exact sums.

use std::fmt;
use std::iter::Sum;
use std::ops::Add;

use serde::{Deserialize, Serialize};

/// A price with at most four decimals, so that sums are exact. It serializes as a plain number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(u64);

/// The number given was not a cost.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{0} is not a cost from 0 to 1,000,000,000 with at most four decimals")]
pub struct NotACost(f64);

/// Ten-thousandths in one.
const TICKS: u64 = 10_000;
/// The most that one service may cost.
const DEAREST: f64 = 1e9;

impl Cost {
    /// Free.
    pub const ZERO: Self = Self(0);
    /// What a service costs unless it says otherwise.
    pub const ONE: Self = Self(TICKS);

    /// Checks the price of one service.
    ///
    /// # Errors
    /// If it is NaN, is outside 0 to 10⁹, or has more than four decimals.
    pub fn new(value: f64) -> Result<Self, NotACost> {
        let nearest = Self::nearest(value);
        if value <= DEAREST && nearest.get() == value { Ok(nearest) } else { Err(NotACost(value)) }
    }

    /// The nearest price of one service to a number, and 0 for NaN.
    pub fn clamped(value: f64) -> Self {
        Self::nearest(value.clamp(0.0, DEAREST))
    }

    fn nearest(value: f64) -> Self {
        Self((value * TICKS as f64).round() as u64)
    }

    /// The nearest plain number.
    pub fn get(self) -> f64 {
        self.0 as f64 / TICKS as f64
    }

    pub(crate) const fn from_ticks(ten_thousandths: u64) -> Self {
        Self(ten_thousandths)
    }

    /// The price in ten-thousandths.
    pub(crate) const fn ticks(self) -> u64 {
        self.0
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Self::add)
    }
}

/// Every digit, and no trailing zero: `49.5`.
impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:04}", self.0 / TICKS, self.0 % TICKS);
        formatter.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Serialize for Cost {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.serialize_f64(self.get())
        } else {
            serializer.serialize_u64(self.0)
        }
    }
}

/// A total may lie above the limit for one service, so only the sign is checked.
impl<'de> Deserialize<'de> for Cost {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return u64::deserialize(deserializer).map(Self);
        }
        match f64::deserialize(deserializer)? {
            value @ 0.0..=1e14 => Ok(Self::nearest(value)),
            value => Err(serde::de::Error::custom(NotACost(value))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_exact() {
        let total: Cost = [0.1, 0.2, 999_999_999.999_9].map(Cost::clamped).into_iter().sum();
        assert_eq!(total.to_string(), "1000000000.2999");
        assert_eq!([Cost::ZERO, Cost::clamped(100.0)].map(|cost| cost.to_string()), ["0", "100"]);
    }

    #[test]
    fn refuses_what_is_not_a_cost() {
        for value in [-1.0, 0.000_01, 1e9 + 1.0, f64::NAN, f64::INFINITY] {
            assert!(Cost::new(value).is_err(), "{value}");
        }
        assert_eq!(Cost::new(49.5).unwrap().get(), 49.5);
    }
}
