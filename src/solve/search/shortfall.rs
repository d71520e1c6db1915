//! What all services reach, when no smaller set is known to be enough.

use super::{Knowledge, Search};
use crate::probability::{Effort, Evaluation};

impl Search<'_> {
    /// With no answer yet, evaluates all services together. True if they fall short.
    pub(super) async fn try_everything(&mut self, effort: Effort) -> bool {
        if self.known.best.is_some() {
            return false;
        }
        let problem = &self.question.problem;
        let mut evaluation = Evaluation::new(problem.clone());
        let estimate =
            self.tools.evaluator.estimate(&mut evaluation, effort, &self.tools.pace).await;
        let [low, high] = estimate.interval.map(|end| self.question.target.is_met_by(end));
        if low {
            self.offer(self.question.completed(problem.services.iter().map(|s| s.id)), estimate);
        } else if !high {
            self.known.shortfall = Some(estimate);
        }
        !high
    }

    /// Finds out what all services reach, now that it is known not to be enough.
    pub(super) async fn fall_short(&mut self) -> Knowledge {
        self.known.best = None;
        let mut evaluation = Evaluation::new(self.question.problem.clone());
        for effort in [Effort::INSTANT, Effort(4 * Effort::BRIEF.0)] {
            let mut estimate =
                self.tools.evaluator.estimate(&mut evaluation, effort, &self.tools.pace).await;
            let below = self.question.target.threshold().next_down();
            estimate.probability = estimate.probability.min(below);
            estimate.interval = estimate.interval.map(|end| end.min(below));
            self.known.shortfall = Some(estimate);
            self.publish();
            if estimate.exact {
                break;
            }
        }
        self.known.clone()
    }
}
