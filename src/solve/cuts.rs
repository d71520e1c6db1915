//! Cuts with no service in common, each of which every success must cross.
//!
//! This is Helmert and Domshlak's LM-cut for unit costs. A *zone* is a set of parameters that
//! success must enter. Its cut is the services that can be the first to produce one of them.

use std::ops::Range;

use super::piece::Piece;
use crate::probability::{Graph, Set};
use crate::rank::Rank;

const NONE: u32 = u32::MAX;
/// The most work for one family of cuts. Fewer cuts give a weaker bound, never a wrong one.
const WORK: usize = 8_000_000;

/// A service in a cut.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub service: u32,
    /// The chance that, given its inputs, it produces something in the zone.
    pub chance: f64,
}

/// Where one cut lies in the lists of its [`Cuts`].
pub struct Cut {
    crossings: Range<usize>,
    events: Range<usize>,
}

/// A family of disjoint cuts, and the space to find them in.
#[derive(Default)]
pub struct Cuts {
    pub list: Vec<Cut>,
    crossings: Vec<Crossing>,
    events: Vec<u32>,
    /// The work of the last [`Self::find`].
    pub work: usize,
    /// Services that count as costing nothing, and so lie in no further cut.
    free: Set,
    /// For each parameter, the services on the longest chain of its shallowest derivation.
    depth: Vec<u32>,
    /// For each service, its deepest input.
    support: Vec<u32>,
    lacking: Vec<u32>,
    in_zone: Vec<bool>,
    now: Vec<u32>,
    later: Vec<u32>,
    ranks: Vec<Rank>,
}

impl Cuts {
    /// Finds cuts among `allowed` services that can succeed: first those that `chosen` misses,
    /// of which each takes one more service, then the others. Gives up and returns false when
    /// there are more than `spare` of the first kind.
    pub fn find(&mut self, piece: &Piece, allowed: &Set, chosen: &Set, spare: usize) -> bool {
        self.list.clear();
        self.crossings.clear();
        self.events.clear();
        self.work = 0;
        self.free.clone_from(chosen);
        while self.add_cut(piece, allowed) {
            if self.list.len() > spare {
                return false;
            }
        }
        if !piece.is_certain && !chosen.is_clear() {
            self.free.difference_with(chosen);
            while self.add_cut(piece, allowed) {}
        }
        true
    }

    /// Likeliest first.
    pub fn crossings(&self, cut: &Cut) -> &[Crossing] {
        &self.crossings[cut.crossings.clone()]
    }

    /// The events that decide whether a cut is crossed.
    pub fn events(&self, cut: &Cut) -> &[u32] {
        &self.events[cut.events.clone()]
    }

    fn add_cut(&mut self, piece: &Piece, allowed: &Set) -> bool {
        let graph = &piece.graph;
        if self.work > WORK {
            return false;
        }
        self.measure_depths(graph, allowed);
        let deepest = graph.wanted.iter().max_by_key(|&&p| self.depth[p as usize]);
        let Some(&goal) = deepest.filter(|&&goal| self.depth[goal as usize] > 0) else {
            return false;
        };
        let (start, first_event) = (self.crossings.len(), self.events.len());
        self.grow_zone(graph, goal);
        let is_shallow = |crossing: &Crossing| {
            let support = self.support[crossing.service as usize];
            support == NONE || self.depth[support as usize] < self.depth[goal as usize]
        };
        if !self.crossings[start..].iter().all(is_shallow) {
            self.keep_first_crossings(piece, allowed, start);
        }

        for crossing in &self.crossings[start..] {
            let service = &piece.problem.services[crossing.service as usize];
            let enters = |gives: &[u32]| gives.iter().any(|&p| self.in_zone[p as usize]);
            let mut comes = f64::from(enters(service.certain_gives()));
            self.events.push(crossing.service);
            if comes == 0.0 {
                let first = piece.output_events[crossing.service as usize];
                for (event, output) in (first..).zip(service.uncertain_outputs()) {
                    if enters(&output.gives) {
                        comes += (1.0 - comes) * output.chance;
                        self.events.push(event);
                    }
                }
            }
            let chance = (service.availability * comes).max(0f64.next_up());
            self.ranks.push(Rank::new(chance, crossing.service));
        }
        self.ranks.sort_unstable();
        for (crossing, rank) in self.crossings[start..].iter_mut().zip(self.ranks.drain(..)) {
            (crossing.service, crossing.chance) = (rank.place() as u32, rank.score());
        }
        self.list.push(Cut {
            crossings: start..self.crossings.len(),
            events: first_event..self.events.len(),
        });
        true
    }

