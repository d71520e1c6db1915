//! A walk among sets: add a few services or a new route, then drop whatever is missed least.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::LN_2;

use fastrand::Rng;

use super::moves::{add_route, backups, draw, reroute};
use super::scorer::Scorer;
use crate::ids::{IdSet, IdVec};
use crate::probability::{IMPOSSIBLE, LogChance, ServiceIx, Set, Weight};
use crate::rank::ranked;
use crate::solve::space::SearchSpace;

/// The chance, each move, of going back to the best set known.
const RESTART: f64 = 0.03;
/// The chance, each move, that a service's loss is measured again for no reason.
const FORGET: f64 = 0.05;
/// How much worse a move may be and still be taken, in what one more service would gain.
const TOLERANCE: f64 = 0.3;
/// The most backups that a move adds for a new route.
const BACKUPS_FOR_NEW: usize = 16;
/// The most work for one run of drops, so that a huge part gives an answer too.
const SHRINK_WORK: u64 = 60_000_000;

pub struct Walk {
    rng: Rng,
    current: Option<Set>,
    /// For each service, what the score lost for each unit of weight when it was last dropped.
    /// These change slowly, so only the lowest need measuring again.
    losses: IdVec<ServiceIx, f64>,
}

impl Walk {
    pub fn new(services: usize) -> Self {
        Self { rng: Rng::with_seed(0), current: None, losses: IdVec::repeat(0.0, services) }
    }

    /// Surrounds a set with backups until it is `ample`, then thins it out until it is below `floor`.
    pub async fn sweep(
        &mut self,
        scorer: &mut Scorer<'_>,
        mut set: Set,
        floor: LogChance,
        ample: LogChance,
    ) {
        while scorer.score(&set).await < ample && !set.is_full() {
            let backups = ranked(backups(scorer.space, &set), |&s| scorer.space.reliabilities[s]);
            if backups.is_empty() {
                set = scorer.space.problem.everything();
            }
            set.extend(backups.into_iter().take(32 + 3 * set.count()));
        }
        self.shrink(scorer, set, 0, floor, None).await;
    }

    /// One move in search of a likelier set within `budget`.
    pub async fn step(&mut self, scorer: &mut Scorer<'_>, budget: Weight) {
        scorer.context.pace.spend(20 * scorer.space.graph.size()).await;
        let Some(start) = scorer.table.best(budget + scorer.space.usual_weight) else {
            return;
        };
        if self.rng.f64() < RESTART {
            self.restart();
        }
        let current = self.current.get_or_insert_with(|| start.detail.1.clone()).clone();
        let (with_one_more, mut set, mut pinned) = (start.merit, current.clone(), None);
        let (rng, space) = (&mut self.rng, &mut *scorer.space);
        match rng.u32(0..8) {
            kind @ 0..3 => drop(reroute(rng, space, &mut set, kind < 2)),
            3..5 => pinned = add_route(rng, space, &mut set).filter(|_| rng.bool()),
            _ => {}
        }
        self.add_backups(space, &mut set, &current, budget);
        self.forget_losses_near(space, &set, &current);

        let (score, set) = self.shrink(scorer, set, budget, IMPOSSIBLE, pinned).await;
        let before = scorer.score(&current).await;

        let gain = (with_one_more - scorer.table.at(budget)).min(LN_2);
        let is_acceptable = score + gain * TOLERANCE * self.rng.f64() >= before;
        let fits = |set: &Set| scorer.space.weight(set) <= budget;
        if fits(&set) && (is_acceptable || !fits(&current)) {
            self.current = Some(set);
        }
    }

    /// Makes the next move start from the best set known.
    pub fn restart(&mut self) {
        self.current = None;
    }

