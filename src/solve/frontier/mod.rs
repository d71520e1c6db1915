//! What is known of the best probability within each budget, and how to share a budget among parts.

mod allocate;
mod ceiling;
pub mod pareto;
mod table;

pub use allocate::{Aim, Allocation, Curve, Split};
pub use ceiling::Ceiling;
pub use table::Table;

use crate::probability::{REMOTE, Weight};

/// The truth lies between these two.
pub struct Frontier {
    /// Sets with their exact chances.
    pub found: Table,
    pub ceiling: Ceiling,
}

impl Frontier {
    pub fn new(ceiling: Ceiling) -> Self {
        Self { found: Table::default(), ceiling }
    }

    /// Whether the best set within a budget is in hand.
    pub fn is_settled(&self, budget: Weight) -> bool {
        self.found.at(budget) >= self.ceiling.at(budget)
    }

    /// Whether no set lies above its ceiling by more than rounding explains. If one does, a proof is wrong.
    pub fn is_consistent(&self) -> bool {
        self.found.curve().iter().all(|point| {
            let ceiling = self.ceiling.at(point.weight);
            let is_too_small_to_tell = point.merit < 0.9 * REMOTE && ceiling.is_finite();
            point.merit * (1.0 + 1e-9) - 1e-13 <= ceiling || is_too_small_to_tell
        })
    }
}
