//! The turn of local search, and the confirming of what it seems to have found.

use super::Search;
use crate::network::ServiceId;
use crate::probability::{Effort, Evaluation};
use crate::solve::part::Part;
use crate::solve::tools::Tools;

/// The most that all parts' samples may take.
const SAMPLE_BYTES: usize = 96 << 20;

impl Search<'_> {
    /// The trials and the bytes for each part's sample.
    fn sample_size(&self, work: u64) -> (u64, usize) {
        // Failures are what tells sets apart, and near 1 they are rare.
        let rarity = (0.25 / (1.0 - self.question.target.get())).clamp(1.0, 8.0);
        let hard = self.parts.iter().filter(|part| part.is_hard());
        (((work as f64).sqrt() * rarity * 2.0) as u64, SAMPLE_BYTES / hard.count().max(1))
    }

    pub(super) async fn explore(&mut self, hint: &[ServiceId], work: u64) {
        self.was_steered = !hint.is_empty();
        let (headroom, (trials, bytes)) = (self.headroom(), self.sample_size(work));
        for part in self.parts.iter_mut().filter(|part| part.is_worth_exploring()) {
            // A part may take up all of the headroom, but is likely to get only some.
            let range = [1.0, 0.7].map(|share| part.ceiling.top() * libm::exp(-share * headroom));
            part.explore(hint, range, trials, bytes, &mut self.tools).await;
        }
    }

    pub(super) async fn walk(&mut self, work: u64) {
        let pace = self.tools.pace.clone();
        let until = pace.spent() + work;
        while pace.spent() < until {
            let Some(sizes) = self.allocate(Part::hoped_curve).await.smallest(self.goal) else {
                return;
            };
            let mut moved = false;
            for (part, size) in self.parts.iter_mut().zip(sizes) {
                moved |= part.step(size, &mut self.tools).await;
            }
            if !moved {
                return;
            }
        }
    }

    pub(super) async fn refresh(&mut self, work: u64) {
        let (trials, bytes) = self.sample_size(work);
        for part in &mut self.parts {
            part.refresh(trials, bytes, &mut self.tools).await;
        }
    }

    /// Tries the parts' smallest plans together, whose probabilities may be too costly to compute.
    pub(super) async fn adopt_plans(&mut self, effort: Effort) {
        let plans = self.question.completed(self.parts.iter().flat_map(Part::plan));
        if plans.len() < self.best_size() {
            self.confirm(plans, effort).await;
        }
    }

    /// Tries to confirm combinations that include sampled sets, from the boldest to the safest.
    pub(super) async fn adopt_hopes(&mut self, effort: Effort) {
        let trials = self.parts.iter().filter_map(Part::trials).min().unwrap_or(u64::MAX);
        let target = self.question.target.get();
        let error = ((1.0 - target) / target.max(1e-9) / trials as f64).sqrt();
        let hopes = self.allocate(Part::hoped_curve).await;
        let mut tried = Vec::new();
        for margin in [-1.0, 0.0, 1.0, 2.0, 4.0, 8.0] {
            let Some(sizes) =
                hopes.smallest(self.goal + margin * error).filter(|sizes| *sizes != tried)
            else {
                continue;
            };
            let parts = self.parts.iter().zip(&sizes);
            let set =
                self.question.completed(parts.flat_map(|(part, &size)| part.best_hoped(size)));
            if set.len() >= self.best_size() {
                break;
            }
            if self.confirm(set, effort).await {
                return;
            }
            tried = sizes;
        }
    }

    async fn confirm(&mut self, set: Vec<ServiceId>, effort: Effort) -> bool {
        let problem = self.question.only(&set);
        let Tools { evaluator, pace, .. } = &mut self.tools;
        let estimate = evaluator.confirm(problem, self.question.target, effort, pace).await;
        estimate.inspect(|&estimate| self.offer(set, estimate)).is_some()
    }

    /// Replaces a sampled probability of the best set by the exact one, if `effort` is enough.
    pub(super) async fn sharpen(&mut self, effort: Effort) {
        let Some((set, _)) = self.known.best.as_ref().filter(|best| !best.1.exact) else {
            return;
        };
        let mut evaluation = Evaluation::new(self.question.only(set));
        let exact = self.tools.evaluator.compute(&mut evaluation, effort, &self.tools.pace).await;
        if let Some(exact) = exact {
            let best = self.known.best.take().map(|(set, _)| (set, exact));
            // One interval in a thousand is wrong, and this is where that would show.
            self.known.best = best.filter(|_| self.question.target.is_met_by(exact.probability));
        }
    }
}
