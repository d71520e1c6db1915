//! Which services feed which, for walks that are repeated many times.

use super::problem::sort_unique;
use super::{Problem, Set};
use crate::lists::Lists;

/// The links of a [`Problem`] in both directions, with no numbers.
#[derive(Clone)]
pub struct Graph {
    /// For each service.
    pub inputs: Lists,
    /// For each service, every parameter it may produce.
    pub gives: Lists,
    /// For each parameter.
    pub consumers: Lists,
    /// For each parameter.
    pub producers: Lists,
    /// As in the problem.
    pub wanted: Vec<u32>,
    lacking: Vec<u32>,
    order: Vec<u32>,
    reached: Vec<bool>,
    needed: Vec<bool>,
    open: Vec<u32>,
}

impl Graph {
    /// Indexes a problem, in linear time.
    pub fn new(problem: &Problem) -> Self {
        let (mut inputs, mut gives) = (Lists::default(), Lists::default());
        let mut all = Vec::new();
        for service in &problem.services {
            inputs.push(service.inputs.iter().copied());
            all.extend(service.outputs.iter().flat_map(|output| &output.gives));
            sort_unique(&mut all);
            gives.push(all.drain(..));
        }
        Self {
            consumers: inputs.inverted(problem.parameters),
            producers: gives.inverted(problem.parameters),
            inputs,
            gives,
            wanted: problem.wanted.clone(),
            lacking: vec![0; problem.services.len()],
            order: Vec::new(),
            reached: vec![false; problem.parameters],
            needed: vec![false; problem.parameters],
            open: Vec::new(),
        }
    }

    /// The work of one walk.
    pub fn size(&self) -> usize {
        self.inputs.count() + self.inputs.size() + self.gives.size()
    }

    /// Runs `services` with nothing failing, and returns those that ran, in order.
    pub fn run(&mut self, services: &Set) -> &[u32] {
        self.order.clear();
        self.reached.fill(false);
        self.lacking.fill(u32::MAX);
        for service in services.ones() {
            self.lacking[service] = self.inputs.of(service as u32).len() as u32;
            if self.lacking[service] == 0 {
                self.order.push(service as u32);
            }
        }
        let mut next = 0;
        while let Some(&service) = self.order.get(next) {
            next += 1;
            for &parameter in self.gives.of(service) {
                if std::mem::replace(&mut self.reached[parameter as usize], true) {
                    continue;
                }
                for &consumer in self.consumers.of(parameter) {
                    self.lacking[consumer as usize] -= 1;
                    if self.lacking[consumer as usize] == 0 {
                        self.order.push(consumer);
                    }
                }
            }
        }
        &self.order
    }

    /// Whether `services` can succeed at all.
    pub fn works(&mut self, services: &Set) -> bool {
        self.run(services);
        self.wanted.iter().all(|&wanted| self.is_reached(wanted))
    }

    /// Drops the services that cannot run or that lead to nothing wanted. If they cannot succeed
    /// at all, it leaves them as they are and returns false.
    pub fn trim(&mut self, services: &mut Set) -> bool {
        if !self.works(services) {
            return false;
        }
        services.clear();
        self.needed.fill(false);
        self.open.clone_from(&self.wanted);
        while let Some(parameter) = self.open.pop() {
            if std::mem::replace(&mut self.needed[parameter as usize], true) {
                continue;
            }
            for &service in self.producers.of(parameter) {
                if self.lacking[service as usize] == 0 && !services.put(service as usize) {
                    self.open.extend(self.inputs.of(service));
                }
            }
        }
        true
    }

    /// Whether the last walk produced a parameter.
    pub fn is_reached(&self, parameter: u32) -> bool {
        self.reached[parameter as usize]
    }

    /// Whether a parameter is wanted, or an input of what the last successful trim kept.
    pub fn is_needed(&self, parameter: u32) -> bool {
        self.needed[parameter as usize]
    }
}
