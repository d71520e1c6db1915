//! Local search: add a few services or a new route, then drop whatever is missed least.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::judge::Judge;
use super::piece::Piece;
use super::plan::cheap_plan;
use crate::probability::{Member, Set};

/// The chance, each move, of going back to the best set known.
const RESTART: f64 = 0.03;
/// The chance, each move, that a service's loss is measured again for no reason.
const FORGET: f64 = 0.05;
/// How much worse a move may be and still be taken, in what one more service would gain.
const TOLERANCE: f64 = 0.3;
/// The most backups that a move adds for a new route.
const BACKUPS_FOR_NEW: usize = 16;
/// The most work for one run of drops, so that a huge piece gives an answer too.
const SHRINK_WORK: u64 = 60_000_000;

/// A walk among the sets of one piece.
pub struct Walk {
    rng: Rng,
    current: Option<Set>,
    /// For each service, what the logarithm of the probability lost when it was last dropped.
    /// These change slowly, so only the lowest need measuring again.
    losses: Vec<f64>,
}

impl Walk {
    pub fn new(services: usize) -> Self {
        Self { rng: Rng::with_seed(0), current: None, losses: vec![0.0; services] }
    }

    /// Surrounds a set with backups until it is `ample`, then thins it out until it is below `floor`.
    pub async fn sweep(&mut self, judge: &mut Judge<'_>, mut set: Set, floor: f64, ample: f64) {
        while judge.score(&set).await < ample && !set.is_full() {
            let backups = backups(judge.piece, &set);
            if backups.is_empty() {
                set.insert_range(..);
            }
            // The earliest are the most reliable.
            set.extend(backups.into_iter().take(32 + 3 * set.count_ones(..)));
        }
        self.shrink(judge, set, 0, floor, None).await;
    }

    /// One move in search of a likelier set of `size` services.
    pub async fn step(&mut self, judge: &mut Judge<'_>, size: usize) {
        judge.tools.pace.spend(20 * judge.piece.graph.size()).await;
        let Some((best, start)) = judge.table.best(size + 1) else {
            return;
        };
        if self.chance(RESTART) {
            self.restart();
        }
        let current = self.current.get_or_insert_with(|| start.clone()).clone();
        let mut set = current.clone();
        let mut pinned = None;
        match self.rng.u32(0..4) {
            0 => self.reroute(judge.piece, &mut set, true),
            1 => {
                pinned = self.add_route(judge.piece, &mut set).filter(|_| self.rng.bool());
            }
            2 if self.rng.bool() => self.reroute(judge.piece, &mut set, false),
            _ => {}
        }
        self.add_backups(judge.piece, &mut set, &current, size);
        self.forget_losses_near(judge.piece, &set, &current);

        let (score, set) = self.shrink(judge, set, size, 0.0, pinned).await;
        let before = judge.score(&current).await;

        let step = (best / judge.table.at(size)).min(2.0) - 1.0;
        let tolerance = 1.0 + step * TOLERANCE * self.rng.f64();
        if set.count_ones(..) <= size
            && (score * tolerance >= before || current.count_ones(..) > size)
        {
            self.current = Some(set);
        }
    }

    /// Makes the next move start from the best set known.
    pub fn restart(&mut self) {
        self.current = None;
    }

    fn chance(&mut self, chance: f64) -> bool {
        self.rng.f64() < chance
    }

    fn pick(&mut self, items: &[usize]) -> Option<usize> {
        (!items.is_empty()).then(|| items[self.rng.u32(..items.len() as u32) as usize])
    }

    fn random_costs(&mut self, piece: &Piece, set: &Set) -> Vec<f64> {
        let services = piece.problem.services.iter().enumerate();
        let cost = |(place, service): (usize, &Member)| {
            let usual = if set.contains(place) { 0.05 } else { 2.0 - service.availability };
            usual * (0.3 + self.rng.f64())
        };
        services.map(cost).collect()
    }

    /// Drops every producer of some parameter, or just one, and finds another way.
    fn reroute(&mut self, piece: &mut Piece, set: &mut Set, all_producers: bool) {
        let Some(service) = self.pick(&set.difference(&piece.required).collect::<Vec<_>>()) else {
            return;
        };
        let mut allowed = piece.problem.everything();
        allowed.remove(service);
        if all_producers {
            piece.graph.trim(&mut set.clone());
            let gives = piece.graph.gives.of(service as u32).iter();
            let needed = gives.filter(|&&p| piece.graph.is_needed(p)).map(|&p| p as usize);
            let Some(parameter) = self.pick(&needed.collect::<Vec<_>>()) else {
                return;
            };
            for &producer in piece.graph.producers.of(parameter as u32) {
                let is_twin =
                    piece.graph.inputs.of(producer) == piece.graph.inputs.of(service as u32);
                if is_twin || set.contains(producer as usize) {
                    allowed.remove(producer as usize);
                }
            }
        }
        let costs = self.random_costs(piece, set);
        if let Some(plan) = cheap_plan(&mut piece.graph, &allowed, &costs) {
            set.intersect_with(&allowed);
            set.union_with(&plan);
            piece.trim(set);
        }
    }

