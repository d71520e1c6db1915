//! The fewest, or the cheapest, services that meet the target.
//!
//! Each independent [`part`] keeps a [`frontier`]: for every budget, the best set found and a proved
//! ceiling. [`local`] search raises the first, [`proof`] lowers the second, and [`schedule`] gives
//! them turns until the two meet. The [`paper`]'s methods stand apart.

mod answer;
mod context;
mod frontier;
mod idle;
mod local;
pub mod paper;
mod part;
mod plan;
mod proof;
mod question;
mod schedule;
mod solver;
mod space;

pub use answer::{Answer, Status, with_required};
pub use question::{allowed, named};
pub use schedule::curve::{Point, ceiling_below, curve};
pub use solver::{ProbabilityError, Solver, probability, solve, solve_with};

#[cfg(test)]
mod tests;
