//! One independent part of a problem, with all that the search knows of it.

use super::context::SearchContext;
use super::frontier::pareto::{Offer, merge};
use super::frontier::{Ceiling, Curve, Frontier, Table};
use super::local::{Explorer, SampleSize};
use super::proof::cover::Cover;
use super::proof::cuts::Cuts;
use super::proof::spread::ceiling_by_cuts;
use super::proof::{Claim, Progress, Provers};
use super::space::SearchSpace;
use crate::network::ServiceId;
use crate::probability::{Chance, Effort, IMPOSSIBLE, LogChance, Problem, Set, Weight};

/// Past this size, sampling scores a set faster than a circuit does.
const SCORING_CIRCUIT: usize = 60_000;
/// Up to this many services, a proof that is stuck is tried again with the utmost effort.
const WORTH_THE_UTMOST: usize = 24;
/// The work of one turn at the lightest plan, where that is all there is to prove.
const COVER_TURN: u64 = 2_000_000;

pub struct Part {
    space: SearchSpace,
    pub frontier: Frontier,
    cover: Cover,
    provers: Provers,
    explorer: Option<Box<Explorer>>,
    /// The effort that the last failed attempt at a circuit had.
    compiled_with: Option<Effort>,
    /// The most that a proof may spend on evaluating one set.
    pub effort: Effort,
}

impl Part {
    /// Starts from a light plan and the bound of the cuts.
    pub async fn new(problem: Problem, context: &mut SearchContext) -> Self {
        let space = SearchSpace::new(problem);
        context.pace.spend(20 * space.graph.size()).await;
        let (ceiling, work) = if space.is_certain {
            (Ceiling::new(vec![Offer::new(0, 0.0)]), 0)
        } else {
            ceiling_by_cuts(&space)
        };
        context.pace.spend(work).await;
        let mut part = Self {
            frontier: Frontier::new(ceiling),
            cover: Cover::new(&space, &context.pace).await,
            space,
            provers: Provers::default(),
            explorer: None,
            compiled_with: None,
            effort: Effort::BRIEF,
        };
        part.take_cover(context).await;
        part
    }

    pub fn services(&self) -> usize {
        self.space.services()
    }

    /// A number of services that every working set has, whatever they weigh.
    pub async fn fewest_services(&self, context: &SearchContext) -> usize {
        let (mut cuts, none) = (Cuts::default(), Set::none(self.services()));
        cuts.find(&self.space, &self.space.problem.everything(), &none, Weight::MAX);
        context.pace.spend(cuts.work).await;
        cuts.missed
    }

    /// Whether sets have to be sampled to be compared.
    pub fn is_sampled(&self) -> bool {
        self.space.circuit.is_none() && self.is_worth_exploring()
    }

    /// Whether there is a fair hope of proving it.
    pub fn seems_provable(&self) -> bool {
        !self.is_sampled() || self.provers.has_specialist()
    }

    /// Whether there is anything left to find.
    pub fn is_worth_exploring(&self) -> bool {
        let Frontier { found, ceiling } = &self.frontier;
        !self.space.is_certain && found.at(ceiling.least()) < ceiling.top()
    }

    /// The services of the best set within a budget whose chance is known, and that chance.
    pub fn best_found(&self, budget: Weight) -> Option<(Vec<ServiceId>, Chance)> {
        let (chance, set) = &self.frontier.found.best(budget)?.detail;
        Some((self.space.problem.ids(set).collect(), *chance))
    }

    /// The services of the set that seems best within a budget, and its chance unless that is a guess.
    pub fn best_hoped(&self, budget: Weight) -> Option<(Vec<ServiceId>, Option<Chance>)> {
        match self.guessed().and_then(|guessed| guessed.best(budget)) {
            Some(guess) if guess.merit > self.frontier.found.at(budget) => {
                Some((self.space.problem.ids(&guess.detail.1).collect(), None))
            }
            _ => self.best_found(budget).map(|(services, chance)| (services, Some(chance))),
        }
    }

    fn guessed(&self) -> Option<&Table> {
        self.explorer.as_ref().map(|explorer| &explorer.guessed)
    }

    pub fn ceiling_curve(&self) -> Curve {
        self.frontier.ceiling.curve()
    }

    pub fn found_curve(&self) -> Curve {
        self.frontier.found.curve()
    }

    pub fn hoped_curve(&self) -> Curve {
        let mut curve = self.found_curve();
        merge(&mut curve, self.guessed().into_iter().flat_map(Table::curve), &mut Vec::new());
        curve
    }

    /// The trials behind its guesses, if it has any.
    pub fn trials(&self) -> Option<u64> {
        self.explorer.as_ref()?.trials()
    }

