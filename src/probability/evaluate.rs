//! Evaluates a problem: exactly where that is affordable, and by sampling where not.

use super::{Availability, Chance, Circuits, Estimate, Events, Problem, Tally, Values};
use crate::model::{Model, Probability};
use crate::network::{Network, ServiceId};
use crate::on_demand;
use crate::task::Pace;

/// The chance that any of one evaluator's intervals misses.
const RISK: f64 = 0.001;
/// The trials of a first look, and the least that a certificate takes.
const FEW_TRIALS: u64 = 1 << 13;

/// How much work one step of an evaluation may take, in the units of [`Pace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort(pub u64);

impl Effort {
    /// A few milliseconds.
    pub const INSTANT: Self = Self(2_000_000);
    /// A fraction of a second.
    pub const BRIEF: Self = Self(64_000_000);
    /// Seconds. Memory runs out at about this point too.
    pub const UTMOST: Self = Self(4_000_000_000);
}

/// A problem that is evaluated as far as the effort so far has allowed.
pub struct Evaluation {
    /// The factors that are known exactly.
    known: Vec<Chance>,
    /// The other parts.
    open: Vec<Problem>,
    /// Whether it can both succeed and fail, which takes no arithmetic to know.
    is_uncertain: bool,
}

impl Evaluation {
    /// Simplifies a problem and splits it up. No part is evaluated yet.
    pub async fn new(problem: Problem, pace: &Pace) -> Self {
        let settled = |chance| Self { known: vec![chance], open: Vec::new(), is_uncertain: false };
        if problem.clone().at_worst().is_possible() {
            return settled(Chance::CERTAIN);
        }
        problem.into_factors(pace).await.map_or(settled(Chance::NEVER), |factors| Self {
            known: vec![factors.needed_causes],
            open: factors.parts,
            is_uncertain: true,
        })
    }

    /// The estimate for the whole, if the open parts together succeed with this probability.
    fn scaled(&self, open_probability: f64) -> Estimate {
        let whole = Chance::all(self.known.iter().copied().chain([Chance::new(open_probability)]));
        if self.is_uncertain {
            Estimate::of_uncertain(whole)
        } else {
            Estimate::exactly(whole.success)
        }
    }

    fn affordable_trials(&self, effort: Effort) -> u64 {
        let events: usize = self.open.iter().map(|part| Events::new(part).chances.len()).sum();
        (effort.0 * 12 / events as u64).max(FEW_TRIALS)
    }
}

/// Evaluates problems. All the intervals that it gives hold together with 99.9% confidence, so
/// a search may choose among them.
#[derive(Default)]
pub struct Evaluator {
    circuits: Circuits,
    /// Every run of trials has a seed of its own.
    runs: u64,
    intervals: u32,
    /// The effort with which `confirm` last failed to be exact.
    too_little: u64,
    values: Values,
}

impl Evaluator {
    /// An evaluator that uses and adds to remembered circuits.
    pub fn new(circuits: Circuits) -> Self {
        Self { circuits, ..Self::default() }
    }

    /// The circuits it remembers.
    pub fn circuits(&self) -> &Circuits {
        &self.circuits
    }

    /// A seed that no other trials have had.
    pub fn fresh_seed(&mut self) -> u64 {
        self.runs += 1;
        self.runs
    }

    /// Computes each part that `effort` is enough for, and returns the probability if all were.
    pub async fn compute(
        &mut self,
        evaluation: &mut Evaluation,
        effort: Effort,
        pace: &Pace,
    ) -> Option<Estimate> {
        for part in std::mem::take(&mut evaluation.open) {
            if let Some(reliability) = part.lone_reliability() {
                evaluation.known.push(reliability);
                pace.spend(20).await;
                continue;
            }
            match self.circuits.get(&part, Availability::AsGiven, effort.0, pace).await {
                Some(circuit) => {
                    let chances = Events::new(&part).chances;
                    evaluation.known.push(circuit.evaluate(&chances, &mut self.values));
                }
                None => evaluation.open.push(part),
            }
        }
        evaluation.open.is_empty().then(|| evaluation.scaled(1.0))
    }