    /// Adds some service, with others that feed it and that carry its output on. Returns it.
    fn add_route(&mut self, piece: &mut Piece, set: &mut Set) -> Option<usize> {
        let seed = self.pick(&set.zeroes().collect::<Vec<_>>())?;
        piece.graph.trim(&mut set.clone());
        let (mut wider, mut last) = (set.clone(), seed);
        let mut inputs = Vec::new();
        while !wider.put(last) {
            let graph = &piece.graph;
            inputs.extend(graph.inputs.of(last as u32));
            let gives = graph.gives.of(last as u32);
            if gives.iter().any(|&p| graph.is_needed(p)) && self.chance(0.6) {
                break;
            }
            let consumers = gives.iter().flat_map(|&p| graph.consumers.of(p));
            let outside = consumers.map(|&c| c as usize).filter(|&c| !wider.contains(c));
            last = self.pick(&outside.collect::<Vec<_>>()).unwrap_or(last);
        }
        let costs = self.random_costs(piece, &wider);
        let wanted = std::mem::replace(&mut piece.graph.wanted, inputs);
        let feeders = cheap_plan(&mut piece.graph, &piece.problem.everything(), &costs);
        piece.graph.wanted = wanted;
        wider.union_with(&feeders?);
        piece.trim(&mut wider);
        *set = wider;
        Some(seed)
    }

    /// Adds backups for what is new since `before`, those that were missed most, and a few others.
    fn add_backups(&mut self, piece: &mut Piece, set: &mut Set, before: &Set, size: usize) {
        let mut backups = backups(piece, set);
        let graph = &piece.graph;
        let mut is_new = vec![false; graph.producers.count()];
        for service in set.difference(before) {
            for &parameter in graph.gives.of(service as u32) {
                is_new[parameter as usize] = graph.is_needed(parameter);
            }
        }
        let (mut room, mut others) = (BACKUPS_FOR_NEW, Vec::new());
        while !backups.is_empty() {
            let place = self.rng.u32(..backups.len() as u32) as usize;
            let backup = backups.swap_remove(place);
            if room > 0 && graph.gives.of(backup as u32).iter().any(|&p| is_new[p as usize]) {
                set.insert(backup);
                room -= 1;
            } else {
                others.push(backup);
            }
        }
        set.extend(others.split_off(others.len().saturating_sub(self.rng.u32(1..8) as usize)));
        let shortfall = (size + 1).saturating_sub(set.intersection(before).count());
        let mut missed: BinaryHeap<_> =
            others.iter().map(|&s| (self.losses[s].to_bits(), s)).collect();
        set.extend(std::iter::from_fn(|| missed.pop()).take(shortfall.min(12) + 1).map(|(_, s)| s));
    }

    /// Marks for measuring the services that are new, or that share an output with a new one.
    fn forget_losses_near(&mut self, piece: &Piece, set: &Set, before: &Set) {
        let graph = &piece.graph;
        let mut chosen_producers = vec![0; graph.producers.count()];
        for &parameter in before.ones().flat_map(|s| graph.gives.of(s as u32)) {
            chosen_producers[parameter as usize] += 1;
        }
        for service in set.difference(before) {
            self.losses[service] = 0.0;
            // A parameter with many producers was not what any of them was kept for.
            let scarce = graph
                .gives
                .of(service as u32)
                .iter()
                .filter(|&&p| chosen_producers[p as usize] <= 4);
            for &rival in scarce.flat_map(|&p| graph.producers.of(p)) {
                if set.contains(rival as usize) {
                    self.losses[rival as usize] = 0.0;
                }
            }
        }
        for service in set.ones() {
            if self.chance(FORGET) {
                self.losses[service] = 0.0;
            }
        }
    }

    /// Drops the service that is missed least, with all that it leaves useless, until the set has
    /// `size` services or scores below `floor`.
    async fn shrink(
        &mut self,
        judge: &mut Judge<'_>,
        mut set: Set,
        size: usize,
        floor: f64,
        pinned: Option<usize>,
    ) -> (f64, Set) {
        let mut score = judge.score(&set).await;
        let droppable = set.difference(&judge.piece.required).filter(|&s| Some(s) != pinned);
        // Losses are never negative, so their bits sort as they do.
        let mut queue: BinaryHeap<_> =
            droppable.map(|s| Reverse((self.losses[s].to_bits(), s))).collect();
        let mut least: Option<(usize, f64, Set)> = None;
        let until = judge.tools.pace.spent() + SHRINK_WORK;
        while set.count_ones(..) > size && score >= floor && judge.tools.pace.spent() < until {
            let next = queue.peek().map_or(f64::INFINITY, |entry| f64::from_bits(entry.0.0));
            if let Some((_, smaller_score, smaller)) =
                least.take_if(|least| self.losses[least.0] <= next)
            {
                (score, set) = (smaller_score, smaller);
                continue;
            }
            let Some(Reverse((_, service))) = queue.pop() else {
                break;
            };
            if !set.contains(service) {
                continue;
            }
            let mut smaller = set.clone();
            smaller.remove(service);
            judge.tools.pace.spend(judge.piece.graph.size()).await;
            if !judge.piece.trim(&mut smaller) {
                self.losses[service] = f64::MAX;
                continue;
            }
            let smaller_score = judge.score(&smaller).await;
            // Going past the size or the floor earns nothing, or a whole route would go for one service.
            let kept = if smaller_score < floor {
                set.count_ones(..) - 1
            } else {
                smaller.count_ones(..).max(size)
            };
            let dropped = set.count_ones(..) - kept;
            self.losses[service] = libm::log(score / smaller_score).max(0.0).abs() / dropped as f64;
            let mut rival = Some((service, smaller_score, smaller));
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

/// The services outside a working set that could run on its parameters and give one that it needs.
/// Leaves the piece's graph knowing what the set needs.
fn backups(piece: &mut Piece, set: &Set) -> Vec<usize> {
    piece.graph.trim(&mut set.clone());
    let graph = &piece.graph;
    let fits = |&service: &usize| {
        graph.inputs.of(service as u32).iter().all(|&p| graph.is_reached(p))
            && graph.gives.of(service as u32).iter().any(|&p| graph.is_needed(p))
    };
    set.zeroes().filter(fits).collect()
}