    /// Those of its services that are among `ids`, which are sorted, if they can succeed.
    fn set_of(&mut self, ids: &[ServiceId]) -> Option<Set> {
        let mut set = self.space.problem.among(ids);
        set.union_with(&self.space.free);
        self.space.trim(&mut set).then_some(set)
    }

    /// The lightest plan so far, sorted.
    pub fn plan(&self) -> Vec<ServiceId> {
        let mut plan: Vec<_> = self.cover.plan().collect();
        plan.sort_unstable();
        plan
    }

    async fn take_cover(&mut self, context: &mut SearchContext) {
        if let Some(too_light) = self.cover.least().checked_sub(1) {
            self.frontier.ceiling.lower(too_light, IMPOSSIBLE);
        }
        let plan = self.set_of(&self.plan()).expect("a plan works");
        if let Some(chance) = self.space.exactly(&plan, Effort::BRIEF, context).await {
            self.record(&plan, chance);
        }
    }

    fn record(&mut self, set: &Set, chance: Chance) {
        let value = self.frontier.found.record(self.space.weight(set), chance, set);
        if set.is_full() {
            self.frontier.ceiling.lower(Weight::MAX, value);
        }
    }

    /// Searches on for the lightest plan.
    pub async fn advance_cover(&mut self, work: u64, context: &mut SearchContext) {
        if !self.cover.is_proved() {
            self.cover.advance(work, context).await;
            self.take_cover(context).await;
        }
    }

    /// Tries for a circuit of the whole part, which gives its highest chance too.
    pub async fn compile(&mut self, effort: Effort, context: &SearchContext) {
        if !self.is_sampled() || self.compiled_with >= Some(effort) {
            return;
        }
        self.compiled_with = Some(effort);
        if let Some(whole) = self.space.compile(effort, context).await {
            self.record(&self.space.problem.everything(), whole);
            self.compiled_with = Some(Effort::UTMOST);
            self.space.circuit.take_if(|circuit| circuit.size() > SCORING_CIRCUIT);
        }
    }

    /// Works towards settling a budget, until the work spent reaches `until`. Sets that do no better
    /// than `floor` are of no interest.
    pub async fn prove(
        &mut self,
        budget: Weight,
        floor: LogChance,
        until: u64,
        context: &mut SearchContext,
    ) -> Progress {
        if self.space.is_certain {
            self.advance_cover(COVER_TURN.min(until.saturating_sub(context.pace.spent())), context)
                .await;
            return if self.cover.is_proved() { Progress::Done } else { Progress::Open };
        }
        let claim = Claim {
            floor,
            effort: self.effort,
            ..Claim::covering(budget, &self.space, &self.frontier)
        };
        let takes_all = claim.budget >= self.space.weights.iter().sum();
        let progress =
            self.provers.prove(claim, &mut self.space, &mut self.frontier, until, context).await;
        if progress == Progress::Done && takes_all {
            self.frontier.ceiling.lower(Weight::MAX, self.frontier.ceiling.at(claim.budget));
        }
        if progress == Progress::Stuck
            && self.effort < Effort::UTMOST
            && self.services() <= WORTH_THE_UTMOST
        {
            self.effort = Effort::UTMOST;
            return Progress::Open;
        }
        progress
    }

    /// Starts local search around the lightest plan or, if they still work, the services in
    /// `hint`. `range` is the chances of interest.
    pub async fn explore(
        &mut self,
        hint: &[ServiceId],
        range: [LogChance; 2],
        sample: SampleSize,
        context: &mut SearchContext,
    ) {
        let mut explorer = Box::new(Explorer::new(&self.space, context).await);
        let start = self.set_of(hint).or_else(|| self.set_of(&self.plan())).expect("a plan works");
        let found = &mut self.frontier.found;
        explorer.refresh(&mut self.space, found, sample, context).await;
        explorer.sweep(&mut self.space, found, start, range, context).await;
        self.explorer = Some(explorer);
    }

    /// Puts its guesses to a new test.
    pub async fn refresh(&mut self, sample: SampleSize, context: &mut SearchContext) {
        if let Some(explorer) = &mut self.explorer {
            explorer.refresh(&mut self.space, &mut self.frontier.found, sample, context).await;
        }
    }

    /// One move of local search within a budget. False if none could help near it.
    pub async fn step(&mut self, budget: Weight, context: &mut SearchContext) -> bool {
        let budget = budget.max(self.frontier.ceiling.least());
        let mut near = (0..3).map(|more| budget + more * self.space.usual_weight);
        let is_open = !near.all(|budget| self.frontier.is_settled(budget));
        let Some(explorer) = self.explorer.as_mut().filter(|_| is_open) else {
            return false;
        };
        explorer.step(&mut self.space, &mut self.frontier.found, budget, context).await;
        true
    }
}
