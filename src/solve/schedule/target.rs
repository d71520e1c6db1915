//! The anytime search for an answer: turns of proof and of local search, each round longer than the last.

use super::knowledge::Solution;
use super::{Knowledge, Scheduler};
use crate::model::Probability;
use crate::network::ServiceId;
use crate::on_demand;
use crate::probability::{Circuits, Effort, Estimate, Evaluation, Evaluator, LogChance, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Aim;
use crate::solve::idle::without_idle;
use crate::solve::part::Part;
use crate::solve::proof::Progress;
use crate::solve::question::Question;
use crate::task::Pace;

/// From this size on, local search is slow to give its first set, so all services come first.
const HUGE_PART: usize = 4000;
/// From this size on, a first set can take longer than a frame.
const SLOW_TO_START: usize = 80;
const FIRST_ROUND: u64 = 2_000_000;
const LONGEST_ROUND: u64 = 128_000_000;
/// The rounds without a better set after which local search counts as stalled.
const PATIENCE: u32 = 3;
/// Unless all ties are to be broken, the work that a proved answer may spend on getting likelier.
const TIE_BREAK_WORK: u64 = 2_000_000;
/// How far two ways to compute one probability may differ. Far inside the target's tolerance.
const ROUNDING: f64 = 2e-13;

pub struct Search<'a> {
    pub(super) question: &'a Question,
    pub scheduler: Scheduler,
    pub(super) known: Knowledge,
    /// The logarithm of the least probability that meets the target.
    pub(super) goal: LogChance,
    report: &'a dyn Fn(&Knowledge),
    /// When ties must be settled by, once the weight is proved.
    deadline: Option<u64>,
    /// Whether an earlier answer steered it, so that another run might break ties differently.
    was_steered: bool,
}

/// How a search ends.
pub enum End {
    Proved,
    OutOfReach,
}

/// Searches until all is proved, which may be never. `hint` is an answer to a similar question,
/// which may speed up the first reports but does not change the result.
pub async fn search(
    question: &Question,
    hint: &[ServiceId],
    circuits: &Circuits,
    pace: &Pace,
    report: &dyn Fn(&Knowledge),
) -> Knowledge {
    let standby = recheck(question, hint, circuits, pace).await;
    let report = &|known: &Knowledge| match &standby {
        Some(old)
            if old.weight >= known.least_weight
                && known.is_beaten_by(old.weight, old.estimate.probability) =>
        {
            report(&Knowledge { best: standby.clone(), ..known.clone() });
        }
        _ => report(known),
    };
    let mut known = Knowledge::default();
    if standby.is_some() {
        report(&known);
    }
    if let Some(mut search) = Search::new(question, circuits, pace, report).await {
        let mut end = search.run(hint).await;
        if search.was_steered && matches!(end, End::Proved) {
            drop(search);
            search =
                Search::new(question, circuits, pace, &|_| ()).await.expect("it has an answer");
            end = search.run(&[]).await;
        }
        search.known.states = search.scheduler.context.states;
        known = search.known;
        if matches!(end, End::Proved) {
            return known;
        }
    }
    fall_short(question, known, circuits, pace, report).await
}

/// An earlier answer, if it still meets the target and the search may take a while to do as well.
async fn recheck(
    question: &Question,
    hint: &[ServiceId],
    circuits: &Circuits,
    pace: &Pace,
) -> Option<Solution> {
    if hint.is_empty() || question.problem.services.len() < SLOW_TO_START {
        return None;
    }
    let problem = question.only(hint);
    let services = question.completed(problem.services.iter().map(|service| service.id).collect());
    let mut evaluation = Evaluation::new(question.only(&services), pace).await;
    let estimate =
        Evaluator::new(circuits.clone()).compute(&mut evaluation, Effort::INSTANT, pace).await?;
    let solution = Solution { weight: question.weight(&services), services, estimate };
    question.target.is_met_by(estimate.probability).then_some(solution)
}

