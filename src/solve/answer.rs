//! What a solver returns.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::plan::likely_plan;
use super::question::is_required;
use crate::ids::{Id, IdVec};
use crate::model::{Cost, Model, Options};
use crate::network::{Network, ServiceId};
use crate::probability::{Chaining, Estimate, Graph, Problem, ServiceIx};

/// What is known of an [`Answer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It meets the target, and it is proved that no smaller set does, or with costs no cheaper one.
    Optimal,
    /// It meets the target; the minimum lies between the lower bound and its own size or cost.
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
    /// The chosen services outside one likely single plan among them, which works without these.
    pub backups: Vec<String>,
    /// The chance that the chosen services succeed; when infeasible, that all services do.
    pub probability: f64,
    /// The chance of failure. When exact, it keeps its digits however small it is.
    #[serde(default)]
    pub failure: f64,
    /// Whether `probability` was computed rather than sampled.
    pub exact: bool,
    /// A 99.9% confidence interval; both ends equal `probability` when that is exact.
    pub interval: [f64; 2],
    /// It is proved that no smaller set meets the target.
    pub lower_bound: usize,
    /// What the chosen services cost together.
    #[serde(default)]
    pub cost: Cost,
    /// It is proved that no cheaper set meets the target.
    #[serde(default)]
    pub cost_bound: Cost,
    /// The time spent solving.
    pub elapsed_ms: f64,
    /// The search states visited.
    pub states: u64,
    /// Wanted parameters that nothing can produce.
    #[serde(default)]
    pub missing: Vec<String>,
    /// From A*: how far `probability` falls short of the target, in percent of the target.
    pub violation: Option<f64>,
    /// From A*: its own estimate of the probability (Eq. 16).
    pub estimate: Option<f64>,
    /// The limit that ended the search early, in words.
    pub limit: Option<String>,
}

impl Answer {
    /// Whether the chosen services are known to meet the target.
    pub fn meets_target(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Feasible)
    }

    /// Describes the `chosen` services, each given once. The lower bound is their number if the
    /// status is optimal, and 0 otherwise.
    pub(crate) fn new(
        status: Status,
        model: &Model,
        network: &Network,
        chosen: &[ServiceId],
        estimate: Estimate,
    ) -> Self {
        let mut chosen = chosen.to_vec();
        chosen.sort_unstable();
        let name = |id: ServiceId| model.services[network[id].index].name.clone();
        let problem = Problem::new(model, network, &chosen);
        let (graph, mut backups) = (Graph::new(&problem), problem.everything());
        match likely_plan(&problem, &graph) {
            Some(plan) => backups.difference_with(&plan),
            None => backups.clear(),
        }
        let mut stages: Vec<Vec<String>> = Vec::new();
        for (service, &stage) in problem.services.iter().zip(stage_numbers(&problem, &graph).iter())
        {
            if let Some(stage) = stage {
                stages.resize_with(stages.len().max(stage + 1), Vec::new);
                stages[stage].push(name(service.id));
            }
        }
        let missing = network.parameters.iter().filter(|node| node.missing);
        Self {
            status,
            lower_bound: if status == Status::Optimal { chosen.len() } else { 0 },
            cost: chosen.iter().map(|&id| model.services[network[id].index].cost).sum(),
            services: chosen.into_iter().map(name).collect(),
            stages,
            backups: problem.ids(&backups).map(name).collect(),
            probability: estimate.probability,
            failure: estimate.failure,
            exact: estimate.exact,
            interval: estimate.interval,
            missing: missing.map(|node| node.name.clone()).collect(),
            limit: None,
            ..Self::unknown("")
        }
    }

    /// No answer, because of the limit that is named.
    pub(crate) fn unknown(limit: &str) -> Self {
        Self {
            status: Status::Unknown,
            services: Vec::new(),
            stages: Vec::new(),
            backups: Vec::new(),
            probability: 0.0,
            failure: 1.0,
            exact: false,
            interval: [0.0, 1.0],
            lower_bound: 0,
            cost: Cost::ZERO,
            cost_bound: Cost::ZERO,
            elapsed_ms: 0.0,
            states: 0,
            missing: Vec::new(),
            violation: None,
            estimate: None,
            limit: Some(limit.to_owned()),
        }
    }

    /// Adds the required services that are not relevant. They count and cost, though they do nothing.
    pub(crate) fn with_required(mut self, model: &Model, options: &Options) -> Self {
        if !options.required.is_empty()
            && !matches!(self.status, Status::Infeasible | Status::Unknown)
        {
            let before = self.services.len();
            (self.services, self.cost) = with_required(model, options, self.services);
            self.lower_bound += self.services.len() - before;
        }
        self
    }

    /// Raises the bound on cost to what the bound on the number of services implies.
    pub(super) fn with_cost_bound(mut self, model: &Model) -> Self {
        let mut costs: Vec<_> = model.services.iter().map(|service| service.cost).collect();
        costs.sort_unstable();
        self.cost_bound = self.cost_bound.max(costs.into_iter().take(self.lower_bound).sum());
        self
    }
}

/// In the model's order, the named services and the required ones, and what they cost together.
pub fn with_required(model: &Model, options: &Options, names: Vec<String>) -> (Vec<String>, Cost) {
    let names = FxHashSet::from_iter(names);
    let is_in = |name| names.contains(name) || is_required(name, options);
    let services = model.services.iter().filter(|service| is_in(&service.name));
    (services.clone().map(|s| s.name.clone()).collect(), services.map(|s| s.cost).sum())
}

/// For each service that can run, the number of stages before it can.
fn stage_numbers(problem: &Problem, graph: &Graph) -> IdVec<ServiceIx, Option<usize>> {
    let (mut stages, mut walk) = (IdVec::repeat(None, graph.services()), Chaining::default());
    let (mut ready, mut stage) = (Vec::new(), 0);
    walk.start(graph, &problem.everything(), |service| ready.push(service));
    while !ready.is_empty() {
        for service in std::mem::take(&mut ready) {
            stages[service] = Some(stage);
            for &parameter in graph.gives.of(service) {
                walk.arrive(graph, parameter, |next| ready.push(next));
            }
        }
        stage += 1;
    }
    stages
}

/// The wanted parameters that cannot come, counting out what is forbidden or has probability 0.
pub(super) fn missing(problem: &Problem, network: &Network) -> Vec<String> {
    let mut walk = Chaining::default();
    walk.run(&Graph::new(problem), &problem.everything());
    let missing = problem.wanted.iter().filter(|&&wanted| !walk.is_reached(wanted));
    missing.map(|wanted| network.parameters[wanted.index()].name.clone()).collect()
}
