//! Finds the fewest unreliable services that together succeed often enough.
//!
//! A [`Service`] turns inputs into outputs, but it may be down, and each output may fail to come.
//! All those events are taken to be independent. Given a [`Model`], which holds the services, a
//! [`Query`] and a target probability, [`solve()`] returns a smallest set that meets the target.
//!
//! ```
//! use std::time::Duration;
//!
//! use composure::{Format, Options, Status, View};
//!
//! let model = composure::from_json(
//!     r#"{
//!         "services": [
//!             {"name": "Taxi", "availability": 0.8, "inputs": ["Fare"], "outputs": ["Ride"]},
//!             {"name": "Tram", "availability": 0.9, "inputs": ["Fare"], "outputs": ["Ride"]},
//!             {"name": "Bus", "availability": 0.6, "inputs": ["Fare"], "outputs": ["Ride"]}
//!         ],
//!         "query": {"provided": ["Fare"], "wanted": ["Ride"]},
//!         "alpha": 0.95
//!     }"#,
//! )?;
//! let limit = Duration::from_secs(10);
//!
//! let answer = composure::solve(&model, &Options::default(), limit);
//! assert_eq!(answer.status, Status::Optimal);
//! assert_eq!(answer.services, ["Taxi", "Tram"]);
//! assert_eq!(answer.backups, ["Taxi"]);
//!
//! let all_three = composure::probability(&model, None, limit)?;
//! assert!(all_three.exact && (all_three.probability - 0.992).abs() < 1e-12);
//!
//! let svg = composure::draw(&model, Some(&answer), View::Dependency, Format::Svg)?;
//! assert!(svg.contains("Tram"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What is documented here keeps working in every later release.

// Much is there for the page alone. The build with every feature shows what is truly unused.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod draw;
mod edit;
mod examples;
mod explain;
mod figures;
mod formats;
mod lists;
mod model;
mod network;
mod probability;
mod rank;
mod solve;
mod task;
#[cfg(test)]
mod testing;
#[cfg(feature = "js")]
mod web;
mod words;

// `View` was promised with two variants, so the enum that can grow goes by another name outside.
pub use draw::{
    Direction, Figure, Format, NetworkView as View, NotAWidth, Rendering, View as Diagram, Width,
    export as draw,
};
pub use formats::{Loaded, NamedQuery, ReadError, Source, from_json, read, to_json};
pub use model::{
    Algorithm, Cause, Cost, Minimise, Model, NotACost, Options, OutOfRange, Output, Probability,
    Query, Service,
};
pub use network::TooManyLinks;
pub use probability::Estimate;
pub use solve::{Answer, ProbabilityError, Status, probability, solve};

#[doc(hidden)]
pub mod internals;