impl<'a> Search<'a> {
    /// `None` if the problem cannot succeed as the target asks.
    pub async fn new(
        question: &'a Question,
        circuits: &Circuits,
        pace: &Pace,
        report: &'a dyn Fn(&Knowledge),
    ) -> Option<Self> {
        let (problem, target) = (question.problem.clone(), question.target);
        let problem = if target == Probability::ONE { problem.at_worst() } else { problem };
        let scheduler = Scheduler::new(problem, SearchContext::new(circuits, pace)).await?;
        let mut known = Knowledge::default();
        if question.problem.services.iter().any(|service| service.weight != 1) {
            known.fewest_services = scheduler.fewest_services().await;
        }
        let goal =
            if target == Probability::ZERO { f64::MIN } else { libm::log(target.threshold()) };
        Some(Self { question, scheduler, known, goal, report, deadline: None, was_steered: false })
    }

    pub async fn run(&mut self, hint: &[ServiceId]) -> End {
        let (mut work, mut stalled_rounds) = (FIRST_ROUND, 0);
        for round in 0.. {
            let effort = if round < 5 { Effort::INSTANT } else { Effort(Effort::BRIEF.0 / 2) };
            self.scheduler.compile(effort).await;
            let is_provable =
                self.takes_any_plan() || self.scheduler.parts.iter().all(Part::seems_provable);
            // Local search gives up some of its share once it has stopped finding anything.
            let (proof_work, walk_work) = match (is_provable, stalled_rounds < PATIENCE) {
                (true, _) => (2 * work, work / 3),
                (false, true) => (work / 8, work),
                (false, false) => (work, work),
            };
            let before = self.known.best_weight();
            if let Some(end) = self.prove(proof_work).await {
                return end;
            }
            if on_demand::wait_for(|| self.guess(round, hint, work, walk_work)).await.is_some() {
                return End::OutOfReach;
            }
            self.publish();
            stalled_rounds = if self.known.best_weight() < before { 0 } else { stalled_rounds + 1 };
            work = (2 * work).min(LONGEST_ROUND);
        }
        unreachable!("the rounds outlast any computer")
    }

    /// The turn of local search. `Some` if all services together turn out to fall short.
    async fn guess(
        &mut self,
        round: u64,
        hint: &[ServiceId],
        work: u64,
        walk_work: u64,
    ) -> Option<End> {
        let sampled = || self.scheduler.parts.iter().filter(|part| part.is_sampled());
        let hint = if sampled().count() > 0 { hint } else { &[] };
        if round == 0 && sampled().any(|part| part.services() > HUGE_PART) {
            if self.all_fall_short(Effort(work)).await {
                return Some(End::OutOfReach);
            }
            self.publish();
        }
        if self.takes_any_plan() {
            self.adopt_plans(Effort(work)).await;
        } else {
            // Failures are what tells sets apart, and near 1 they are rare.
            let rarity = (0.25 / (1.0 - self.question.target.get())).clamp(1.0, 8.0);
            let (aim, trials) =
                (Aim::Reach(self.goal), ((work as f64).sqrt() * rarity * 2.0) as u64);
            if round == 0 {
                self.was_steered = !hint.is_empty();
                self.scheduler.explore(aim, hint, trials).await;
            } else {
                self.scheduler.walk(aim, walk_work).await;
                self.scheduler.refresh(trials).await;
            }
            self.adopt_hopes(Effort(work / 2)).await;
            if round % 4 == 3 {
                self.sharpen(Effort(work / 4)).await;
            }
        }
        self.all_fall_short(Effort(4 * work)).await.then_some(End::OutOfReach)
    }

    /// The turn of proof: lowers the ceilings where they promise most, until they promise only
    /// what has been found.
    async fn prove(&mut self, work: u64) -> Option<End> {
        let (until, aim) = (self.scheduler.context.after(work), Aim::Reach(self.goal));
        self.scheduler.advance_covers(work / 2).await;
        loop {
            self.adopt_found().await;
            let split = self.scheduler.split(Part::ceiling_curve, aim).await;
            self.known.least_weight =
                split.as_ref().map_or(Weight::MAX, |split| split.bound.weight);
            self.check();
            if self.known.contradiction.is_some() {
                return self.known.best.is_some().then_some(End::Proved);
            }
            let Some(split) = split else {
                return Some(End::OutOfReach);
            };
            if self.known.least_weight == self.known.best_weight() && self.deadline.is_none() {
                let work = if self.question.breaks_all_ties { u64::MAX } else { TIE_BREAK_WORK };
                self.deadline = Some(self.scheduler.context.after(work));
                self.publish();
            }
            let until = self.deadline.unwrap_or(until);
            // For any plan to do, the covers are the whole proof, and only ties are left for here.
            if self.takes_any_plan() && self.deadline.is_none()
                || !self.scheduler.context.is_before(until)
            {
                return self.conclude().await;
            }
            match self.scheduler.prove(&split, aim, until).await {
                Progress::Open => {}
                progress => {
                    self.known.has_open_tie =
                        progress == Progress::Stuck && self.deadline == Some(u64::MAX);
                    return self.conclude().await;
                }
            }
        }
    }

