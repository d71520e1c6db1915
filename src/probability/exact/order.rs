//! Orders in which to split on rules. Any order is right; a good one keeps the circuit small.

use super::rules::{Meaning, RuleIx, Rules};
use crate::ids::{IdSet, IdVec};
use crate::lists::IdLists;
use crate::probability::{Chaining, Graph, ParameterIx};
use crate::task::Pace;

/// Only the rules that most recently became ready compete, which keeps the work linear.
const CANDIDATES: usize = 256;

/// The cost of beginning a parameter, against which the others are set.
const BEGIN: f64 = 1.0;
/// The cost of using a parameter that a later rule may yet give, so that its user has to wait.
const TOO_EARLY: f64 = 3.0;
/// The reward for finishing with a parameter, shared among the rules that are left on it.
const FINISH: f64 = 2.0;

/// One parameter at a time: each of its producers, after all that leads to that producer.
/// This suits a few services with many uncertain outputs each.
pub fn by_parameter(graph: &Graph<RuleIx>) -> Vec<RuleIx> {
    enum Step {
        Parameter(ParameterIx),
        Rule(RuleIx),
        Place(RuleIx),
    }

    let (mut asked, mut met) = (IdSet::none(graph.parameters()), IdSet::none(graph.services()));
    let mut steps: Vec<_> = graph.wanted.iter().copied().map(Step::Parameter).collect();
    let mut order = Vec::new();
    while let Some(step) = steps.pop() {
        match step {
            Step::Parameter(parameter) if asked.insert(parameter) => {
                steps.extend(graph.producers.of(parameter).iter().copied().map(Step::Rule));
            }
            Step::Rule(rule) if met.insert(rule) => {
                steps.push(Step::Place(rule));
                steps.extend(graph.inputs.of(rule).iter().copied().map(Step::Parameter));
            }
            Step::Place(rule) => order.push(rule),
            _ => {}
        }
    }
    order
}

/// One service at a time, with all its outputs. A circuit's width is exponential in the parameters
/// that are begun but not finished with, so the next service is the one that keeps those fewest.
/// A cause comes just before the first service that asks for it.
pub async fn by_service(rules: &Rules, graph: &Graph<RuleIx>, pace: &Pace) -> Vec<RuleIx> {
    let lengths = |lists: &IdLists<_, _>| lists.keys().map(|p| lists.of(p).len() as f64).collect();
    let mut front = Front {
        rules,
        graph,
        consumers_left: lengths(&graph.consumers),
        producers_left: lengths(&graph.producers),
        begun: IdSet::none(graph.parameters()),
        work: 0,
    };
    let is_cause = |&parameter: &ParameterIx| rules.parameters[parameter] == Meaning::Cause;
    let is_service = |&rule: &RuleIx| !graph.gives.of(rule).iter().any(is_cause);
    let services = IdSet::of(graph.services(), rules.gates.ids().filter(is_service));
    let (mut walk, mut ready, mut order) = (Chaining::default(), Vec::new(), Vec::new());
    walk.start(graph, &services, |rule| ready.push(rule));
    for cause in rules.parameters.ids().filter(is_cause) {
        walk.arrive(graph, cause, |rule| ready.push(rule));
    }

    while !ready.is_empty() {
        let rule = ready.remove(front.cheapest(&ready));
        for &input in graph.inputs.of(rule) {
            front.consumers_left[input] -= 1.0;
            if is_cause(&input) && front.begun.insert(input) {
                front.producers_left[input] = 0.0;
                order.extend(graph.producers.of(input));
            }
        }
        order.push(rule);
        for &parameter in graph.gives.of(rule) {
            front.producers_left[parameter] -= 1.0;
            front.begun.insert(parameter);
            walk.arrive(graph, parameter, |rule| ready.push(rule));
        }
        pace.spend(std::mem::take(&mut front.work)).await;
    }
    order
}

/// How far each parameter is dealt with by the rules that have their place.
struct Front<'a> {
    rules: &'a Rules,
    graph: &'a Graph<RuleIx>,
    consumers_left: IdVec<ParameterIx, f64>,
    producers_left: IdVec<ParameterIx, f64>,
    begun: IdSet<ParameterIx>,
    work: usize,
}

impl Front<'_> {
    /// The place in `ready` of the rule to take next.
    fn cheapest(&mut self, ready: &[RuleIx]) -> usize {
        let (mut best, mut least) = (0, f64::MAX);
        for place in (ready.len().saturating_sub(CANDIDATES)..ready.len()).rev() {
            let Some(cost) = self.cost(ready[place]) else {
                return place;
            };
            if cost < least {
                (best, least) = (place, cost);
            }
        }
        best
    }

    /// `None` for an output of the service in hand, which comes before anything else.
    fn cost(&mut self, rule: RuleIx) -> Option<f64> {
        let (graph, mut cost) = (self.graph, 0.0);
        self.work += 1 + graph.inputs.of(rule).len();
        for &input in graph.inputs.of(rule) {
            match self.rules.parameters[input] {
                Meaning::Ran => return None,
                Meaning::Cause if !self.begun.contains(input) => cost += BEGIN,
                _ if self.producers_left[input] > 0.0 => cost += TOO_EARLY,
                _ => {}
            }
            cost -= FINISH / (self.consumers_left[input] + self.producers_left[input]);
        }
        let mut give = |&parameter: &ParameterIx| {
            self.work += 1;
            let is_begun = self.begun.contains(parameter);
            cost += if is_begun { -FINISH / self.producers_left[parameter] } else { BEGIN };
        };
        for parameter in graph.gives.of(rule) {
            if self.rules.parameters[*parameter] == Meaning::Ran {
                let outputs = graph.consumers.of(*parameter).iter();
                outputs.flat_map(|&output| graph.gives.of(output)).for_each(&mut give);
            } else {
                give(parameter);
            }
        }
        Some(cost)
    }
}
