//! What the user describes: services, subtypes, a query and a target.

mod cause;
mod cost;
#[cfg(feature = "page")]
mod down;
pub mod limits;
mod options;
mod probability;
mod service;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use cause::Cause;
pub use cost::{Cost, NotACost};
#[cfg(feature = "page")]
pub use down::Down;
pub use options::{Algorithm, Options};
pub use probability::{OutOfRange, Probability};
pub use service::{Output, Service};

/// A repository of services, and the question asked of it.
///
/// Services are told apart by name, so no two may share one; the readers see to that.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Model {
    /// A heading for people. May be empty.
    pub title: String,
    /// Free text for people. May be empty.
    pub notes: String,
    /// The services to choose from.
    pub services: Vec<Service>,
    /// Each parameter's direct supertypes. Parameters on a loop stand in for one another.
    pub is_a: BTreeMap<String, Vec<String>>,
    /// What the user has and wants.
    pub query: Query,
    /// The target probability.
    pub alpha: Probability,
    /// The events that services may share. The readers refuse a service that names another.
    #[serde(default)]
    pub causes: Vec<Cause>,
    /// What an answer has the least of.
    #[serde(default)]
    pub minimise: Minimise,
    /// What costs are counted in, such as "€ a month". Only a label, and may be empty.
    #[serde(default)]
    pub unit: String,
}

/// What an answer has the least of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Minimise {
    /// The number of services: the paper's question.
    #[default]
    Services,
    /// Their total cost.
    Cost,
}

impl Model {
    /// A model with no subtypes and the default target.
    pub fn new(services: Vec<Service>, query: Query) -> Self {
        Self { services, query, ..Self::default() }
    }

    /// Whether costs are worth showing: some are given, or they are what is minimised.
    pub fn has_costs(&self) -> bool {
        self.minimise == Minimise::Cost || self.services.iter().any(|s| s.cost != Cost::ONE)
    }

    /// Whether it uses nothing beyond the paper's model, so that format version 1 holds it.
    pub(crate) fn is_version_1(&self) -> bool {
        let is_plain = |service: &Service| service.causes.is_empty() && service.at_least.is_none();
        !self.has_costs()
            && self.unit.is_empty()
            && self.causes.is_empty()
            && self.services.iter().all(is_plain)
    }
}

impl Default for Model {
    fn default() -> Self {
        Self {
            title: String::new(),
            notes: String::new(),
            services: Vec::new(),
            is_a: BTreeMap::new(),
            query: Query::default(),
            alpha: Probability::DEFAULT_TARGET,
            causes: Vec::new(),
            minimise: Minimise::Services,
            unit: String::new(),
        }
    }
}

/// The parameters that the user has, and those they want.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Query {
    /// There from the start.
    pub provided: Vec<String>,
    /// All of these must be there at the end.
    pub wanted: Vec<String>,
}

impl Query {
    /// A query from two lists of parameter names.
    pub fn new(
        provided: impl IntoIterator<Item = impl Into<String>>,
        wanted: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self {
            provided: provided.into_iter().map(Into::into).collect(),
            wanted: wanted.into_iter().map(Into::into).collect(),
        }
    }
}
