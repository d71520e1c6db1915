//! A problem as rules that each need all their inputs, and hang on one independent event.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use crate::ids::{IdVec, id};
use crate::lists::IdLists;
use crate::probability::{Candidate, CauseIx, Events, Graph, ParameterIx, Problem};

/// The most parameters that counting the votes of all quorums may add.
const MOST_COUNTERS: usize = 200_000;

id! {
    /// One of the [`Rules`].
    pub RuleIx
}

/// How a circuit treats a service whose availability is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Availability {
    /// As always there, which makes the circuit smaller.
    AsGiven,
    /// As an event like any other, so that the service can be left out.
    Variable,
}

/// What a parameter of the rules stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    /// One of the problem's own, or a count of a quorum's votes.
    Plain,
    /// That a cause holds. One rule with no inputs gives it.
    Cause,
    /// That a service with several outputs ran. A rule leads from it to each uncertain one.
    Ran,
}

/// When a rule's inputs are there and its gate is true, it gives its parameters.
/// Rules that differ only in their gates are merged.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    pub inputs: IdLists<RuleIx, ParameterIx>,
    pub gives: IdLists<RuleIx, ParameterIx>,
    pub gates: IdVec<RuleIx, Gate>,
    pub wanted: Vec<ParameterIx>,
    pub parameters: IdVec<ParameterIx, Meaning>,
    /// What the gates refer to.
    pub circuit: Circuit,
}

impl Rules {
    /// `None` if its quorums are too large to spell out.
    pub fn new(problem: &Problem, availability: Availability) -> Option<Self> {
        let quorums = problem.services.iter().filter(|service| service.spare_inputs > 0);
        let counters = quorums.map(|s| s.quorum() as u64 * (s.spare_inputs as u64 + 1));
        if counters.sum::<u64>() > MOST_COUNTERS as u64 {
            return None;
        }
        let events = Events::new(problem);
        let mut rules = Self {
            inputs: IdLists::default(),
            gives: IdLists::default(),
            gates: IdVec::default(),
            wanted: problem.wanted.clone(),
            parameters: IdVec::repeat(Meaning::Plain, problem.parameters),
            circuit: Circuit::new(events.chances.len()),
        };
        let mut causes = IdVec::<CauseIx, _>::default();
        for cause in problem.causes.ids() {
            let holds = rules.parameters.add(Meaning::Cause);
            rules.add(&[], Circuit::event(events.cause(cause)), &[holds]);
            causes.push(holds);
        }

        let (mut twins, mut quorums) = (FxHashMap::default(), FxHashMap::default());
        for (index, service) in problem.services.entries() {
            let mut inputs: Vec<_> = service.causes.iter().map(|&cause| causes[cause]).collect();
            inputs.extend(service.certain_inputs());
            if service.spare_inputs > 0 {
                let quorum = quorums.entry((&service.inputs, service.spare_inputs));
                inputs.push(*quorum.or_insert_with(|| rules.add_quorum(service)));
            }
            inputs.sort_unstable();
            let mut gate = match availability {
                Availability::AsGiven if service.availability.is_certain() => ALWAYS,
                _ => Circuit::event(Events::availability(index)),
            };
            let [output] = &service.outputs[..] else {
                let ran = [rules.parameters.add(Meaning::Ran)];
                rules.add(&inputs, gate, &[service.certain_gives(), &ran].concat());
                for (event, output) in events.outputs(problem, index) {
                    rules.add(&ran, Circuit::event(event), &output.gives);
                }
                continue;
            };
            for (comes, _) in events.outputs(problem, index) {
                gate = rules.circuit.choice(gate, Circuit::event(comes), NEVER);
            }
            match twins.entry((inputs, &output.gives)) {
                Entry::Occupied(twin) => {
                    let shared = &mut rules.gates[*twin.get()];
                    *shared = rules.circuit.choice(*shared, ALWAYS, gate);
                }
                Entry::Vacant(place) => {
                    let rule = rules.add(&place.key().0, gate, &output.gives);
                    place.insert(rule);
                }
            }
        }
        Some(rules)
    }

    /// Counts a quorum's inputs one by one, and returns the parameter for "enough are there".
    fn add_quorum(&mut self, service: &Candidate) -> ParameterIx {
        // For each count from 1 up: that so many of the inputs so far are there.
        let mut counts: Vec<Option<ParameterIx>> = vec![None; service.quorum()];
        for (seen, &input) in service.inputs.iter().enumerate() {
            // Lower counts could no longer reach the quorum.
            let useful = seen.saturating_sub(service.spare_inputs)..=seen.min(counts.len() - 1);
            for place in useful.rev() {
                let next = self.parameters.add(Meaning::Plain);
                let one_fewer = place.checked_sub(1).and_then(|lower| counts[lower]);
                let with_this: Vec<_> = [input].into_iter().chain(one_fewer).collect();
                self.add(&with_this, ALWAYS, &[next]);
                if let Some(without_this) = counts[place].replace(next) {
                    self.add(&[without_this], ALWAYS, &[next]);
                }
            }
        }
        counts.pop().flatten().expect("a quorum is at least 1 and at most its inputs")
    }

    fn add(&mut self, inputs: &[ParameterIx], gate: Gate, gives: &[ParameterIx]) -> RuleIx {
        self.inputs.push(inputs.iter().copied());
        self.gives.push(gives.iter().copied());
        self.gates.add(gate)
    }

    /// The work of one pass over them.
    pub fn size(&self) -> usize {
        self.gates.len() + self.inputs.size() + self.gives.size()
    }

    pub fn graph(&self) -> Graph<RuleIx> {
        let (inputs, gives) = (self.inputs.clone(), self.gives.clone());
        Graph::from_links(inputs, gives, self.wanted.clone(), self.parameters.len())
    }
}
