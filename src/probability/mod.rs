//! The probability that a set of services succeeds.

mod estimate;

pub use estimate::Estimate;
