//! What a search is asked.

use std::collections::BTreeSet;

use crate::ids::{holds, sort_unique};
use crate::model::{Model, Options, Probability};
use crate::network::{Network, ServiceId};
use crate::probability::{Chance, Estimate, Problem, Weight};

/// Up to this many relevant services, ties always go to the most probable set.
const ALWAYS_BREAK_TIES: usize = 16;

pub struct Question {
    /// The services that are not forbidden. A required one weighs nothing, as no set can save it.
    pub problem: Problem,
    /// What weight 1 stands for: one service, or so many ten-thousandths of cost.
    pub unit: u64,
    pub target: Probability,
    /// Sorted.
    pub required: Vec<ServiceId>,
    /// Whether some service that is not required weighs nothing.
    pub has_free_services: bool,
    pub breaks_all_ties: bool,
}

impl Question {
    pub fn new(model: &Model, network: &Network, options: &Options) -> Self {
        let mut problem = Problem::new(model, network, &allowed(model, network, options));
        let required = named(model, network, &(&options.required - &options.forbidden));
        let (mut unit, mut has_free_services) = (0, false);
        for service in problem.services.iter_mut() {
            if holds(&required, &service.id) {
                service.weight = 0;
            } else {
                has_free_services |= service.weight == 0;
                unit = common_divisor(unit, service.weight);
            }
        }
        let unit = unit.max(1);
        problem.services.iter_mut().for_each(|service| service.weight /= unit);
        let breaks_all_ties = network.services.len() <= ALWAYS_BREAK_TIES;
        Self { problem, unit, target: model.alpha, required, has_free_services, breaks_all_ties }
    }

    /// Some services together with the required ones, sorted.
    pub fn completed(&self, mut services: Vec<ServiceId>) -> Vec<ServiceId> {
        services.extend(&self.required);
        sort_unique(&mut services);
        services
    }

    /// The problem with only a sorted set of services.
    pub fn only(&self, set: &[ServiceId]) -> Problem {
        self.problem.only(&self.problem.among(set))
    }

    /// The weight of a sorted set of services.
    pub fn weight(&self, set: &[ServiceId]) -> Weight {
        let services = self.problem.services.iter().filter(|service| holds(set, &service.id));
        services.map(|service| service.weight).sum()
    }

    /// The computed chance of a working set, kept from rounding to 0 or 1.
    pub fn exactly(&self, set: &[ServiceId], computed: Chance) -> Estimate {
        if computed.is_certain() && self.only(set).at_worst().is_possible() {
            Estimate::exactly(1.0)
        } else {
            Estimate::of_uncertain(computed)
        }
    }
}

fn common_divisor(mut first: u64, mut second: u64) -> u64 {
    while second != 0 {
        (first, second) = (second, first % second);
    }
    first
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

/// Whether every answer holds a service, be it relevant or not.
pub fn is_required(name: &String, options: &Options) -> bool {
    options.required.contains(name) && !options.forbidden.contains(name)
}
