//! The probability that a set of services succeeds.
//!
//! A [`Problem`] is simplified and split into independent parts. Each part is compiled into a
//! [`Circuit`] if that is affordable, and sampled if not.

mod chaining;
mod chance;
mod estimate;
mod evaluate;
mod exact;
mod graph;
mod landmarks;
mod problem;
mod reduce;
mod sampling;
mod split;

pub use chaining::Chaining;
pub use chance::{Chance, IMPOSSIBLE, LogChance, REMOTE};
pub use estimate::Estimate;
pub use evaluate::{Effort, Evaluation, Evaluator, estimate};
pub use exact::{Availability, Circuit, Circuits, Values};
pub use graph::Graph;
pub use problem::{
    Candidate, CauseIx, EventIx, Events, ParameterIx, Problem, ServiceIx, Set, Weight, Yield,
};
pub use sampling::{Sample, Tally};
#[cfg(test)]
pub use split::Factors;

#[cfg(test)]
mod tests;