    fn start_walk(&mut self, graph: &Graph, allowed: &Set) {
        self.work += graph.size();
        self.depth.clear();
        self.depth.resize(graph.producers.count(), NONE);
        self.lacking.clear();
        self.lacking.resize(graph.inputs.count(), NONE);
        for service in allowed.ones() {
            self.lacking[service] = graph.inputs.of(service as u32).len() as u32;
        }
    }

    fn measure_depths(&mut self, graph: &Graph, allowed: &Set) {
        self.start_walk(graph, allowed);
        self.support.clear();
        self.support.resize(graph.inputs.count(), NONE);
        for service in allowed.ones().filter(|&s| self.lacking[s] == 0) {
            let queue = if self.free.contains(service) { &mut self.now } else { &mut self.later };
            queue.push(service as u32);
        }
        for depth in 0.. {
            while let Some(service) = self.now.pop() {
                for &parameter in graph.gives.of(service) {
                    if self.depth[parameter as usize] != NONE {
                        continue;
                    }
                    self.depth[parameter as usize] = depth;
                    for &consumer in graph.consumers.of(parameter) {
                        self.lacking[consumer as usize] -= 1;
                        if self.lacking[consumer as usize] == 0 {
                            self.support[consumer as usize] = parameter;
                            let is_free = self.free.contains(consumer as usize);
                            if is_free { &mut self.now } else { &mut self.later }.push(consumer);
                        }
                    }
                }
            }
            if self.later.is_empty() {
                break;
            }
            std::mem::swap(&mut self.now, &mut self.later);
        }
    }

    /// Widens the zone until no free service leads into it, and lists the others that do.
    fn grow_zone(&mut self, graph: &Graph, goal: u32) {
        self.in_zone.clear();
        self.in_zone.resize(graph.producers.count(), false);
        self.now.push(goal);
        while let Some(parameter) = self.now.pop() {
            if std::mem::replace(&mut self.in_zone[parameter as usize], true) {
                continue;
            }
            for &service in graph.producers.of(parameter) {
                if std::mem::replace(&mut self.lacking[service as usize], NONE) != 0 {
                    continue;
                }
                if self.free.put(service as usize) {
                    self.now.push(self.support[service as usize]);
                } else {
                    self.crossings.push(Crossing { service, chance: 0.0 });
                }
            }
        }
    }

    /// Drops the services that cannot run until something in the zone is there.
    fn keep_first_crossings(&mut self, piece: &Piece, allowed: &Set, start: usize) {
        let graph = &piece.graph;
        self.start_walk(graph, allowed);
        self.now.extend(allowed.ones().filter(|&s| self.lacking[s] == 0).map(|s| s as u32));
        while let Some(service) = self.now.pop() {
            let certain = piece.problem.services[service as usize].certain_gives();
            if certain.iter().any(|&p| self.in_zone[p as usize]) {
                continue;
            }
            for &parameter in graph.gives.of(service) {
                if self.in_zone[parameter as usize] || self.depth[parameter as usize] == 0 {
                    continue;
                }
                self.depth[parameter as usize] = 0;
                for &consumer in graph.consumers.of(parameter) {
                    self.lacking[consumer as usize] -= 1;
                    if self.lacking[consumer as usize] == 0 {
                        self.now.push(consumer);
                    }
                }
            }
        }
        let is_late = |crossing: &mut Crossing| self.lacking[crossing.service as usize] != 0;
        for late in self.crossings.extract_if(start.., is_late) {
            self.free.remove(late.service as usize);
        }
    }
}
