//! The smallest set that can succeed at all: the answer at target 0, and a bound at any other.
//!
//! Backups are of no use here, so dominated services go for good, and what is left often falls
//! into smaller pieces again.

use fastrand::Rng;

use super::bound::Spread;
use super::branch::{Branch, Progress};
use super::cuts::Cuts;
use super::dominance::betters;
use super::piece::Piece;
use super::plan::cheap_plan;
use super::tools::Tools;
use crate::network::ServiceId;
use crate::probability::Set;
use crate::task::Pace;

/// How often to drop dominated services and split again. A limit keeps the work linear.
const ROUNDS: usize = 6;

/// The search for a smallest plan of one piece.
pub struct Cover {
    /// The services that need no more search, less the required ones.
    settled: Vec<ServiceId>,
    open: Vec<Open>,
}

struct Open {
    piece: Piece,
    plan: Set,
    /// No smaller plan exists.
    least: usize,
    /// Searches for a plan of the least size, and for any that is smaller than the one in hand.
    searches: [Option<Branch>; 2],
    rng: Rng,
}

impl Cover {
    pub async fn new(whole: &Piece, pace: &Pace) -> Self {
        let mut required: Vec<_> = whole.problem.ids(&whole.required).collect();
        required.sort_unstable();
        let mut cover = Self { settled: Vec::new(), open: Vec::new() };
        let mut todo = vec![(whole.problem.clone().at_best(), 0)];
        while let Some((problem, round)) = todo.pop() {
            let piece = Piece::new(problem, &required);
            pace.spend(50 * piece.graph.size()).await;
            let betters = betters(&piece.problem, &piece.graph, &piece.required);
            if betters.size() > 0 && round < ROUNDS {
                let mut kept = piece.problem.everything();
                for service in (0..piece.services()).filter(|&s| !betters.of(s as u32).is_empty()) {
                    kept.remove(service);
                }
                let parts = piece.problem.only(&kept).into_parts().into_iter().flatten();
                todo.extend(parts.map(|part| (part, round + 1)));
            } else {
                cover.open.push(Open::new(piece));
                cover.settle_last();
            }
        }
        cover
    }

    /// For a piece that needs every one of its services.
    pub fn all_of(piece: &Piece) -> Self {
        let optional = piece.required.zeroes();
        Self {
            settled: optional.map(|service| piece.problem.services[service].id).collect(),
            open: Vec::new(),
        }
    }

    /// The best plan so far, less the required services.
    pub fn plan(&self) -> impl Iterator<Item = ServiceId> {
        let open = self.open.iter().flat_map(Open::optional);
        self.settled.iter().copied().chain(open)
    }

    /// No plan has fewer services that are not required.
    pub fn least(&self) -> usize {
        let optional = |open: &Open| open.least - open.piece.required.count_ones(..);
        self.settled.len() + self.open.iter().map(optional).sum::<usize>()
    }

    pub fn is_proved(&self) -> bool {
        self.open.is_empty()
    }

    /// Searches for about `work`.
    pub async fn advance(&mut self, work: u64, tools: &mut Tools) {
        let until = tools.pace.spent() + work;
        while let Some(open) = self.open.last_mut().filter(|_| tools.pace.spent() < until) {
            open.advance(0, work / 4, tools).await;
            open.advance(1, work / 16, tools).await;
            open.wander(work / 8, &tools.pace).await;
            self.settle_last();
        }
        // Each piece gets its turn.
        if let Some(last) = self.open.pop() {
            self.open.insert(0, last);
        }
    }

    fn settle_last(&mut self) {
        if let Some(done) = self.open.pop_if(|open| open.least == open.plan.count_ones(..)) {
            self.settled.extend(done.optional());
        }
    }
}

impl Open {
    fn new(mut piece: Piece) -> Self {
        let everything = piece.problem.everything();
        // Earlier services are the more reliable.
        let cost = |s: usize| f64::from(!piece.required.contains(s)) * (1.0 + s as f64 * 1e-9);
        let costs: Vec<f64> = (0..piece.services()).map(cost).collect();
        let mut plan =
            cheap_plan(&mut piece.graph, &everything, &costs).unwrap_or(everything.clone());
        plan.union_with(&piece.required);
        let (mut cuts, mut spread) = (Cuts::default(), Spread::default());
        cuts.find(&piece, &everything, &piece.required, usize::MAX);
        spread.fill(&cuts, &piece.required, 0);
        Self {
            least: piece.required.count_ones(..) + spread.missed(),
            piece,
            plan,
            searches: [None, None],
            rng: Rng::with_seed(0),
        }
    }

    fn optional(&self) -> impl Iterator<Item = ServiceId> {
        let optional = self.plan.difference(&self.piece.required);
        optional.map(|service| self.piece.problem.services[service].id)
    }

    /// Local search: drops a few services, mends the plan, and keeps it if it is no larger.
    async fn wander(&mut self, work: u64, pace: &Pace) {
        let (until, everything) = (pace.spent() + work, self.piece.problem.everything());
        while pace.spent() < until && self.least < self.plan.count_ones(..) {
            let (mut kept, graph) = (self.plan.clone(), &mut self.piece.graph);
            let size = self.plan.count_ones(..) as u32;
            for _ in 0..3 {
                let dropped = self.plan.ones().nth(self.rng.u32(..size) as usize);
                kept.remove(dropped.unwrap_or_default());
            }
            kept.union_with(&self.piece.required);
            graph.trim(&mut self.plan.clone());
            graph.run(&kept);
            let cost = |service: usize| {
                let gives = graph.gives.of(service as u32).iter();
                let mended = gives.filter(|&&p| graph.is_needed(p) && !graph.is_reached(p)).count();
                f64::from(!kept.contains(service)) * (1.0 + self.rng.f64()) / (1 + mended) as f64
            };
            let costs: Vec<f64> = (0..everything.len()).map(cost).collect();
            let mut plan =
                cheap_plan(graph, &everything, &costs).unwrap_or_else(|| everything.clone());
            plan.union_with(&self.piece.required);
            if plan.count_ones(..) <= size as usize {
                self.plan = plan;
            }
            pace.spend(12 * graph.size()).await;
        }
    }

    async fn advance(&mut self, which: usize, work: u64, tools: &mut Tools) {
        let size = [self.least, self.plan.count_ones(..).saturating_sub(1)][which];
        if self.least == self.plan.count_ones(..) || which == 1 && size == self.least {
            return;
        }
        self.searches[which].take_if(|search| search.size != size);
        let search =
            self.searches[which].get_or_insert_with(|| Branch::new(&self.piece, size, 1.0));
        let until = tools.pace.spent() + work;
        tools.pace.spend(self.piece.graph.size()).await;
        match search.run(&mut self.piece, until, tools).await {
            Some((_, plan)) => self.plan = plan,
            None if search.progress() == Progress::Proved => self.least = size + 1,
            None => {}
        }
    }
}
