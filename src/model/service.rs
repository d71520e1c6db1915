//! One service and its outputs.

use serde::{Deserialize, Serialize};

use super::Probability;

/// Turns inputs into outputs, when it is available.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Service {
    /// Unique within a model.
    pub name: String,
    /// The chance that the service is up.
    pub availability: Probability,
    /// It runs only when all of these are there.
    pub inputs: Vec<String>,
    /// What it may produce. Each is an independent event.
    pub outputs: Vec<Output>,
}

/// A parameter that a service may produce.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Output {
    /// The parameter.
    pub name: String,
    /// The chance that it comes when the service runs.
    pub probability: Probability,
}

impl Service {
    /// A service with no inputs or outputs yet.
    pub fn new(name: impl Into<String>, availability: Probability) -> Self {
        Self { name: name.into(), availability, inputs: Vec::new(), outputs: Vec::new() }
    }

    /// Adds an input.
    pub fn with_input(mut self, name: impl Into<String>) -> Self {
        self.inputs.push(name.into());
        self
    }

    /// Adds an output.
    pub fn with_output(mut self, name: impl Into<String>, probability: Probability) -> Self {
        self.outputs.push(Output::new(name, probability));
        self
    }
}

impl Output {
    /// An output that comes with the given probability.
    pub fn new(name: impl Into<String>, probability: Probability) -> Self {
        Self { name: name.into(), probability }
    }
}
