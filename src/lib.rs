//! Finds the fewest unreliable services that together succeed often enough.

pub mod draw;
pub mod edit;
pub mod examples;
pub mod explain;
pub mod formats;
pub mod lists;
pub mod model;
pub mod network;
pub mod probability;
pub mod solve;
pub mod task;
#[cfg(feature = "js")]
pub mod web;

#[cfg(test)]
mod testing;
