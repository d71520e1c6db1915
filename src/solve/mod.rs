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
pub use question::allowed;
#[cfg(feature = "page")]
pub use question::named;
#[cfg(feature = "page")]
pub use schedule::curve::ceiling_below;
pub use schedule::curve::{Point, curve};
#[cfg(any(test, feature = "page"))]
pub use solver::Solver;
pub use solver::{ProbabilityError, probability, solve, solve_with};

#[cfg(test)]
mod tests;
