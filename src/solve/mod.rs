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
mod explorer;
mod frontier;
mod judge;
mod local;
pub mod paper;
mod part;
mod piece;
mod plan;
mod question;
mod search;
mod sketch;
mod solver;
mod survey;
mod tools;

pub use answer::{Answer, Status};
pub use question::{allowed, named, service_names};
pub use solver::{ProbabilityError, Solver, probability, solve};
pub use survey::{Point, survey};

#[cfg(test)]
mod tests;
