//! What is proved.

use super::Curve;
use super::pareto::{Offer, best_within};
use crate::probability::{IMPOSSIBLE, LogChance, Weight};

/// For each budget, a chance that no set within it exceeds. Below its first step none can succeed.
pub struct Ceiling(Curve);

impl Ceiling {
    pub fn new(steps: Curve) -> Self {
        assert!(steps.is_sorted_by(|low, high| low.weight < high.weight && low.merit < high.merit));
        Self(steps)
    }

    pub fn at(&self, budget: Weight) -> LogChance {
        best_within(&self.0, budget).map_or(IMPOSSIBLE, |step| step.merit)
    }

    pub fn top(&self) -> LogChance {
        self.at(Weight::MAX)
    }

    /// No lighter set can succeed.
    pub fn least(&self) -> Weight {
        self.0.first().map_or(Weight::MAX, |step| step.weight)
    }

    /// Notes that no set within `budget` exceeds `value`.
    pub fn lower(&mut self, budget: Weight, value: LogChance) {
        if self.at(budget) <= value {
            return;
        }
        let start = self.0.partition_point(|step| step.merit < value);
        let end = self.0.partition_point(|step| step.weight <= budget.saturating_add(1));
        let within = (value > IMPOSSIBLE).then(|| Offer::new(self.0[start].weight, value));
        let beyond = budget.checked_add(1).map(|weight| Offer::new(weight, self.at(weight)));
        self.0.splice(start..end, within.into_iter().chain(beyond));
    }

    pub fn curve(&self) -> Curve {
        self.0.clone()
    }
}
