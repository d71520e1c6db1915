//! Which services feed which: an index that never changes once it is built.

use super::{Candidate, ParameterIx, Problem, ServiceIx};
use crate::ids::{Id, IdVec};
use crate::lists::IdLists;

/// The links between services, or other nodes like them, and parameters, in both directions.
#[derive(Clone)]
pub struct Graph<S = ServiceIx> {
    /// For each service.
    pub inputs: IdLists<S, ParameterIx>,
    /// For each service, how many of its inputs it runs on.
    pub quorums: IdVec<S, usize>,
    /// For each service, every parameter it may produce.
    pub gives: IdLists<S, ParameterIx>,
    /// For each parameter.
    pub consumers: IdLists<ParameterIx, S>,
    /// For each parameter.
    pub producers: IdLists<ParameterIx, S>,
    /// As in the problem.
    pub wanted: Vec<ParameterIx>,
}

impl Graph {
    /// Indexes a problem, in linear time.
    pub fn new(problem: &Problem) -> Self {
        let services = || problem.services.iter();
        let inputs = services().map(|service| service.inputs.iter().copied()).collect();
        let gives = services().map(Candidate::gives).collect();
        Self {
            quorums: services().map(Candidate::quorum).collect(),
            ..Self::from_links(inputs, gives, problem.wanted.clone(), problem.parameters)
        }
    }
}

impl<S: Id> Graph<S> {
    /// Indexes nodes that each need all their inputs.
    pub fn from_links(
        inputs: IdLists<S, ParameterIx>,
        gives: IdLists<S, ParameterIx>,
        wanted: Vec<ParameterIx>,
        parameters: usize,
    ) -> Self {
        Self {
            quorums: inputs.keys().map(|node| inputs.of(node).len()).collect(),
            consumers: inputs.inverted(parameters),
            producers: gives.inverted(parameters),
            inputs,
            gives,
            wanted,
        }
    }

    /// The number of services.
    pub fn services(&self) -> usize {
        self.inputs.count()
    }

    /// The number of parameters.
    pub fn parameters(&self) -> usize {
        self.producers.count()
    }

    /// The work of one walk.
    pub fn size(&self) -> usize {
        self.inputs.count() + self.inputs.size() + self.gives.size()
    }

    /// Whether a service runs on fewer than all its inputs.
    #[inline]
    pub fn has_quorum(&self, service: S) -> bool {
        self.quorums[service] < self.inputs.of(service).len()
    }

    /// Numbers the parameters and the services so that those on a cycle with each other share
    /// their number, and every other link leads to a higher one.
    pub fn components(&self) -> (IdVec<ParameterIx, u32>, IdVec<S, u32>) {
        let node = |place: usize| u32::new(place);
        let mut links = IdLists::<u32, u32>::default();
        for parameter in self.consumers.keys() {
            let consumers = self.consumers.of(parameter).iter();
            links.push(consumers.map(|consumer| node(self.parameters() + consumer.index())));
        }
        for service in self.gives.keys() {
            links.push(self.gives.of(service).iter().map(|given| node(given.index())));
        }
        let mut components = links.components();
        let of_services = components.split_off(self.parameters());
        (components.into(), of_services.into())
    }
}
