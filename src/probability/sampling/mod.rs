//! Estimates a probability from random executions.

mod coins;
mod program;
mod sampler;

pub use sampler::{Sample, Tally};
