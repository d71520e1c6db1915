//! The fewest services that meet the target.
//!
//! [`search`] drives it all. Each independent part keeps a [`frontier`]: for every size, the best
//! set found and a proved ceiling. [`local`] search raises the first, [`branch`] and bound lowers
//! the second, and [`allocate`] spreads a total size over the parts until the two meet.

mod allocate;
mod answer;
mod bound;
mod branch;
mod cover;
mod cuts;
mod dominance;
mod frontier;
mod local;
pub mod paper;
mod part;
mod piece;
mod plan;
mod search;
mod solver;

pub use answer::{Answer, Status};
pub use solver::{ProbabilityError, Solver, probability, solve};

#[cfg(test)]
mod tests;
