//! Which parameters are always there by the time another one is.

use std::collections::VecDeque;

use super::{Graph, Problem};

/// The entries that all lists may hold together. Short lists know less, but nothing false.
const ENTRIES: usize = 1 << 20;

/// For each parameter, some that come before it or with it in every execution of every set of
/// services, itself included. Empty for a parameter that nothing can produce.
///
/// The first derivation of a parameter gives its list, and each other one can only shorten it.
pub fn landmarks(problem: &Problem, graph: &mut Graph) -> Vec<Vec<u32>> {
    let longest = (ENTRIES / graph.size().max(1)).max(4);
    let mut lists = vec![Vec::new(); problem.parameters];
    let mut queued = problem.everything();
    let mut queue: VecDeque<u32> = graph.run(&queued).iter().copied().collect();
    let mut known = Known::new(problem.parameters);
    while let Some(index) = queue.pop_front() {
        queued.remove(index as usize);
        let service = &problem.services[index as usize];
        known.truncate(0);
        known.extend(&service.inputs);
        known.extend(service.certain_gives());
        for &input in &service.inputs {
            known.extend(&lists[input as usize]);
        }
        let before_outputs = known.list.len();
        for output in &service.outputs {
            known.truncate(before_outputs);
            known.extend(&output.gives);
            for &parameter in &output.gives {
                let list = &mut lists[parameter as usize];
                let length = list.len();
                if length == 0 {
                    let others = known.list.iter().filter(|&&other| other != parameter);
                    list.push(parameter);
                    list.extend(others.take(longest));
                } else {
                    list.retain(|&landmark| known.holds(landmark));
                }
                if list.len() < length {
                    let consumers = graph.consumers.of(parameter).iter();
                    queue.extend(consumers.filter(|&&consumer| !queued.put(consumer as usize)));
                }
            }
        }
    }
    lists
}

/// A set of parameters that remembers the order they came in, and is cheap to empty.
pub struct Known {
    list: Vec<u32>,
    held: Vec<bool>,
}

impl Known {
    pub fn new(parameters: usize) -> Self {
        Self { list: Vec::new(), held: vec![false; parameters] }
    }

    pub fn holds(&self, parameter: u32) -> bool {
        self.held[parameter as usize]
    }

    pub fn extend(&mut self, parameters: &[u32]) {
        for &parameter in parameters {
            if !std::mem::replace(&mut self.held[parameter as usize], true) {
                self.list.push(parameter);
            }
        }
    }

    pub fn truncate(&mut self, length: usize) {
        for parameter in self.list.drain(length..) {
            self.held[parameter as usize] = false;
        }
    }

    /// Adds the landmarks of everything held, and theirs in turn.
    pub fn close(&mut self, landmarks: &[Vec<u32>]) {
        let mut next = 0;
        while let Some(&parameter) = self.list.get(next) {
            self.extend(&landmarks[parameter as usize]);
            next += 1;
        }
    }
}
