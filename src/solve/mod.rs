//! The fewest services that meet the target.

mod answer;
pub mod paper;

pub use answer::{Answer, Status};
