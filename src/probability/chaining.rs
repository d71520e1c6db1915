//! Forward chaining: run whatever can run, until nothing changes.

use super::{Graph, ParameterIx, ServiceIx};
use crate::ids::{Id, IdSet, IdVec};

const NOT_YET: u32 = u32::MAX;

/// The state of one walk over a [`Graph`], kept so that the next needs no new memory.
///
/// [`Self::run`] takes services as they become ready. Walks with an agenda of their own, by depth
/// or by cost, call [`Self::start`] and then [`Self::arrive`].
#[derive(Clone, Default)]
pub struct Chaining<S = ServiceIx> {
    /// For each service, the inputs that it still waits for. A quorum can go below 0.
    lacking: IdVec<S, isize>,
    /// For each parameter, how many arrived before it.
    arrivals: IdVec<ParameterIx, u32>,
    arrived: u32,
    order: Vec<S>,
    needed: IdVec<ParameterIx, bool>,
    open: Vec<ParameterIx>,
}

impl<S: Id> Chaining<S> {
    /// Begins a walk over the `allowed` services, and names those that are ready at once.
    #[inline]
    pub fn start(&mut self, graph: &Graph<S>, allowed: &IdSet<S>, mut ready: impl FnMut(S)) {
        self.arrived = 0;
        self.arrivals.reset(NOT_YET, graph.parameters());
        self.lacking.reset(isize::MAX, graph.services());
        for service in allowed.members() {
            self.lacking[service] = graph.quorums[service].cast_signed();
            if self.lacking[service] == 0 {
                ready(service);
            }
        }
    }

    /// Notes that a parameter is there, and names the services that this makes ready.
    /// False if it was there already.
    #[inline]
    pub fn arrive(
        &mut self,
        graph: &Graph<S>,
        parameter: ParameterIx,
        mut ready: impl FnMut(S),
    ) -> bool {
        if self.is_reached(parameter) {
            return false;
        }
        self.arrivals[parameter] = self.arrived;
        self.arrived += 1;
        for &consumer in graph.consumers.of(parameter) {
            let lacking = &mut self.lacking[consumer];
            *lacking -= 1;
            if *lacking == 0 {
                ready(consumer);
            }
        }
        true
    }

    /// Runs `services` with nothing failing, and returns those that ran, in order.
    pub fn run(&mut self, graph: &Graph<S>, services: &IdSet<S>) -> &[S] {
        let mut order = std::mem::take(&mut self.order);
        order.clear();
        self.start(graph, services, |ready| order.push(ready));
        let mut next = 0;
        while let Some(&service) = order.get(next) {
            next += 1;
            for &parameter in graph.gives.of(service) {
                self.arrive(graph, parameter, |ready| order.push(ready));
            }
        }
        self.order = order;
        &self.order
    }

    /// Whether `services` can succeed at all.
    pub fn works(&mut self, graph: &Graph<S>, services: &IdSet<S>) -> bool {
        self.run(graph, services);
        graph.wanted.iter().all(|&wanted| self.is_reached(wanted))
    }

    /// Drops the services that cannot run or that lead to nothing wanted. If they cannot succeed
    /// at all, it leaves them as they are and returns false.
    pub fn trim(&mut self, graph: &Graph<S>, services: &mut IdSet<S>) -> bool {
        if !self.works(graph, services) {
            return false;
        }
        services.clear();
        self.needed.reset(false, graph.parameters());
        self.open.clone_from(&graph.wanted);
        while let Some(parameter) = self.open.pop() {
            if self.needed.replace(parameter, true) {
                continue;
            }
            for &service in graph.producers.of(parameter) {
                if self.is_ready(service) && services.insert(service) {
                    self.open.extend(graph.inputs.of(service));
                }
            }
        }
        true
    }

    /// Whether a service is in the walk, and has enough of its inputs.
    #[inline]
    pub fn is_ready(&self, service: S) -> bool {
        self.lacking[service] <= 0
    }

    /// Whether the walk has produced a parameter.
    #[inline]
    pub fn is_reached(&self, parameter: ParameterIx) -> bool {
        self.arrivals[parameter] != NOT_YET
    }

    /// Whether enough of a service's inputs are there, be it in the walk or not.
    pub fn could_run(&self, graph: &Graph<S>, service: S) -> bool {
        let there = graph.inputs.of(service).iter().filter(|&&input| self.is_reached(input));
        there.count() >= graph.quorums[service]
    }

    /// Sorts parameters by when they came, and those that never did last.
    #[inline]
    pub fn arrival(&self, parameter: ParameterIx) -> u32 {
        self.arrivals[parameter]
    }

    /// Whether a parameter is wanted, or an input of what the last successful trim kept.
    #[inline]
    pub fn is_needed(&self, parameter: ParameterIx) -> bool {
        self.needed[parameter]
    }
}
