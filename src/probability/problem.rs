//! A network together with its numbers, in the form that evaluation and search work on.

use rustc_hash::FxHashMap;

use super::Chance;
use crate::ids::{Id, IdSet, IdVec, holds, id, sort_unique};
use crate::model::{Minimise, Model};
use crate::network::{Network, ParameterId, ServiceId};

id! {
    /// A service of one [`Problem`].
    pub ServiceIx
}
id! {
    /// A parameter of one [`Problem`].
    pub ParameterIx
}
id! {
    /// A cause of one [`Problem`].
    pub CauseIx
}
id! {
    /// One of the independent [`Events`] of a [`Problem`].
    pub EventIx
}

/// Some of a [`Problem`]'s services.
pub type Set = IdSet<ServiceIx>;

/// How much of what is minimised: a number of services, or a cost in whole units of some size.
pub type Weight = u64;

/// Services over numbered parameters, of which none is provided.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    /// None of them has probability 0.
    pub services: IdVec<ServiceIx, Candidate>,
    /// Sorted, each once.
    pub wanted: Vec<ParameterIx>,
    /// One more than the highest parameter number.
    pub parameters: usize,
    /// The chance that each cause holds. Services name only the uncertain ones.
    pub causes: IdVec<CauseIx, Chance>,
}

/// A service within a [`Problem`].
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// The service in the network.
    pub id: ServiceId,
    /// What choosing it adds to a set's weight.
    pub weight: Weight,
    /// The chance that it is up when its causes hold.
    pub availability: Chance,
    /// Sorted, each once.
    pub causes: Vec<CauseIx>,
    /// Sorted, each once.
    pub inputs: Vec<ParameterIx>,
    /// How many of its inputs it can do without: none, unless it has a quorum.
    pub spare_inputs: usize,
    /// Independent events. The certain outputs are merged into one, which comes first.
    pub outputs: Vec<Yield>,
}

/// Parameters that come, or fail to come, together.
#[derive(Clone, Debug, PartialEq)]
pub struct Yield {
    /// The chance that they come when the service runs.
    pub chance: Chance,
    /// Sorted, each once.
    pub gives: Vec<ParameterIx>,
}

impl Candidate {
    /// The number of inputs that it runs on.
    pub fn quorum(&self) -> usize {
        self.inputs.len() - self.spare_inputs
    }

    /// The inputs that are sure to be there when it runs.
    pub fn certain_inputs(&self) -> &[ParameterIx] {
        if self.spare_inputs == 0 { &self.inputs } else { &[] }
    }

    /// The parameters that come whenever it runs.
    pub fn certain_gives(&self) -> &[ParameterIx] {
        let certain = self.outputs.first().filter(|output| output.chance.is_certain());
        certain.map_or(&[], |output| &output.gives)
    }

    /// The outputs that may fail.
    pub fn uncertain_outputs(&self) -> impl Iterator<Item = &Yield> {
        self.outputs.iter().filter(|output| !output.chance.is_certain())
    }

    /// Every parameter that it may produce, sorted.
    pub fn gives(&self) -> Vec<ParameterIx> {
        let mut all = self.outputs.iter().flat_map(|output| &output.gives).copied().collect();
        sort_unique(&mut all);
        all
    }

    /// The chance that it runs and produces every output, given its inputs and its causes.
    pub fn reliability(&self) -> Chance {
        let outputs = self.uncertain_outputs().map(|output| output.chance);
        Chance::all(outputs.chain([self.availability]))
    }

    /// Restores the order of its lists, and drops what adds nothing.
    pub fn tidy(&mut self) {
        sort_unique(&mut self.inputs);
        sort_unique(&mut self.causes);
        if self.spare_inputs >= self.inputs.len() {
            (self.inputs, self.spare_inputs) = (Vec::new(), 0);
        }
        let (mut outputs, mut certain) = (std::mem::take(&mut self.outputs), Vec::new());
        for output in outputs.iter_mut().filter(|output| output.chance.is_certain()) {
            certain.append(&mut output.gives);
        }
        sort_unique(&mut certain);
        let had = self.certain_inputs();
        certain.retain(|parameter| !holds(had, parameter));
        outputs.retain_mut(|output| {
            output.gives.retain(|parameter| !holds(&certain, parameter) && !holds(had, parameter));
            sort_unique(&mut output.gives);
            output.chance.success > 0.0 && !output.gives.is_empty()
        });
        if !certain.is_empty() {
            outputs.insert(0, Yield { chance: Chance::CERTAIN, gives: certain });
        }
        self.outputs = outputs;
    }
}

impl Problem {
    /// The `chosen` services of a model's network, each given once.
    pub fn new(model: &Model, network: &Network, chosen: &[ServiceId]) -> Self {
        Self::with_availabilities(model, network, chosen, |availability| availability)
    }

