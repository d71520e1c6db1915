//! Decides which part gets work, at which budget.
//!
//! The [`Scheduler`] serves an [`Aim`]. Splitting it over the parts' ceilings says where proof is
//! needed, and over their best sets where local search is. [`target`] drives it towards an answer,
//! and [`curve`] along the trade-off.

mod confirm;
pub mod curve;
mod knowledge;
pub mod target;

pub use knowledge::Knowledge;

use super::context::SearchContext;
use super::frontier::pareto::Offer;
use super::frontier::{Aim, Allocation, Curve, Split};
use super::local::SampleSize;
use super::part::Part;
use super::proof::Progress;
use crate::network::ServiceId;
use crate::probability::{Chance, Effort, IMPOSSIBLE, LogChance, Problem, REMOTE, Weight};

/// The most that all parts' samples may take.
const SAMPLE_BYTES: usize = 96 << 20;

pub struct Scheduler {
    pub parts: Vec<Part>,
    /// The services that every working set has, what they weigh, and their chance together with
    /// that of the causes which every success needs.
    unavoidable: (Vec<ServiceId>, Weight, Chance),
    pub context: SearchContext,
}

impl Scheduler {
    /// `None` if the problem cannot succeed.
    pub async fn new(problem: Problem, mut context: SearchContext) -> Option<Self> {
        let factors = problem.into_factors(&context.pace).await?;
        let (mut services, mut weight, mut chances) = (Vec::new(), 0, vec![factors.needed_causes]);
        let mut parts = Vec::new();
        for part in factors.parts {
            if let Some(reliability) = part.lone_reliability() {
                services.extend(part.services.iter().map(|service| service.id));
                weight += part.services.iter().map(|service| service.weight).sum::<Weight>();
                chances.push(reliability);
                context.pace.spend(50).await;
            } else {
                parts.push(Part::new(part, &mut context).await);
            }
        }
        Some(Self { parts, unavoidable: (services, weight, Chance::all(chances)), context })
    }

    /// The best ways to share weight among the parts, going by one of their curves.
    pub async fn allocation(&self, curve: fn(&Part) -> Curve) -> Allocation {
        let unavoidable =
            vec![Offer::new(self.unavoidable.1, self.unavoidable.2.log_of_possible())];
        let curves = self.parts.iter().map(curve).chain([unavoidable]);
        Allocation::new(curves.collect(), &self.context.pace).await
    }

    pub async fn split(&self, curve: fn(&Part) -> Curve, aim: Aim) -> Option<Split> {
        self.allocation(curve).await.split(aim, &self.context.pace).await
    }

    /// The services of a split of the found curves, and their chance.
    pub fn found_set(&self, split: &Split) -> (Vec<ServiceId>, Chance) {
        let sets = self.parts.iter().zip(&split.budgets).map(|(part, &own)| part.best_found(own));
        let (services, chances): (Vec<_>, Vec<_>) =
            sets.map(|set| set.expect("its curve offers it")).unzip();
        (
            self.with_unavoidable(services),
            Chance::all(chances.into_iter().chain([self.unavoidable.2])),
        )
    }

    /// The services of a split of the hoped curves, and their chance unless some of it is a guess.
    pub fn hoped_set(&self, split: &Split) -> (Vec<ServiceId>, Option<Chance>) {
        let sets = self.parts.iter().zip(&split.budgets).map(|(part, &own)| part.best_hoped(own));
        let (services, chances): (Vec<_>, Vec<_>) =
            sets.map(|set| set.expect("its curve offers it")).unzip();
        let chances: Option<Vec<_>> =
            chances.into_iter().chain([Some(self.unavoidable.2)]).collect();
        (self.with_unavoidable(services), chances.map(Chance::all))
    }

    /// The parts' lightest plans together.
    pub fn plan(&self) -> Vec<ServiceId> {
        self.with_unavoidable(self.parts.iter().map(Part::plan).collect())
    }

    fn with_unavoidable(&self, sets: Vec<Vec<ServiceId>>) -> Vec<ServiceId> {
        sets.into_iter().flatten().chain(self.unavoidable.0.iter().copied()).collect()
    }