    /// Adds backups for what is new since `before`, those that were missed most, and a few others.
    fn add_backups(
        &mut self,
        space: &mut SearchSpace,
        set: &mut Set,
        before: &Set,
        budget: Weight,
    ) {
        let mut backups = backups(space, set);
        let graph = &space.graph;
        let new_gives = set.difference(before).flat_map(|service| graph.gives.of(service)).copied();
        let new = IdSet::of(graph.parameters(), new_gives.filter(|&p| space.walk.is_needed(p)));
        let (mut room, mut others) = (BACKUPS_FOR_NEW, Vec::new());
        while !backups.is_empty() {
            let backup = backups.swap_remove(draw(&mut self.rng, backups.len()));
            if room > 0 && graph.gives.of(backup).iter().any(|&given| new.contains(given)) {
                set.insert(backup);
                room -= 1;
            } else {
                others.push(backup);
            }
        }
        set.extend(others.split_off(others.len().saturating_sub(1 + draw(&mut self.rng, 7))));
        let kept: Weight =
            set.members().filter(|&s| before.contains(s)).map(|s| space.weights[s]).sum();
        let shortfall = (budget + space.usual_weight).saturating_sub(kept) / space.usual_weight;
        let most_missed = ranked(others, |&service| self.losses[service]);
        set.extend(most_missed.into_iter().take(shortfall.min(12) as usize + 1));
    }

    /// Marks for measuring the services that are new, or that share an output with a new one.
    fn forget_losses_near(&mut self, space: &SearchSpace, set: &Set, before: &Set) {
        let graph = &space.graph;
        let mut chosen_producers = IdVec::repeat(0, graph.parameters());
        for &parameter in before.members().flat_map(|service| graph.gives.of(service)) {
            chosen_producers[parameter] += 1;
        }
        let mut seen = IdSet::none(graph.parameters());
        for service in set.difference(before) {
            self.losses[service] = 0.0;
            // A parameter with many producers was not what any of them was kept for.
            let gives = graph.gives.of(service).iter().copied();
            let scarce = gives.filter(|&given| chosen_producers[given] <= 4 && seen.insert(given));
            for &rival in scarce.flat_map(|given| graph.producers.of(given)) {
                if set.contains(rival) {
                    self.losses[rival] = 0.0;
                }
            }
        }
        for service in set.members() {
            if self.rng.f64() < FORGET {
                self.losses[service] = 0.0;
            }
        }
    }

    /// Drops the service that is missed least for its weight, with all that it leaves useless, until
    /// the set is within `budget` or scores below `floor`.
    async fn shrink(
        &mut self,
        scorer: &mut Scorer<'_>,
        mut set: Set,
        budget: Weight,
        floor: LogChance,
        pinned: Option<ServiceIx>,
    ) -> (LogChance, Set) {
        let (mut score, mut weight) = (scorer.score(&set).await, scorer.space.weight(&set));
        let droppable = set.difference(&scorer.space.free).filter(|&s| Some(s) != pinned);
        // Losses are never negative, so their bits sort as they do.
        let mut queue: BinaryHeap<_> =
            droppable.map(|s| Reverse((self.losses[s].to_bits(), s))).collect();
        let mut least: Option<(ServiceIx, LogChance, Set)> = None;
        let until = scorer.context.after(SHRINK_WORK);
        while weight > budget && score >= floor && scorer.context.is_before(until) {
            let next = queue.peek().map_or(f64::INFINITY, |entry| f64::from_bits(entry.0.0));
            if let Some((_, lower, lighter)) = least.take_if(|least| self.losses[least.0] <= next) {
                (score, weight, set) = (lower, scorer.space.weight(&lighter), lighter);
                continue;
            }
            let Some(Reverse((_, service))) = queue.pop() else {
                break;
            };
            if !set.contains(service) {
                continue;
            }
            let mut lighter = set.clone();
            lighter.remove(service);
            scorer.context.pace.spend(scorer.space.graph.size()).await;
            if !scorer.space.trim(&mut lighter) {
                self.losses[service] = f64::MAX;
                continue;
            }
            let lower = scorer.score(&lighter).await;
            // Going past the budget or the floor earns nothing, or a whole route would go for one service.
            let saved = if lower < floor {
                scorer.space.weights[service]
            } else {
                weight - scorer.space.weight(&lighter).max(budget)
            };
            self.losses[service] = (score - lower).max(0.0).abs() / saved as f64;
            let mut rival = Some((service, lower, lighter));
            if least.as_ref().is_none_or(|least| self.losses[service] < self.losses[least.0]) {
                std::mem::swap(&mut least, &mut rival);
            }
            queue.extend(
                rival.map(|(service, ..)| Reverse((self.losses[service].to_bits(), service))),
            );
        }
        (score, set)
    }
}
