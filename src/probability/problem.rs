//! A network together with its numbers, in the form that evaluation and search work on.

use super::{Graph, Set};
use crate::model::Model;
use crate::network::{Network, ParameterId, ServiceId};

/// Services over numbered parameters, of which none is provided.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    /// None of them has probability 0.
    pub services: Vec<Member>,
    /// Sorted, each once.
    pub wanted: Vec<u32>,
    /// One more than the highest parameter number.
    pub parameters: usize,
}

/// A service within a [`Problem`].
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    /// The service in the network.
    pub id: ServiceId,
    /// The chance that it is up.
    pub availability: f64,
    /// Sorted, each once.
    pub inputs: Vec<u32>,
    /// Independent events. The certain outputs are merged into one, which comes first.
    pub outputs: Vec<Yield>,
}

/// Parameters that come, or fail to come, together.
#[derive(Clone, Debug, PartialEq)]
pub struct Yield {
    /// The chance that they come when the service runs.
    pub chance: f64,
    /// Sorted, each once.
    pub gives: Vec<u32>,
}

impl Member {
    /// The parameters that come whenever it runs.
    pub fn certain_gives(&self) -> &[u32] {
        let certain = self.outputs.first().filter(|output| output.chance == 1.0);
        certain.map_or(&[], |output| &output.gives)
    }

    /// The outputs that may fail.
    pub fn uncertain_outputs(&self) -> impl Iterator<Item = &Yield> {
        self.outputs.iter().filter(|output| output.chance < 1.0)
    }

    /// The chance that it runs and produces every output, given its inputs.
    pub fn reliability(&self) -> f64 {
        (self.outputs.iter()).fold(self.availability, |all, output| all * output.chance)
    }

    /// Restores the order of `outputs`, and drops what adds nothing.
    pub(super) fn tidy(&mut self) {
        sort_unique(&mut self.inputs);
        let mut certain = Vec::new();
        for output in self.outputs.iter_mut().filter(|o| o.chance == 1.0) {
            certain.append(&mut output.gives);
        }
        sort_unique(&mut certain);
        let is_new = |known: &[u32], parameter: &u32| known.binary_search(parameter).is_err();
        certain.retain(|parameter| is_new(&self.inputs, parameter));
        self.outputs.retain_mut(|output| {
            (output.gives).retain(|p| is_new(&certain, p) && is_new(&self.inputs, p));
            sort_unique(&mut output.gives);
            output.chance > 0.0 && !output.gives.is_empty()
        });
        if !certain.is_empty() {
            let (chance, gives) = (1.0, certain);
            self.outputs.insert(0, Yield { chance, gives });
        }
    }
}

impl Problem {
    /// The `chosen` services of a model's network, each given once.
    pub fn new(model: &Model, network: &Network, chosen: &[ServiceId]) -> Self {
        Self::with_availabilities(model, network, chosen, |availability| availability)
    }

    /// Like [`Self::new`], with each availability changed first.
    pub fn with_availabilities(
        model: &Model,
        network: &Network,
        chosen: &[ServiceId],
        change: fn(f64) -> f64,
    ) -> Self {
        let lacking = |parameters: &[ParameterId]| {
            let lacking = parameters.iter().filter(|&&id| !network[id].provided);
            lacking.map(|id| id.0).collect()
        };
        let services = chosen.iter().map(|&id| {
            let (node, service) = (&network[id], &model.services[network[id].index]);
            let outputs = node.outputs.iter().map(|link| Yield {
                chance: service.outputs[link.index].probability.get(),
                gives: lacking(&link.gives),
            });
            Member {
                id,
                availability: change(service.availability.get()),
                inputs: lacking(&node.inputs),
                outputs: outputs.collect(),
            }
        });
        let problem = Self {
            services: services.collect(),
            wanted: lacking(&network.wanted),
            parameters: network.parameters.len(),
        };
        problem.with_chances(|chance| chance)
    }

    /// The same problem with only some of its services.
    pub fn only(&self, kept: &Set) -> Self {
        Self {
            services: kept.ones().map(|s| self.services[s].clone()).collect(),
            wanted: self.wanted.clone(),
            parameters: self.parameters,
        }
    }

    /// The problem in which everything that can happen does.
    pub fn at_best(self) -> Self {
        self.with_chances(f64::ceil)
    }

    /// The problem in which everything that can fail does.
    pub fn at_worst(self) -> Self {
        self.with_chances(f64::floor)
    }

    fn with_chances(mut self, change: fn(f64) -> f64) -> Self {
        self.services.retain_mut(|service| {
            service.availability = change(service.availability);
            for output in &mut service.outputs {
                output.chance = change(output.chance);
            }
            service.tidy();
            service.availability > 0.0
        });
        self
    }

    /// The set of all its services.
    pub fn everything(&self) -> Set {
        let mut all = Set::with_capacity(self.services.len());
        all.insert_range(..);
        all
    }

    /// The services for which `test` holds.
    pub fn select(&self, test: impl Fn(&Member) -> bool) -> Set {
        let mut set = Set::with_capacity(self.services.len());
        set.extend((0..self.services.len()).filter(|&s| test(&self.services[s])));
        set
    }

    /// Its services that are among the `sorted` ids.
    pub fn among(&self, sorted: &[ServiceId]) -> Set {
        self.select(|service| sorted.binary_search(&service.id).is_ok())
    }

    /// The network's ids for some of its services.
    pub fn ids<'a>(&'a self, set: &'a Set) -> impl Iterator<Item = ServiceId> + 'a {
        set.ones().map(|service| self.services[service].id)
    }

    /// Whether no service or output can fail.
    pub fn is_certain(&self) -> bool {
        let certain = |s: &Member| s.availability == 1.0 && s.uncertain_outputs().count() == 0;
        self.services.iter().all(certain)
    }

    /// The probability of a part that is one service, all of whose outputs must come.
    /// Long chains fall into thousands of these, which need neither circuit nor search.
    pub fn lone_reliability(&self) -> Option<f64> {
        let [service] = &self.services[..] else {
            return None;
        };
        let gives: usize = service.outputs.iter().map(|output| output.gives.len()).sum();
        (gives == self.wanted.len()).then(|| service.reliability())
    }

    /// Whether it succeeds when nothing fails.
    pub fn is_possible(&self) -> bool {
        Graph::new(self).trim(&mut self.everything())
    }

    /// The chance of every event: first each availability, then each service's uncertain outputs.
    pub fn chances(&self) -> Vec<f64> {
        let outputs = self.services.iter().flat_map(Member::uncertain_outputs);
        let availabilities = self.services.iter().map(|service| service.availability);
        availabilities.chain(outputs.map(|o| o.chance)).collect()
    }

    /// For each service, the place of its first uncertain output among the [`Self::chances`].
    pub fn output_events(&self) -> Vec<u32> {
        let mut next = self.services.len() as u32;
        let first = |service: &Member| {
            let first = next;
            next += service.uncertain_outputs().count() as u32;
            first
        };
        self.services.iter().map(first).collect()
    }
}

pub(super) fn sort_unique(numbers: &mut Vec<u32>) {
    numbers.sort_unstable();
    numbers.dedup();
}