    /// Like [`Self::new`], with each service's own availability changed first.
    pub fn with_availabilities(
        model: &Model,
        network: &Network,
        chosen: &[ServiceId],
        change: fn(f64) -> f64,
    ) -> Self {
        let lacking = |parameters: &[ParameterId]| -> Vec<_> {
            let lacking = parameters.iter().filter(|&&id| !network[id].provided);
            lacking.map(|id| ParameterIx(id.0)).collect()
        };
        let names = model.causes.iter().map(|cause| cause.name.as_str());
        let causes: FxHashMap<_, _> = names.zip(CauseIx::all(model.causes.len())).collect();
        let services = chosen.iter().map(|&id| {
            let (node, service) = (&network[id], &model.services[network[id].index]);
            let outputs = node.outputs.iter().map(|link| Yield {
                chance: Chance::new(service.outputs[link.index].probability.get()),
                gives: lacking(&link.gives),
            });
            let own_causes = service.causes.iter().filter_map(|name| causes.get(name.as_str()));
            Candidate {
                id,
                weight: if model.minimise == Minimise::Cost { service.cost.ticks() } else { 1 },
                availability: Chance::new(change(service.availability.get())),
                causes: own_causes.copied().collect(),
                inputs: lacking(&node.inputs),
                spare_inputs: node.inputs.len() - node.quorum,
                outputs: outputs.collect(),
            }
        });
        let problem = Self {
            services: services.collect(),
            wanted: lacking(&network.wanted),
            parameters: network.parameters.len(),
            causes: model.causes.iter().map(|c| Chance::new(c.availability.get())).collect(),
        };
        problem.with_chances(|chance| chance)
    }

    /// The same problem with only some of its services.
    pub fn only(&self, kept: &Set) -> Self {
        Self {
            services: kept.members().map(|service| self.services[service].clone()).collect(),
            wanted: self.wanted.clone(),
            parameters: self.parameters,
            causes: self.causes.clone(),
        }
    }

    /// The problem in which everything that can happen does.
    pub fn at_best(self) -> Self {
        self.with_chances(|chance| if chance.success > 0.0 { Chance::CERTAIN } else { chance })
    }

    /// The problem in which everything that can fail does.
    pub fn at_worst(self) -> Self {
        self.with_chances(|chance| if chance.is_certain() { chance } else { Chance::NEVER })
    }

    fn with_chances(mut self, change: fn(Chance) -> Chance) -> Self {
        self.causes.iter_mut().for_each(|chance| *chance = change(*chance));
        self.services.retain_mut(|service| {
            service.availability = change(service.availability);
            for output in &mut service.outputs {
                output.chance = change(output.chance);
            }
            service.causes.retain(|&cause| !self.causes[cause].is_certain());
            service.tidy();
            service.availability.success > 0.0
                && service.causes.iter().all(|&cause| self.causes[cause].success > 0.0)
        });
        self
    }

    /// The set of all its services.
    pub fn everything(&self) -> Set {
        Set::full(self.services.len())
    }

    /// The services for which `test` holds.
    pub fn select(&self, test: impl Fn(&Candidate) -> bool) -> Set {
        Set::of(self.services.len(), self.services.ids().filter(|&s| test(&self.services[s])))
    }

    /// Its services that are among the `sorted` ids.
    pub fn among(&self, sorted: &[ServiceId]) -> Set {
        self.select(|service| holds(sorted, &service.id))
    }

    /// The network's ids for some of its services.
    pub fn ids<'a>(&'a self, set: &'a Set) -> impl Iterator<Item = ServiceId> + 'a {
        set.members().map(|service| self.services[service].id)
    }

    /// For each service of a problem that was made from this one, its place here.
    pub fn places_of(&self, other: &Self) -> IdVec<ServiceIx, ServiceIx> {
        let places: FxHashMap<_, _> = self.services.entries().map(|(at, s)| (s.id, at)).collect();
        other.services.iter().map(|service| places[&service.id]).collect()
    }

    /// Whether no service, output or cause can fail.
    pub fn is_certain(&self) -> bool {
        self.services.iter().all(|service| {
            service.availability.is_certain()
                && service.causes.is_empty()
                && service.uncertain_outputs().next().is_none()
        })
    }

    /// The probability of a part that is one service, all of whose outputs must come.
    /// Long chains fall into thousands of these, which need neither circuit nor search.
    pub fn lone_reliability(&self) -> Option<Chance> {
        let [service] = self.services.as_slice() else {
            return None;
        };
        let gives: usize = service.outputs.iter().map(|output| output.gives.len()).sum();
        (gives == self.wanted.len() && service.causes.is_empty()).then(|| service.reliability())
    }
}

/// The independent events of a problem: each service's availability, then each service's
/// uncertain outputs, then the causes.
pub struct Events {
    /// The chance of each.
    pub chances: IdVec<EventIx, Chance>,
    first_outputs: IdVec<ServiceIx, usize>,
    first_cause: usize,
}

impl Events {
    /// Numbers the events of a problem.
    pub fn new(problem: &Problem) -> Self {
        let services = || problem.services.iter();
        let mut chances: IdVec<_, _> = services().map(|service| service.availability).collect();
        let mut first_outputs = IdVec::default();
        for service in services() {
            first_outputs.push(chances.len());
            chances.extend(service.uncertain_outputs().map(|output| output.chance));
        }
        let first_cause = chances.len();
        chances.extend(problem.causes.iter());
        Self { chances, first_outputs, first_cause }
    }

    /// That a service is up.
    pub fn availability(service: ServiceIx) -> EventIx {
        EventIx(service.0)
    }

    /// A service's uncertain outputs, each with its event.
    pub fn outputs<'a>(
        &self,
        problem: &'a Problem,
        service: ServiceIx,
    ) -> impl Iterator<Item = (EventIx, &'a Yield)> + use<'a> {
        let events = (self.first_outputs[service]..).map(EventIx::new);
        events.zip(problem.services[service].uncertain_outputs())
    }

    /// That a cause holds.
    pub fn cause(&self, cause: CauseIx) -> EventIx {
        EventIx::new(self.first_cause + cause.index())
    }
}
