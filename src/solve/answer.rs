//! What a solver returns.

use serde::{Deserialize, Serialize};

/// What is known of an [`Answer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It meets the target, and it is proved that no smaller set does.
    Optimal,
    /// It meets the target; the minimum lies between the lower bound and its size.
    Feasible,
    /// Even all services together fall short.
    Infeasible,
    /// The least-violating answer of the paper's A*.
    BelowTarget,
    /// A limit came before any set was known to meet the target.
    Unknown,
}

/// A set of services, and what is known of it. It serializes to the documented JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// What is known.
    pub status: Status,
    /// The chosen services, in the model's order. Empty when infeasible or unknown.
    pub services: Vec<String>,
    /// The order of execution: each stage can run once those before it have.
    pub stages: Vec<Vec<String>>,
    /// The chosen services outside a likeliest single plan among them, which works without these.
    pub backups: Vec<String>,
    /// The chance that the chosen services succeed; when infeasible, that all services do.
    pub probability: f64,
    /// Whether `probability` was computed rather than sampled.
    pub exact: bool,
    /// A 99.9% confidence interval; both ends equal `probability` when that is exact.
    pub interval: [f64; 2],
    /// It is proved that no smaller set meets the target.
    pub lower_bound: usize,
    /// The time spent solving.
    pub elapsed_ms: f64,
    /// The search states visited.
    pub states: u64,
    /// Wanted parameters that nothing can produce.
    #[serde(default)]
    pub missing: Vec<String>,
    /// From A*: how far `probability` falls short of the target, in percent of the target.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub violation: Option<f64>,
    /// From A*: its own estimate of the probability (Eq. 16).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimate: Option<f64>,
    /// The limit that ended the search early, in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

impl Answer {
    /// Whether the chosen services are known to meet the target.
    pub fn meets_target(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Feasible)
    }
}
