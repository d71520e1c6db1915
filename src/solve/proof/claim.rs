//! What a prover is asked to show.

use crate::probability::{Effort, IMPOSSIBLE, LogChance, REMOTE, Weight};
use crate::solve::frontier::Frontier;
use crate::solve::space::SearchSpace;

/// A prover that counts only failure has too few digits for a success that is less likely: about 1%.
pub const LEAST_BY_FAILURE: LogChance = -4.6;

/// That no set within `budget` does better than `floor`, or else than the best such set found.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub budget: Weight,
    /// Sets that do no better are of no interest.
    pub floor: LogChance,
    /// The most that evaluating one set may take.
    pub effort: Effort,
}

/// How far a proof has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// There is more to search.
    Open,
    /// The search is over, and the ceiling shows what it proved.
    Done,
    /// All is searched that can be, but something was too costly to evaluate or to remember.
    Stuck,
}

impl Default for Claim {
    fn default() -> Self {
        Self { budget: 0, floor: IMPOSSIBLE, effort: Effort::BRIEF }
    }
}

impl Claim {
    /// A claim that settles `budget`. Costs can be so fine that settling one budget after another
    /// would never end, so it reaches some way further, but not to the next set that is known.
    pub fn covering(budget: Weight, space: &SearchSpace, frontier: &Frontier) -> Self {
        let usual = space.usual_weight;
        let reach = if space.has_equal_weights {
            usual - 1 - budget % usual
        } else {
            (usual / 2).max(budget.saturating_sub(frontier.ceiling.least()) / 8)
        };
        let limit = frontier.found.next_weight(budget).map_or(Weight::MAX, |next| next - 1);
        Self { budget: (budget + reach).min(limit), ..Self::default() }
    }

    pub fn is_proved(&self, frontier: &Frontier) -> bool {
        frontier.ceiling.at(self.budget) <= self.floor || frontier.is_settled(self.budget)
    }

    /// From now on, only sets that do better than this are of interest. A prover keeps the floor
    /// itself, since the table that a set is recorded in may forget it.
    pub fn raise(&mut self, floor: LogChance) {
        self.floor = self.floor.max(floor);
    }

    /// Whether sets that can succeed and have this bound cannot beat the floor by more than
    /// rounding. Without that margin every tie would be explored.
    pub fn rules_out(&self, bound: LogChance) -> bool {
        bound.max(REMOTE) <= self.floor + 16.0 * f64::EPSILON * self.floor.abs().min(1.0)
    }

    /// Lowers a ceiling, once no better set is left.
    pub fn conclude(&self, frontier: &mut Frontier) -> Progress {
        frontier.ceiling.lower(self.budget, self.floor);
        Progress::Done
    }
}
