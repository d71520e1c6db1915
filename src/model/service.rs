//! One service and its outputs.

use serde::{Deserialize, Serialize};

use super::{Cost, Probability};

/// Turns inputs into outputs, when it is available.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Service {
    /// Unique within a model.
    pub name: String,
    /// The chance that the service is up.
    pub availability: Probability,
    /// It runs only when all of these are there, or as many as `at_least` says.
    pub inputs: Vec<String>,
    /// What it may produce. Each is an independent event.
    pub outputs: Vec<Output>,
    /// What choosing it costs.
    #[serde(default = "usual_cost")]
    pub cost: Cost,
    /// The names of the model's causes that must all hold for it to be up.
    #[serde(default)]
    pub causes: Vec<String>,
    /// A quorum: it runs when this many of its inputs are there, from 1 to all of them.
    #[serde(default)]
    pub at_least: Option<usize>,
}

fn usual_cost() -> Cost {
    Cost::ONE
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
        Self {
            name: name.into(),
            availability,
            inputs: Vec::new(),
            outputs: Vec::new(),
            cost: usual_cost(),
            causes: Vec::new(),
            at_least: None,
        }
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

    /// Sets the cost.
    pub fn with_cost(mut self, cost: Cost) -> Self {
        self.cost = cost;
        self
    }

    /// Makes it depend on one of the model's causes.
    pub fn with_cause(mut self, name: impl Into<String>) -> Self {
        self.causes.push(name.into());
        self
    }

    /// Lets it run on `at_least` of its inputs.
    pub fn with_quorum(mut self, at_least: usize) -> Self {
        self.at_least = Some(at_least);
        self
    }
}

impl Output {
    /// An output that comes with the given probability.
    pub fn new(name: impl Into<String>, probability: Probability) -> Self {
        Self { name: name.into(), probability }
    }
}
