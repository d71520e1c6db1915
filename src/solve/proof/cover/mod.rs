//! The lightest set that can succeed at all: the answer at target 0, and a bound at any other.
//!
//! Backups are of no use here, so dominated services go for good, and what is left often falls
//! into smaller parts again. In each, branching, [`hitting`] sets and local search take turns.

pub mod hitting;
mod relaxation;

use std::collections::VecDeque;

use fastrand::Rng;
use hitting::Hitting;

use super::Claim;
use super::branch::Branch;
use super::dominance::stand_ins;
use super::spread::ceiling_by_cuts;
use crate::ids::Id;
use crate::network::ServiceId;
use crate::on_demand;
use crate::probability::{Chance, ServiceIx, Set, Weight};
use crate::rank::sort_rising;
use crate::solve::context::SearchContext;
use crate::solve::frontier::Frontier;
use crate::solve::plan::cheap_plan;
use crate::solve::space::SearchSpace;
use crate::task::Pace;

/// How often to drop dominated services and split again. A limit keeps the work linear.
const ROUNDS: usize = 6;
/// The turns that branching gets before the search for a set that crosses all cuts joins in.
const HEAD_START: u32 = 2;

/// The search for a lightest plan of one part.
#[derive(Default)]
pub struct Cover {
    /// The services that need no more search, and their weight.
    settled: Vec<ServiceId>,
    settled_weight: Weight,
    open: VecDeque<OpenCover>,
}

struct OpenCover {
    space: SearchSpace,
    /// Its one set is the lightest plan so far, and its ceiling starts at the lower bound.
    frontier: Frontier,
    /// Searches for a plan of the least weight, and for any that is lighter than the one in hand.
    branches: [Option<(Weight, Branch)>; 2],
    hitting: Option<Hitting>,
    rng: Rng,
    turns: u32,
}

impl Cover {
    pub async fn new(whole: &SearchSpace, pace: &Pace) -> Self {
        let failures = whole.problem.services.iter().map(|s| (s.id, s.reliability().failure));
        let failures: rustc_hash::FxHashMap<_, _> = failures.collect();
        // Where services tie, dominance takes the earlier.
        let mut certain = whole.problem.clone().at_best();
        sort_rising(&mut certain.services, |service| failures[&service.id]);

        let (mut cover, mut todo) = (Self::default(), vec![(certain, 0)]);
        while let Some((problem, round)) = todo.pop() {
            let space = SearchSpace::new(problem);
            pace.spend(20 * space.graph.size()).await;
            let betters = stand_ins(&space, pace).await;
            // Without its causes, a part may fall apart even if no service is dominated.
            let had_causes = round == 0 && !whole.problem.causes.is_empty();
            if (betters.size() > 0 || had_causes) && round < ROUNDS {
                let kept = betters.keys().filter(|&service| betters.of(service).is_empty());
                let rest = space.problem.only(&Set::of(space.services(), kept));
                let factors = rest.into_factors(pace).await.expect("each service left a stand-in");
                todo.extend(factors.parts.into_iter().map(|part| (part, round + 1)));
            } else {
                cover.keep(OpenCover::new(space, pace).await);
            }
        }
        cover
    }

    /// The best plan so far. It may leave out free services that it does not need.
    pub fn plan(&self) -> impl Iterator<Item = ServiceId> {
        let open = self.open.iter().flat_map(|open| open.space.problem.ids(open.plan()));
        self.settled.iter().copied().chain(open)
    }

    /// No plan is lighter.
    pub fn least(&self) -> Weight {
        self.settled_weight + self.open.iter().map(OpenCover::least).sum::<Weight>()
    }

    pub fn is_proved(&self) -> bool {
        self.open.is_empty()
    }

    /// Searches for about `work`.
    pub async fn advance(&mut self, work: u64, context: &mut SearchContext) {
        let until = context.after(work);
        while context.is_before(until)
            && let Some(mut open) = self.open.pop_front()
        {
            open.take_turn(work, context).await;
            self.keep(open);
        }
    }

    fn keep(&mut self, open: OpenCover) {
        if open.is_proved() {
            self.settled.extend(open.space.problem.ids(open.plan()));
            // If the bound were above the plan, the part's frontier would show the contradiction.
            self.settled_weight += open.least();
        } else {
            self.open.push_back(open);
        }
    }
}

