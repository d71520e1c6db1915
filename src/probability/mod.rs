//! The probability that a set of services succeeds.
//!
//! A [`Problem`] is simplified and split into independent parts. Each part is compiled into a
//! [`Circuit`] if that is affordable, and sampled if not.

mod circuit;
mod coins;
mod compile;
mod estimate;
mod evaluate;
mod graph;
mod landmarks;
mod order;
mod problem;
mod reduce;
mod remainder;
mod rules;
mod sampler;

pub use circuit::Circuit;
pub use compile::Circuits;
pub use estimate::Estimate;
pub use evaluate::{Effort, Evaluation, Evaluator, estimate};
pub use graph::Graph;

pub use problem::{Member, Problem, Yield};
pub use rules::Availability;
pub use sampler::{Sample, Tally};

/// Some of a [`Problem`]'s services, by their places in it.
pub type Set = fixedbitset::FixedBitSet;

#[cfg(test)]
mod tests;
