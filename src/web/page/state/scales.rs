//! What suits the model's numbers as a whole.

use super::State;
use crate::edit::{CostScale, Number, Scale};
use crate::model::Model;

/// They are found again between steps, so that no slider changes during a drag.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Scales {
    /// The scale of most availabilities.
    pub probabilities: Scale,
    /// The scale of all costs.
    pub costs: CostScale,
    /// Whether costs are worth showing.
    pub has_costs: bool,
}

impl Scales {
    pub(super) fn of(model: &Model) -> Self {
        Self {
            probabilities: Scale::of_model(model),
            costs: CostScale::of_model(model),
            has_costs: model.has_costs(),
        }
    }
}

impl State {
    /// The scale of a number's slider: nines if the model lives there, or this value does.
    pub fn scale_of(&self, number: Number) -> Scale {
        let own = number.of(&self.model).map(Scale::of_value);
        self.scales.probabilities.or(own.unwrap_or_default())
    }
}
