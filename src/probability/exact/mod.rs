//! Compiles a problem into a circuit, which gives its exact probability for any numbers.
//!
//! A problem is first restated as [`rules`]. Three methods then take turns in [`compile`], since
//! each is exponentially better than the others somewhere: [`top_down`] on networks of services,
//! [`bottom_up`] on fault trees and quorums, and [`connectivity`] on meshes of links.

mod bottom_up;
mod circuit;
mod compile;
mod connectivity;
mod diagram;
mod formula;
mod links;
mod order;
mod remainder;
mod rules;
mod top_down;

pub use circuit::{Circuit, Values};
pub use compile::Circuits;
pub use rules::Availability;

#[cfg(test)]
mod tests;
