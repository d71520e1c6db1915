//! A problem as rules that each hang on one independent event.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::{Member, Problem};
use crate::lists::Lists;

/// How a circuit treats a service whose availability is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Availability {
    /// As always there, which makes the circuit smaller.
    AsGiven,
    /// As an event like any other, so that the service can be left out.
    Variable,
}

/// When a rule's inputs are there and its gate is true, it gives its parameters.
///
/// A service with several outputs becomes a rule that gives a hidden parameter, "it ran", and a
/// rule from that for each uncertain output. Rules that differ only in their gates are merged.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    pub inputs: Lists,
    pub gives: Lists,
    pub gates: Vec<Gate>,
    pub wanted: Vec<u32>,
    /// Parameters from this one on are hidden.
    pub first_hidden: usize,
    pub parameters: usize,
    /// What the gates refer to.
    pub circuit: Circuit,
}

impl Rules {
    pub fn new(problem: &Problem, availability: Availability) -> Self {
        let mut rules = Self {
            inputs: Lists::default(),
            gives: Lists::default(),
            gates: Vec::new(),
            wanted: problem.wanted.clone(),
            first_hidden: problem.parameters,
            parameters: problem.parameters,
            circuit: Circuit::new(problem.chances().len()),
        };
        let mut twins = FxHashMap::default();
        let services = problem.services.iter().zip(problem.output_events());
        for (index, (service, first_output)) in services.enumerate() {
            let mut gate = match availability {
                Availability::AsGiven if service.availability == 1.0 => ALWAYS,
                _ => Circuit::event(index),
            };
            let [output] = &service.outputs[..] else {
                rules.add_branching(service, gate, first_output as usize);
                continue;
            };
            if output.chance < 1.0 {
                let comes = Circuit::event(first_output as usize);
                gate = rules.circuit.choice(gate, comes, NEVER);
            }
            match twins.entry((&service.inputs, &output.gives)) {
                Entry::Occupied(twin) => {
                    let shared: &mut Gate = &mut rules.gates[*twin.get()];
                    *shared = rules.circuit.choice(*shared, ALWAYS, gate);
                }
                Entry::Vacant(place) => {
                    place.insert(rules.gates.len());
                    rules.add(&service.inputs, gate, &output.gives);
                }
            }
        }
        rules
    }

    fn add_branching(&mut self, service: &Member, gate: Gate, first_output: usize) {
        let ran = [self.parameters as u32];
        self.parameters += 1;
        self.add(&service.inputs, gate, &[service.certain_gives(), &ran].concat());
        for (event, output) in (first_output..).zip(service.uncertain_outputs()) {
            self.add(&ran, Circuit::event(event), &output.gives);
        }
    }

    fn add(&mut self, inputs: &[u32], gate: Gate, gives: &[u32]) {
        self.inputs.push(inputs.iter().copied());
        self.gives.push(gives.iter().copied());
        self.gates.push(gate);
    }
}
