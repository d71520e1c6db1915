//! What a search is asked.

use std::collections::BTreeSet;

use crate::model::{Model, Options, Probability};
use crate::network::{Network, ServiceId};
use crate::probability::{Estimate, Problem};

/// Up to this many relevant services, ties always go to the most probable set.
const ALWAYS_BREAK_TIES: usize = 16;

pub struct Question {
    /// The services that are not forbidden.
    pub problem: Problem,
    pub target: Probability,
    /// Sorted.
    pub required: Vec<ServiceId>,
    pub breaks_all_ties: bool,
}

impl Question {
    pub fn new(model: &Model, network: &Network, options: &Options) -> Self {
        Self {
            problem: Problem::new(model, network, &allowed(model, network, options)),
            target: model.alpha,
            required: named(model, network, &(&options.required - &options.forbidden)),
            breaks_all_ties: network.services.len() <= ALWAYS_BREAK_TIES,
        }
    }

    /// Some services together with the required ones, sorted.
    pub fn completed(&self, services: impl Iterator<Item = ServiceId>) -> Vec<ServiceId> {
        let mut set: Vec<_> = services.chain(self.required.iter().copied()).collect();
        set.sort_unstable();
        set.dedup();
        set
    }

    /// The problem with only a sorted set of services.
    pub fn only(&self, set: &[ServiceId]) -> Problem {
        self.problem.only(&self.problem.among(set))
    }

    /// The computed probability of a working set, kept from rounding to 0 or 1.
    pub fn exactly(&self, set: &[ServiceId], computed: f64) -> Estimate {
        let is_certain = computed >= 1.0 && self.only(set).at_worst().is_possible();
        Estimate::exactly(
            computed.clamp(0f64.next_up(), if is_certain { 1.0 } else { 1f64.next_down() }),
        )
    }
}

/// The relevant services that have one of the names, sorted.
pub fn named(model: &Model, network: &Network, names: &BTreeSet<String>) -> Vec<ServiceId> {
    let is_named = |&id: &ServiceId| names.contains(&model.services[network[id].index].name);
    network.service_ids().filter(is_named).collect()
}

/// The relevant services that are not forbidden, sorted.
pub fn allowed(model: &Model, network: &Network, options: &Options) -> Vec<ServiceId> {
    let is_allowed =
        |&id: &ServiceId| !options.forbidden.contains(&model.services[network[id].index].name);
    network.service_ids().filter(is_allowed).collect()
}

/// In the model's order, the names of a sorted set and of the required services, relevant or not.
pub fn service_names(
    model: &Model,
    network: &Network,
    options: &Options,
    set: &[ServiceId],
) -> Vec<String> {
    let is_required = |name| options.required.contains(name) && !options.forbidden.contains(name);
    let is_chosen = |index| network.find(index).is_some_and(|id| set.binary_search(&id).is_ok());
    let services = model.services.iter().enumerate();
    let kept = services.filter(|&(index, service)| is_chosen(index) || is_required(&service.name));
    kept.map(|(_, service)| service.name.clone()).collect()
}
