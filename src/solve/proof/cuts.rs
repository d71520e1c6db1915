//! Cuts with no service in common, each of which every success must cross.
//!
//! This is Helmert and Domshlak's LM-cut for unit costs. A *zone* is a set of parameters that
//! success must enter. Its cut is the services that can be the first to produce one of them.

use std::ops::Range;

use crate::ids::IdVec;
use crate::probability::{
    Chaining, Chance, EventIx, Events, Graph, ParameterIx, ServiceIx, Set, Weight,
};
use crate::solve::space::SearchSpace;

/// The most work for one family of cuts. Fewer cuts give a weaker bound, never a wrong one.
const WORK: usize = 4_000_000;

/// How many services that might be chosen one chosen service counts for, in backing a goal.
const CHOSEN_BACKING: f64 = 100.0;

/// A service in a cut.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub service: ServiceIx,
    /// The chance that, given its inputs and its causes, it produces something in the zone.
    pub chance: Chance,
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
    /// How many at the start of the list no chosen service crosses.
    pub missed: usize,
    crossings: Vec<Crossing>,
    events: Vec<EventIx>,
    /// The work of the last [`Self::find`].
    pub work: usize,
    /// Services that count as costing nothing, and so lie in no further cut.
    used: Set,
    walk: Chaining,
    /// For each parameter, the services on the longest chain of its shallowest derivation.
    depth: IdVec<ParameterIx, u32>,
    /// For each service, the input that made it ready.
    support: IdVec<ServiceIx, Option<ParameterIx>>,
    in_zone: IdVec<ParameterIx, bool>,
    seen: Set,
    /// What is wanted, by falling backing.
    goals: Vec<(f64, ParameterIx)>,
    now: Vec<ServiceIx>,
    later: Vec<ServiceIx>,
    open: Vec<ParameterIx>,
}

impl Cuts {
    /// Finds cuts among `allowed` services that can succeed: first those that `chosen` misses,
    /// of which each takes one more service, then the others. Gives up and returns false when
    /// those of the first kind take more than `room` weight.
    pub fn find(&mut self, space: &SearchSpace, allowed: &Set, chosen: &Set, room: Weight) -> bool {
        self.list.clear();
        self.crossings.clear();
        self.events.clear();
        self.work = 0;
        self.used.clone_from(chosen);
        self.order_goals(space, allowed, chosen);
        let mut needed = 0;
        while let Some(cut) = self.next_cut(space, allowed) {
            let weights = self.crossings(&cut).iter().map(|one| space.weights[one.service]);
            needed += weights.min().expect("the allowed services can succeed");
            if needed > room {
                return false;
            }
            self.list.push(cut);
        }
        self.missed = self.list.len();
        if !space.is_certain && !chosen.is_empty() {
            self.used.difference_with(chosen);
            while let Some(cut) = self.next_cut(space, allowed) {
                self.list.push(cut);
            }
        }
        true
    }

    /// The crossings of each cut.
    pub fn all(&self) -> impl Iterator<Item = &[Crossing]> {
        self.list.iter().map(|cut| self.crossings(cut))
    }

    /// Likeliest first.
    pub fn crossings(&self, cut: &Cut) -> &[Crossing] {
        &self.crossings[cut.crossings.clone()]
    }

    /// The events that decide whether a cut is crossed, when the causes hold.
    pub fn events(&self, cut: &Cut) -> &[EventIx] {
        &self.events[cut.events.clone()]
    }

    /// Of equally deep goals, the one with the least backing gives the tightest cut, and leaves the
    /// most services for further ones.
    fn order_goals(&mut self, space: &SearchSpace, allowed: &Set, chosen: &Set) {
        self.goals.clear();
        if let [only] = space.graph.wanted[..] {
            return self.goals.push((0.0, only));
        }
        let backing = |wanted| {
            let producers =
                space.graph.producers.of(wanted).iter().filter(|&&s| allowed.contains(s));
            producers
                .map(|&s| {
                    if chosen.contains(s) {
                        CHOSEN_BACKING * (1.0 + space.problem.services[s].availability.success)
                    } else {
                        1.0
                    }
                })
                .sum()
        };
        self.goals.extend(space.graph.wanted.iter().map(|&wanted| (backing(wanted), wanted)));
        self.goals.sort_by(|first, second| second.0.total_cmp(&first.0));
    }