    /// A number of services that every working set has, whatever they weigh.
    pub async fn fewest_services(&self) -> usize {
        let mut count = self.unavoidable.0.len();
        for part in &self.parts {
            count += part.fewest_services(&self.context).await;
        }
        count
    }

    /// Whether no part has a set above its own ceiling.
    pub fn is_consistent(&self) -> bool {
        self.parts.iter().all(|part| part.frontier.is_consistent())
    }

    /// How far the parts' ceilings leave an aim behind. With a budget, any chance is of interest.
    fn headroom(&self, aim: Aim) -> f64 {
        let tops: f64 = self.parts.iter().map(|part| part.frontier.ceiling.top()).sum();
        match aim {
            // The slack is for rounding.
            Aim::Reach(goal) if goal > REMOTE => {
                tops + self.unavoidable.2.log() - goal * (1.0 + 1e-9)
            }
            _ => f64::INFINITY,
        }
    }

    pub async fn compile(&mut self, effort: Effort) {
        for part in &mut self.parts {
            part.compile(effort, &self.context).await;
        }
    }

    pub async fn advance_covers(&mut self, work: u64) {
        for part in &mut self.parts {
            part.advance_cover(work, &mut self.context).await;
        }
    }

    /// Works on each part at its budget in a split of the ceilings, until the work spent reaches
    /// `until`. `Done` if all of them were settled before, so that the split is the truth.
    pub async fn prove(&mut self, split: &Split, aim: Aim, until: u64) -> Progress {
        let (headroom, mut progress) = (self.headroom(aim), Progress::Done);
        for (part, &budget) in self.parts.iter_mut().zip(&split.budgets) {
            if !part.frontier.is_settled(budget) {
                // Below this, the others could not make up for it even at their best.
                let floor = part.frontier.ceiling.top() - headroom;
                let is_stuck = self.context.is_before(until)
                    && part.prove(budget, floor, until, &mut self.context).await == Progress::Stuck;
                progress = if is_stuck && progress != Progress::Open {
                    Progress::Stuck
                } else {
                    Progress::Open
                };
            }
        }
        progress
    }

    fn sample_size(&self, trials: u64) -> SampleSize {
        let sampled = self.parts.iter().filter(|part| part.is_sampled()).count();
        SampleSize { trials, bytes: SAMPLE_BYTES / sampled.max(1) }
    }

    /// Starts local search in each part. `hint` is an answer to a similar question.
    pub async fn explore(&mut self, aim: Aim, hint: &[ServiceId], trials: u64) {
        let (headroom, sample) = (self.headroom(aim), self.sample_size(trials));
        for part in self.parts.iter_mut().filter(|part| part.is_worth_exploring()) {
            let top: LogChance = part.frontier.ceiling.top();
            // A part may take up all of the headroom, but is likely to get only some.
            let range = if headroom.is_finite() {
                [top - headroom, top - 0.7 * headroom]
            } else {
                [IMPOSSIBLE, top]
            };
            part.explore(hint, range, sample, &mut self.context).await;
        }
    }

    /// Spends about `work` on local search, at the budgets that seem best for an aim.
    pub async fn walk(&mut self, aim: Aim, work: u64) {
        let until = self.context.after(work);
        let mut moved = true;
        while std::mem::take(&mut moved)
            && self.context.is_before(until)
            && let Some(split) = self.split(Part::hoped_curve, aim).await
        {
            for (part, budget) in self.parts.iter_mut().zip(split.budgets) {
                // What already reaches a goal is only improved by doing so with less.
                let budget =
                    if matches!(aim, Aim::Reach(_)) { budget.saturating_sub(1) } else { budget };
                moved |= part.step(budget, &mut self.context).await;
            }
        }
    }

    /// Puts the parts' guesses to a new test.
    pub async fn refresh(&mut self, trials: u64) {
        let sample = self.sample_size(trials);
        for part in &mut self.parts {
            part.refresh(sample, &mut self.context).await;
        }
    }
}
