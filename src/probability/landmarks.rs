//! Which parameters are always there by the time another one is.

use std::collections::VecDeque;

use super::{Chaining, Graph, ParameterIx, Problem};
use crate::ids::IdVec;
use crate::task::Pace;

/// The entries that all lists may hold together. Short lists know less, but nothing false.
const ENTRIES: usize = 1 << 20;

/// For each parameter, some that come before it or with it in every execution of every set of
/// services, itself included. Empty for a parameter that nothing can produce.
pub type Landmarks = IdVec<ParameterIx, Vec<ParameterIx>>;

/// The first derivation of a parameter gives its list, and each other one can only shorten it.
pub async fn landmarks(problem: &Problem, graph: &Graph, pace: &Pace) -> Landmarks {
    let longest = (ENTRIES / graph.size().max(1)).max(4);
    let mut lists = Landmarks::repeat(Vec::new(), problem.parameters);
    let mut queued = problem.everything();
    let mut queue: VecDeque<_> = Chaining::default().run(graph, &queued).iter().copied().collect();
    let mut known = Known::new(problem.parameters);
    while let Some(index) = queue.pop_front() {
        queued.remove(index);
        let service = &problem.services[index];
        known.truncate(0);
        known.extend(service.certain_inputs());
        known.extend(service.certain_gives());
        let mut work = 10;
        for &input in service.certain_inputs() {
            known.extend(&lists[input]);
            work += lists[input].len();
        }
        let before_outputs = known.list.len();
        for output in &service.outputs {
            known.truncate(before_outputs);
            known.extend(&output.gives);
            for &parameter in &output.gives {
                let list = &mut lists[parameter];
                let length = list.len();
                if length == 0 {
                    let others = known.list.iter().filter(|&&other| other != parameter);
                    list.push(parameter);
                    list.extend(others.take(longest));
                } else {
                    list.retain(|&landmark| known.holds(landmark));
                }
                work += 1 + length;
                if list.len() < length {
                    let consumers = graph.consumers.of(parameter);
                    queue.extend(consumers.iter().filter(|&&consumer| queued.insert(consumer)));
                    work += consumers.len();
                }
            }
        }
        pace.spend(work).await;
    }
    lists
}

/// A set of parameters that remembers the order they came in, and is cheap to empty.
pub struct Known {
    list: Vec<ParameterIx>,
    held: IdVec<ParameterIx, bool>,
}

impl Known {
    pub fn new(parameters: usize) -> Self {
        Self { list: Vec::new(), held: IdVec::repeat(false, parameters) }
    }

    pub fn holds(&self, parameter: ParameterIx) -> bool {
        self.held[parameter]
    }

    pub fn extend(&mut self, parameters: &[ParameterIx]) {
        for &parameter in parameters {
            if !self.held.replace(parameter, true) {
                self.list.push(parameter);
            }
        }
    }

    pub fn truncate(&mut self, length: usize) {
        for parameter in self.list.drain(length..) {
            self.held[parameter] = false;
        }
    }

    /// Adds the landmarks of everything held, and theirs in turn.
    pub fn close(&mut self, landmarks: &Landmarks) {
        let mut next = 0;
        while let Some(&parameter) = self.list.get(next) {
            self.extend(&landmarks[parameter]);
            next += 1;
        }
    }
}
