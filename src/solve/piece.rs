//! A problem, indexed for search.

use std::rc::Rc;

use super::tools::Tools;
use crate::network::ServiceId;
use crate::probability::{Circuit, Effort, Evaluation, Graph, Problem, Set};

/// One of [`Problem::into_parts`], with what every search of it needs.
pub struct Piece {
    pub problem: Problem,
    pub graph: Graph,
    /// In every set, and counted in its size.
    pub required: Set,
    pub chances: Vec<f64>,
    pub output_events: Vec<u32>,
    pub is_certain: bool,
    /// A circuit for all its services, if one is small enough to evaluate again and again.
    pub circuit: Option<Rc<Circuit>>,
    trial: Vec<f64>,
    values: Vec<f64>,
    slopes: Vec<f64>,
}

impl Piece {
    /// `required` is sorted.
    pub fn new(problem: Problem, required: &[ServiceId]) -> Self {
        Self {
            graph: Graph::new(&problem),
            required: problem.among(required),
            chances: problem.chances(),
            output_events: problem.output_events(),
            is_certain: problem.is_certain(),
            circuit: None,
            trial: Vec::new(),
            values: Vec::new(),
            slopes: Vec::new(),
            problem,
        }
    }

    pub fn services(&self) -> usize {
        self.problem.services.len()
    }

    /// Drops the useless services that are not required. False if the set cannot succeed.
    pub fn trim(&mut self, set: &mut Set) -> bool {
        let works = self.graph.trim(set);
        set.union_with(&self.required);
        works
    }

    /// By the circuit, the probability of a set when the `granted` events are sure to happen.
    pub fn by_circuit(&mut self, set: &Set, granted: impl Iterator<Item = u32>) -> Option<f64> {
        let circuit = self.circuit.as_ref()?;
        self.trial.clone_from(&self.chances);
        for service in set.zeroes() {
            self.trial[service] = 0.0;
        }
        for event in granted {
            self.trial[event as usize] = 1.0;
        }
        Some(circuit.probability(&self.trial, &mut self.values))
    }

    /// For each service, what the last [`Self::by_circuit`] would lose without it.
    pub fn losses(&mut self) -> impl Iterator<Item = f64> {
        let slopes =
            self.circuit.as_ref().map(|circuit| circuit.slopes(&self.values, &mut self.slopes));
        let availabilities = &self.trial[..self.problem.services.len()];
        slopes.into_iter().flatten().zip(availabilities).map(|(slope, chance)| slope * chance)
    }

    pub fn circuit_size(&self) -> usize {
        self.circuit.as_ref().map_or(0, |circuit| circuit.size())
    }

    /// The exact probability of a set that can succeed, if `effort` is enough. Never 0.
    pub async fn exactly(&mut self, set: &Set, effort: Effort, tools: &mut Tools) -> Option<f64> {
        let Tools { evaluator, pace, .. } = tools;
        if self.is_certain {
            return Some(1.0);
        }
        if let Some(probability) = self.by_circuit(set, std::iter::empty()) {
            pace.spend(self.circuit_size()).await;
            return Some(probability.max(0f64.next_up()));
        }
        pace.spend(100 * self.graph.size()).await;
        let mut evaluation = Evaluation::new(self.problem.only(set));
        let exact = evaluator.compute(&mut evaluation, effort, pace).await;
        exact.map(|estimate| estimate.probability)
    }
}