    fn next_cut(&mut self, space: &SearchSpace, allowed: &Set) -> Option<Cut> {
        let graph = &space.graph;
        if self.work > WORK {
            return None;
        }
        self.measure_depths(graph, allowed);
        let deepest =
            self.goals.iter().map(|(_, wanted)| wanted).max_by_key(|&&wanted| self.depth[wanted]);
        let &goal = deepest.filter(|&&goal| self.depth[goal] > 0)?;
        let (start, first_event) = (self.crossings.len(), self.events.len());
        self.grow_zone(graph, goal);
        let is_shallow = |crossing: &Crossing| {
            self.support[crossing.service].is_none_or(|input| self.depth[input] < self.depth[goal])
        };
        if !self.crossings[start..].iter().all(is_shallow) {
            self.keep_first_crossings(space, allowed, start);
        }

        for crossing in &mut self.crossings[start..] {
            let service = &space.problem.services[crossing.service];
            let enters = |gives: &[ParameterIx]| gives.iter().any(|&given| self.in_zone[given]);
            self.events.push(Events::availability(crossing.service));
            crossing.chance = service.availability;
            if !enters(service.certain_gives()) {
                let mut comes = Chance::NEVER;
                for (event, output) in space.events.outputs(&space.problem, crossing.service) {
                    if enters(&output.gives) {
                        comes = comes.or(output.chance);
                        self.events.push(event);
                    }
                }
                crossing.chance = crossing.chance.and(comes);
                crossing.chance.success = crossing.chance.success.max(0f64.next_up());
            }
        }
        self.crossings[start..].sort_unstable_by(|first, second| {
            let by_chance = second.chance.success.total_cmp(&first.chance.success);
            by_chance.then(first.service.cmp(&second.service))
        });
        self.work += 4 * (self.crossings.len() - start);
        Some(Cut { crossings: start..self.crossings.len(), events: first_event..self.events.len() })
    }

    fn measure_depths(&mut self, graph: &Graph, allowed: &Set) {
        let Self { used, walk, depth, support, now, later, .. } = self;
        self.work += graph.size();
        depth.reset(0, graph.parameters());
        support.reset(None, graph.services());
        walk.start(graph, allowed, |ready| {
            if used.contains(ready) { &mut *now } else { &mut *later }.push(ready);
        });
        for level in 0.. {
            while let Some(service) = now.pop() {
                for &parameter in graph.gives.of(service) {
                    let is_new = walk.arrive(graph, parameter, |ready| {
                        support[ready] = Some(parameter);
                        if used.contains(ready) { &mut *now } else { &mut *later }.push(ready);
                    });
                    if is_new {
                        depth[parameter] = level;
                    }
                }
            }
            // If the used services suffice there is no cut, and no need for further depths.
            if later.is_empty() || level == 0 && graph.wanted.iter().all(|&p| walk.is_reached(p)) {
                later.clear();
                break;
            }
            std::mem::swap(now, later);
        }
    }

    /// Widens the zone until no used service leads into it, and lists the others that do.
    fn grow_zone(&mut self, graph: &Graph, goal: ParameterIx) {
        self.in_zone.reset(false, graph.parameters());
        self.seen.clone_from(&self.used);
        self.seen.clear();
        self.open.push(goal);
        while let Some(parameter) = self.open.pop() {
            if self.in_zone.replace(parameter, true) {
                continue;
            }
            for &service in graph.producers.of(parameter) {
                if !self.walk.is_ready(service) || !self.seen.insert(service) {
                    continue;
                }
                if self.used.insert(service) {
                    self.crossings.push(Crossing { service, chance: Chance::NEVER });
                    continue;
                }
                let support = self.support[service].expect("the zone lies deeper than 0");
                if graph.has_quorum(service) {
                    // The inputs that came earlier are one too few, so it needs one of the others.
                    let is_late =
                        |input: &&_| self.walk.arrival(**input) >= self.walk.arrival(support);
                    self.open.extend(graph.inputs.of(service).iter().filter(is_late));
                } else {
                    self.open.push(support);
                }
            }
        }
    }

    /// Drops the services that cannot run until something in the zone is there.
    fn keep_first_crossings(&mut self, space: &SearchSpace, allowed: &Set, start: usize) {
        let (Self { walk, in_zone, now, .. }, graph) = (&mut *self, &space.graph);
        walk.start(graph, allowed, |ready| now.push(ready));
        while let Some(service) = now.pop() {
            if !space.problem.services[service].certain_gives().iter().any(|&given| in_zone[given])
            {
                for &parameter in graph.gives.of(service).iter().filter(|&&given| !in_zone[given]) {
                    walk.arrive(graph, parameter, |ready| now.push(ready));
                }
            }
        }
        self.work += graph.size();
        let is_late = |crossing: &mut Crossing| !self.walk.is_ready(crossing.service);
        for late in self.crossings.extract_if(start.., is_late) {
            self.used.remove(late.service);
        }
    }
}