    async fn conclude(&mut self) -> Option<End> {
        self.deadline.take()?;
        self.sharpen(Effort::UTMOST).await;
        self.known.best.is_some().then_some(End::Proved)
    }

    /// Holds what is found against what is proved.
    fn check(&mut self) {
        let least = self.known.least_weight;
        // One interval in a thousand is wrong, and a proof shows this to be such a one.
        self.known.best.take_if(|best| best.weight < least && !best.estimate.exact);
        if self.known.best_weight() < least {
            self.known.contradict("a set meets the target with less than the lower bound");
        } else if !self.scheduler.is_consistent() {
            self.known.contradict("a set is likelier than its ceiling");
        }
    }

    /// Takes the best combination of the sets whose probabilities are known.
    async fn adopt_found(&mut self) {
        let Some(split) = self.scheduler.split(Part::found_curve, Aim::Reach(self.goal)).await
        else {
            return;
        };
        let (services, mut chance) = self.scheduler.found_set(&split);
        let least = self.question.target.threshold();
        if chance.success < least {
            // The logarithms reached the goal, so the product can miss it only by rounding.
            if chance.success * (1.0 + ROUNDING) + f64::MIN_POSITIVE < least {
                return self.known.contradict("a product and its logarithm disagree");
            }
            chance.success = least;
        }
        if self.known.is_beaten_by(split.total.weight, chance.success.min(1f64.next_down()))
            || chance.is_certain() && self.known.is_beaten_by(split.total.weight, 1.0)
        {
            let services = self.question.completed(services);
            let estimate = self.question.exactly(&services, chance);
            self.offer(services, estimate).await;
        }
    }

    /// Keeps a set that meets the target, if it is the best so far.
    pub(super) async fn offer(&mut self, services: Vec<ServiceId>, estimate: Estimate) {
        let weight = self.question.weight(&services);
        if self.known.is_beaten_by(weight, estimate.interval[0]) {
            let services = without_idle(self.question, services, &mut self.scheduler.context).await;
            self.known.best =
                Some(Solution { weight: self.question.weight(&services), services, estimate });
        }
    }

    fn takes_any_plan(&self) -> bool {
        self.question.target == Probability::ZERO
    }

    fn publish(&mut self) {
        self.known.states = self.scheduler.context.states;
        if self.known.least_weight < Weight::MAX {
            self.check();
        }
        (self.report)(&self.known);
    }
}

/// Finds out what all services reach, now that it is known not to be enough.
async fn fall_short(
    question: &Question,
    mut known: Knowledge,
    circuits: &Circuits,
    pace: &Pace,
    report: &dyn Fn(&Knowledge),
) -> Knowledge {
    let mut evaluation = Evaluation::new(question.problem.clone(), pace).await;
    let mut evaluator = Evaluator::new(circuits.clone());
    let least = question.target.threshold();
    for effort in [Effort::INSTANT, Effort(4 * Effort::BRIEF.0)] {
        let mut estimate = evaluator.estimate(&mut evaluation, effort, pace).await;
        if estimate.exact && estimate.probability >= (least * (1.0 + ROUNDING)).min(1.0) {
            known.contradict("all services meet a target that was proved out of reach");
            let services =
                question.completed(question.problem.services.iter().map(|s| s.id).collect());
            known.best = Some(Solution { weight: question.weight(&services), services, estimate });
            break;
        }
        // The proof knows more than sampling does, and as much as the last digit of a product.
        estimate.probability = estimate.probability.min(least.next_down());
        estimate.interval = estimate.interval.map(|end| end.min(least.next_down()));
        estimate.failure = estimate.failure.max(1.0 - least);
        known.shortfall = Some(estimate);
        report(&known);
        if estimate.exact {
            break;
        }
    }
    known
}