    /// The exact probability if `effort` is enough for it, and otherwise a sampled one.
    pub async fn estimate(
        &mut self,
        evaluation: &mut Evaluation,
        effort: Effort,
        pace: &Pace,
    ) -> Estimate {
        if let Some(exact) = self.compute(evaluation, effort, pace).await {
            return exact;
        }
        self.sample(evaluation, effort, pace).await
    }

    /// A sampled probability, for an evaluation that [`Self::compute`] could not finish.
    pub async fn sample(
        &mut self,
        evaluation: &Evaluation,
        effort: Effort,
        pace: &Pace,
    ) -> Estimate {
        self.certify(evaluation, evaluation.affordable_trials(effort), pace).await
    }

    /// An estimate that shows the target to be met, if `effort` is enough to show that.
    ///
    /// Each interval makes the later ones wider, so a pilot run first finds out whether one is
    /// worth having, and how many trials it needs.
    pub async fn confirm(
        &mut self,
        problem: Problem,
        target: Probability,
        effort: Effort,
        pace: &Pace,
    ) -> Option<Estimate> {
        let mut evaluation = Evaluation::new(problem, pace).await;
        let meets = |estimate: &Estimate| target.is_met_by(estimate.interval[0]);
        if let Some(exact) = self.compute(&mut evaluation, effort.min(Effort::INSTANT), pace).await
        {
            return Some(exact).filter(meets);
        }

        let most = evaluation.affordable_trials(effort);
        let needed = target.threshold() / evaluation.scaled(1.0).probability;
        let mut pilot = self.trials(&evaluation, FEW_TRIALS, pace).await;
        while (pilot.rate() - needed).abs() < 4.0 * pilot.error() && pilot.trials * 8 <= most {
            pilot = self.trials(&evaluation, 4 * pilot.trials, pace).await;
        }
        let lead = (pilot.rate() - needed) / pilot.error();
        if lead < -2.0 && target > Probability::ZERO {
            return None;
        }
        // The sets that a search confirms are much alike, so failure is not worth repeating.
        if effort.0 >= 8 * self.too_little {
            if let Some(exact) = self.compute(&mut evaluation, Effort(effort.0 / 2), pace).await {
                return Some(exact).filter(meets);
            }
            self.too_little = effort.0;
        }
        // An interval reaches about five standard errors to each side.
        let enough = |errors: f64| (pilot.trials as f64 * (errors / lead.max(1e-3)).powi(2)) as u64;
        if enough(5.0) > most && target > Probability::ZERO {
            return None;
        }
        let trials = enough(12.0).clamp(FEW_TRIALS, most);
        Some(self.certify(&evaluation, trials, pace).await).filter(meets)
    }

    async fn trials(&mut self, evaluation: &Evaluation, trials: u64, pace: &Pace) -> Tally {
        on_demand::wait_for(|| Tally::of(&evaluation.open, trials, self.fresh_seed(), pace)).await
    }

    async fn certify(&mut self, evaluation: &Evaluation, trials: u64, pace: &Pace) -> Estimate {
        let tally = self.trials(evaluation, trials, pace).await;
        self.intervals += 1;
        // These shares add up to 1, however many intervals follow.
        let share = 1.0 / (f64::from(self.intervals) * f64::from(self.intervals + 1));
        Estimate {
            exact: false,
            interval: tally.interval(RISK * share).map(|end| evaluation.scaled(end).probability),
            ..evaluation.scaled(tally.rate())
        }
    }
}

/// The probability that the `chosen` services succeed: exact if that takes no more than a fraction
/// of a second, and sampled otherwise.
pub async fn estimate(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    pace: &Pace,
) -> Estimate {
    let mut evaluation = Evaluation::new(Problem::new(model, network, chosen), pace).await;
    Evaluator::default().estimate(&mut evaluation, Effort::BRIEF, pace).await
}