impl OpenCover {
    async fn new(mut space: SearchSpace, pace: &Pace) -> Self {
        // Earlier services are the more reliable.
        let charge = |(place, &weight): (ServiceIx, &Weight)| {
            weight as f64 * (1.0 + place.index() as f64 * 1e-9)
        };
        let charges = space.weights.entries().map(charge).collect();
        let plan = cheap_plan(&space.graph, &mut space.walk, &space.problem.everything(), &charges);
        pace.spend(12 * space.graph.size()).await;
        let (ceiling, work) = ceiling_by_cuts(&space);
        pace.spend(work).await;
        let (frontier, rng) = (Frontier::new(ceiling), Rng::with_seed(0));
        let mut open =
            Self { space, frontier, branches: [None, None], hitting: None, rng, turns: 0 };
        open.offer(plan.expect("a part can succeed"));
        open
    }

    fn plan(&self) -> &Set {
        &self.frontier.found.best(Weight::MAX).expect("it starts with a plan").detail.1
    }

    fn least(&self) -> Weight {
        self.frontier.ceiling.least()
    }

    fn is_proved(&self) -> bool {
        self.frontier.is_settled(self.least())
    }

    fn offer(&mut self, mut plan: Set) {
        plan.union_with(&self.space.free);
        self.frontier.found.record(self.space.weight(&plan), Chance::CERTAIN, &plan);
    }

    async fn take_turn(&mut self, work: u64, context: &mut SearchContext) {
        // Disjoint cuts are a strong bound on deep networks with equal weights, and weak elsewhere.
        let suits_branching = self.space.has_equal_weights && self.space.graph.inputs.size() > 0;
        let branching = if suits_branching { work / 4 } else { work / 64 };
        self.branch(0, branching, context).await;
        self.branch(1, branching / 4, context).await;
        if !self.is_proved() {
            on_demand::wait_for(|| self.wander(branching / 2, &context.pace)).await;
        }
        // Where it suits, branching mostly ends within a few turns.
        self.turns += 1;
        if !self.is_proved() && (!suits_branching || self.turns > HEAD_START) {
            let until = context.after(if suits_branching { work / 4 } else { work / 2 });
            on_demand::wait_for(|| self.hit(until, context)).await;
        }
    }

    async fn hit(&mut self, until: u64, context: &mut SearchContext) {
        let hitting = self.hitting.get_or_insert_with(|| Hitting::new(&self.space));
        hitting.advance(&mut self.space, &mut self.frontier, until, context).await;
    }

    /// Local search: drops a few services, mends the plan, and goes on from it if it is no heavier.
    async fn wander(&mut self, work: u64, pace: &Pace) {
        let (until, everything) = (pace.spent() + work, self.space.problem.everything());
        let mut current = self.plan().clone();
        while pace.spent() < until && !self.is_proved() {
            let (mut kept, size) = (current.clone(), u32::new(current.count()));
            for _ in 0..3 {
                let dropped = current.members().nth(self.rng.u32(..size).index());
                kept.remove(dropped.expect("the draw is below the count"));
            }
            kept.union_with(&self.space.free);
            let SearchSpace { graph, walk, weights, .. } = &mut self.space;
            walk.trim(graph, &mut current.clone());
            walk.run(graph, &kept);
            let charge = |(service, &weight): (ServiceIx, &Weight)| {
                let gives = graph.gives.of(service).iter();
                let mended = gives.filter(|&&p| walk.is_needed(p) && !walk.is_reached(p)).count();
                let weight = if kept.contains(service) { 0.0 } else { weight as f64 };
                weight * (1.0 + self.rng.f64()) / (1 + mended) as f64
            };
            let charges = weights.entries().map(charge).collect();
            let plan = cheap_plan(graph, walk, &everything, &charges).expect("a part can succeed");
            if self.space.weight(&plan) <= self.space.weight(&current) {
                current.clone_from(&plan);
                self.offer(plan);
            }
            pace.spend(12 * self.space.graph.size()).await;
        }
    }

    async fn branch(&mut self, which: usize, work: u64, context: &mut SearchContext) {
        if self.is_proved() {
            return;
        }
        let budget = [self.least(), self.space.weight(self.plan()) - 1][which];
        if which == 1 && budget == self.least() {
            return;
        }
        let (last_budget, mut branch) = match self.branches[which].take() {
            Some((last_budget, branch)) => (Some(last_budget), branch),
            None => (None, Branch::new(&self.space, &context.pace).await),
        };
        if last_budget != Some(budget) {
            branch.begin(&self.space, Claim { budget, ..Claim::default() });
        }

        branch.advance(&mut self.space, &mut self.frontier, context.after(work), context).await;
        self.branches[which] = Some((budget, branch));
    }
}
