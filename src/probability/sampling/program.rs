//! Executes a set of services in hundreds of trials at once, one a bit.

use super::coins::Block;
use crate::ids::{Id, IdVec, id};
use crate::lists::IdLists;
use crate::probability::{Chaining, EventIx, Events, Graph, ParameterIx, Problem, Set};

id! {
    StepIx
}

/// Some services, laid out as steps in an order that mostly needs a single pass.
pub struct Program {
    /// For each step, its service's availability and causes.
    conditions: IdLists<StepIx, EventIx>,
    inputs: IdLists<StepIx, ParameterIx>,
    quorums: IdVec<StepIx, usize>,
    /// For each step, pairs of an output's event and a parameter it gives.
    outputs: IdLists<StepIx, (EventIx, ParameterIx)>,
    consumers: IdLists<ParameterIx, StepIx>,
    wanted: Vec<ParameterIx>,
    have: IdVec<ParameterIx, Block>,
    stale: IdVec<StepIx, bool>,
    /// The steps taken again because of a cycle, for the caller to take.
    pub rework: usize,
}

impl Program {
    pub fn new(problem: &Problem, events: &Events, graph: &Graph, set: &Set) -> Self {
        let (mut set, mut walk) = (set.clone(), Chaining::default());
        if !walk.trim(graph, &mut set) {
            set.clear();
        }
        let steps = walk.run(graph, &set).to_vec();
        let (mut conditions, mut outputs) = (IdLists::default(), IdLists::default());
        for &index in &steps {
            let (service, up) = (&problem.services[index], Events::availability(index));
            conditions.push(service.causes.iter().map(|&cause| events.cause(cause)).chain([up]));
            // A certain output comes with the service, so that event will do for it.
            let certain = service.certain_gives().iter().map(|&given| (up, given));
            let uncertain = (events.outputs(problem, index))
                .flat_map(|(event, output)| output.gives.iter().map(move |&given| (event, given)));
            outputs.push(certain.chain(uncertain).filter(|&(_, given)| walk.is_needed(given)));
        }
        let inputs: IdLists<_, _> =
            steps.iter().map(|&service| graph.inputs.of(service).iter().copied()).collect();
        Self {
            conditions,
            quorums: steps.iter().map(|&service| graph.quorums[service]).collect(),
            outputs,
            consumers: inputs.inverted(problem.parameters),
            inputs,
            wanted: problem.wanted.clone(),
            have: IdVec::repeat(Block::NONE, problem.parameters),
            stale: IdVec::repeat(false, steps.len()),
            rework: 0,
        }
    }

    /// The work of one pass.
    pub fn size(&self) -> usize {
        self.conditions.size() + self.inputs.size() + 2 * self.outputs.size() + self.have.len() / 4
    }

    /// The trials that succeed, given those in which each event happens.
    pub fn run(&mut self, events: &[Block]) -> Block {
        self.have.fill(Block::NONE);
        self.stale.fill(true);
        let (mut first_stale, steps) = (0, self.stale.len());
        while first_stale < steps {
            for step in (std::mem::replace(&mut first_stale, steps)..steps).map(StepIx::new) {
                if !self.stale.replace(step, false) {
                    continue;
                }
                let mut runs = self.has_inputs(step);
                for condition in self.conditions.of(step) {
                    runs = runs.and(&events[condition.index()]);
                }
                for &(event, given) in self.outputs.of(step) {
                    if self.have[given].absorb(&runs.and(&events[event.index()])) {
                        for &consumer in self.consumers.of(given) {
                            self.stale[consumer] = true;
                            if consumer <= step {
                                first_stale = first_stale.min(consumer.index());
                                self.rework += 1;
                            }
                        }
                    }
                }
            }
        }
        self.wanted.iter().fold(Block::ALL, |all, &wanted| all.and(&self.have[wanted]))
    }

    #[inline]
    fn has_inputs(&self, step: StepIx) -> Block {
        let inputs = self.inputs.of(step).iter().map(|&input| &self.have[input]);
        if self.quorums[step] == inputs.len() {
            inputs.fold(Block::ALL, Block::and)
        } else {
            at_least(self.quorums[step], inputs)
        }
    }
}

/// The trials that at least `quorum` of the blocks hold. Each trial has a binary counter, which
/// starts that far from overflowing.
fn at_least<'a>(quorum: usize, votes: impl Iterator<Item = &'a Block>) -> Block {
    let overflow = quorum.next_power_of_two();
    let digit =
        |place| if (overflow - quorum) >> place & 1 == 1 { Block::ALL } else { Block::NONE };
    let mut digits: Vec<Block> = (0..overflow.ilog2()).map(digit).collect();
    let mut reached = Block::NONE;
    for &vote in votes {
        let mut carry = vote;
        for digit in &mut digits {
            (*digit, carry) = (digit.xor(&carry), digit.and(&carry));
        }
        reached.absorb(&carry);
    }
    reached
}
