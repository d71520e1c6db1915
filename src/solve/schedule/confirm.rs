//! Confirms the sets that only seem to meet the target.

use super::target::Search;
use crate::network::ServiceId;
use crate::probability::{Effort, Evaluation};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Aim;
use crate::solve::part::Part;

impl Search<'_> {
    /// Tries the parts' lightest plans together, whose probabilities may be too costly to compute.
    pub(super) async fn adopt_plans(&mut self, effort: Effort) {
        let plans = self.question.completed(self.scheduler.plan());
        if self.question.weight(&plans) < self.known.best_weight() {
            self.confirm(plans, effort).await;
        }
    }

    /// Tries to confirm combinations that include sampled sets, from the boldest to the safest.
    pub(super) async fn adopt_hopes(&mut self, effort: Effort) {
        let trials = self.scheduler.parts.iter().filter_map(Part::trials).min().unwrap_or(u64::MAX);
        let target = self.question.target.get();
        let error = ((1.0 - target) / target.max(1e-9) / trials as f64).sqrt();
        let hopes = self.scheduler.allocation(Part::hoped_curve).await;
        let mut tried = Vec::new();
        for margin in [-1.0, 0.0, 1.0, 2.0, 4.0, 8.0] {
            let aim = Aim::Reach(self.goal + margin * error);
            let split = hopes.split(aim, &self.scheduler.context.pace).await;
            let Some(split) = split.filter(|split| split.budgets != tried) else {
                continue;
            };
            if split.total.weight >= self.known.best_weight() {
                break;
            }
            let set = self.question.completed(self.scheduler.hoped_set(&split).0);
            if self.confirm(set, effort).await {
                return;
            }
            tried = split.budgets;
        }
    }

    async fn confirm(&mut self, set: Vec<ServiceId>, effort: Effort) -> bool {
        let problem = self.question.only(&set);
        let SearchContext { evaluator, pace, .. } = &mut self.scheduler.context;
        let estimate = evaluator.confirm(problem, self.question.target, effort, pace).await;
        if let Some(estimate) = estimate {
            self.offer(set, estimate).await;
        }
        estimate.is_some()
    }

    /// Replaces a sampled probability of the best set by the exact one, if `effort` is enough.
    pub(super) async fn sharpen(&mut self, effort: Effort) {
        let Some(best) = self.known.best.as_mut().filter(|best| !best.estimate.exact) else {
            return;
        };
        let SearchContext { evaluator, pace, .. } = &mut self.scheduler.context;
        let mut evaluation = Evaluation::new(self.question.only(&best.services), pace).await;
        if let Some(exact) = evaluator.compute(&mut evaluation, effort, pace).await {
            best.estimate = exact;
            // One interval in a thousand is wrong, and this is where that would show.
            self.known.best.take_if(|_| !self.question.target.is_met_by(exact.probability));
        }
    }

    /// With no answer yet, evaluates all services together. True if they fall short.
    pub(super) async fn all_fall_short(&mut self, effort: Effort) -> bool {
        if self.known.best.is_some() {
            return false;
        }
        let problem = &self.question.problem;
        let SearchContext { evaluator, pace, .. } = &mut self.scheduler.context;
        let mut evaluation = Evaluation::new(problem.clone(), pace).await;
        let estimate = evaluator.estimate(&mut evaluation, effort, pace).await;
        let [low, high] = estimate.interval.map(|end| self.question.target.is_met_by(end));
        if low {
            let all = self.question.completed(problem.services.iter().map(|s| s.id).collect());
            self.offer(all, estimate).await;
        }
        !high
    }
}
