//! The sets of one problem's services, and the means to weigh and evaluate them quickly.

use std::rc::Rc;

use super::context::SearchContext;
use crate::ids::IdVec;
use crate::probability::{
    Availability, Chaining, Chance, Circuit, Effort, Evaluation, EventIx, Events, Graph, LogChance,
    Problem, ServiceIx, Set, Values, Weight,
};

/// One part of a problem, with what every search of it needs.
pub struct SearchSpace {
    pub problem: Problem,
    pub graph: Graph,
    pub walk: Chaining,
    pub events: Events,
    pub weights: IdVec<ServiceIx, Weight>,
    pub reliabilities: IdVec<ServiceIx, LogChance>,
    /// The services that weigh nothing, because they cost nothing or are required. Every set has them.
    pub free: Set,
    /// The median weight of the others, and whether they all have it.
    pub usual_weight: Weight,
    pub has_equal_weights: bool,
    pub is_certain: bool,
    /// A circuit for all its services, if one is small enough to evaluate again and again.
    pub circuit: Option<Rc<Circuit>>,
    trial: IdVec<EventIx, Chance>,
    values: Values,
}

impl SearchSpace {
    pub fn new(problem: Problem) -> Self {
        let weights: IdVec<_, _> = problem.services.iter().map(|service| service.weight).collect();
        let mut paid: Vec<Weight> = weights.iter().copied().filter(|&weight| weight > 0).collect();
        paid.sort_unstable();
        Self {
            graph: Graph::new(&problem),
            walk: Chaining::default(),
            events: Events::new(&problem),
            weights,
            reliabilities: (problem.services.iter())
                .map(|service| service.reliability().log_of_possible())
                .collect(),
            free: problem.select(|service| service.weight == 0),
            usual_weight: paid.get(paid.len() / 2).copied().unwrap_or(1),
            has_equal_weights: paid.first() == paid.last(),
            is_certain: problem.is_certain(),
            circuit: None,
            trial: IdVec::default(),
            values: Values::default(),
            problem,
        }
    }

    pub fn services(&self) -> usize {
        self.problem.services.len()
    }

    pub fn weight(&self, set: &Set) -> Weight {
        set.members().map(|service| self.weights[service]).sum()
    }

    /// Whether a set can succeed at all.
    pub fn works(&mut self, set: &Set) -> bool {
        self.walk.works(&self.graph, set)
    }

    /// Drops the useless services that are not free. False if the set cannot succeed.
    pub fn trim(&mut self, set: &mut Set) -> bool {
        let works = self.walk.trim(&self.graph, set);
        set.union_with(&self.free);
        works
    }

    /// Tries for a circuit, and returns the chance of all services together if there is one.
    pub async fn compile(&mut self, effort: Effort, context: &SearchContext) -> Option<Chance> {
        let circuits = context.evaluator.circuits();
        self.circuit =
            circuits.get(&self.problem, Availability::Variable, effort.0, &context.pace).await;
        self.by_circuit(&self.problem.everything(), std::iter::empty())
    }

    /// By the circuit, the chance of a set when the `granted` events are sure to happen.
    pub fn by_circuit(
        &mut self,
        set: &Set,
        granted: impl Iterator<Item = EventIx>,
    ) -> Option<Chance> {
        let circuit = self.circuit.as_ref()?;
        (*self.trial).clone_from(&self.events.chances);
        for service in set.outsiders() {
            self.trial[Events::availability(service)] = Chance::NEVER;
        }
        for event in granted {
            self.trial[event] = Chance::CERTAIN;
        }
        Some(circuit.evaluate(&self.trial, &mut self.values))
    }

    /// For each service, what the last [`Self::by_circuit`] would lose without it.
    pub fn losses(&mut self) -> Option<impl Fn(ServiceIx) -> f64> {
        let (slope, trial) = (self.circuit.as_ref()?.slopes(&mut self.values), &self.trial);
        Some(move |service| {
            let up = Events::availability(service);
            slope(up) * trial[up].success
        })
    }

    pub fn circuit_size(&self) -> usize {
        self.circuit.as_ref().map_or(0, |circuit| circuit.size())
    }

    /// The exact chance of a set that can succeed, if `effort` is enough.
    pub async fn exactly(
        &mut self,
        set: &Set,
        effort: Effort,
        context: &mut SearchContext,
    ) -> Option<Chance> {
        let SearchContext { evaluator, pace, .. } = context;
        if self.is_certain {
            return Some(Chance::CERTAIN);
        }
        if let Some(chance) = self.by_circuit(set, std::iter::empty()) {
            pace.spend(self.circuit_size()).await;
            return Some(chance);
        }
        pace.spend(10 * self.graph.size()).await;
        let mut evaluation = Evaluation::new(self.problem.only(set), pace).await;
        let exact = evaluator.compute(&mut evaluation, effort, pace).await?;
        Some(exact.chance())
    }
}
