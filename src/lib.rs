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
//! | To | Use |
//! |---|---|
//! | find the cheapest set | [`Service::cost`] and [`Minimise::Cost`] |
//! | model a zone that fails as a whole, or "2 of 3" | [`Cause`], [`Service::at_least`] |
//! | show progress, or cancel | [`solve_with`], [`trade_off_with`] |
//! | see what each further service buys | [`trade_off`] |
//! | read any format | [`read`] |
//! | write a model | [`to_json`], [`to_text`], [`to_csv`], [`to_link`] |
//! | make a figure for a paper | [`Figure`] |
//!
//! What is documented here keeps working in every later release. Types may gain fields, so store
//! their serde form only in a format that names its fields, such as JSON.

mod api;
mod curve;
mod draw;
#[cfg(feature = "page")]
mod edit;
mod examples;
#[cfg(feature = "page")]
mod explain;
mod figures;
mod formats;
mod ids;
mod lists;
mod model;
mod network;
mod on_demand;
mod probability;
mod rank;
mod solve;
mod task;
#[cfg(test)]
mod testing;
mod time_limit;
#[cfg(feature = "js")]
mod web;
mod words;

pub use api::{TradeOff, from_link, relevant_part, to_link, trade_off, trade_off_with};
pub use curve::TradeOffPoint;
// `View` was promised with two variants, so the enum that can grow goes by another name outside.
pub use draw::{
    Direction, Figure, Format, NetworkView as View, NotAWidth, Rendering, View as Diagram, Width,
    export as draw,
};
pub use examples::Example;
pub use formats::link::LinkError;
pub use formats::{
    Column, ColumnChoice, Fill, Loaded, NamedQuery, NotAColumnChoice, NotAProbability, ReadError,
    ReadOptions, Source, TablePreview, check_service_names, fill_availabilities,
    fill_output_probabilities, from_json, parse_probability, read, read_with, split_names, to_csv,
    to_json, to_text,
};
pub use model::{
    Algorithm, Cause, Cost, Minimise, Model, NotACost, Options, OutOfRange, Output, Probability,
    Query, Service,
};
pub use network::TooManyLinks;
pub use probability::Estimate;
pub use solve::{Answer, ProbabilityError, Status, probability, solve, solve_with};

/// The sizes past which input is refused, or a link may be cut.
pub mod limits {
    pub use crate::formats::link::SAFE_LENGTH as SAFE_LINK_LENGTH;
    pub use crate::model::limits::*;
}

#[doc(hidden)]
pub mod internals;
