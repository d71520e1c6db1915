//! Where values stand on a slider.

use crate::model::{Cost, Model, Probability};

/// Above this, hundredths are too coarse.
const TWO_NINES: f64 = 0.99;
/// The stops of the scale of nines below 0.9.
const LOW_STOPS: [f64; 4] = [0.0, 0.5, 0.7, 0.8];
/// Those, nine to each further nine up to 0.999999, and one more to certainty.
const NINES_STEPS: usize = 50;
const EVEN_STEPS: usize = 100;

/// The stops of a probability's slider.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scale {
    /// 0, 0.01, 0.02 and so on.
    #[default]
    Hundredths,
    /// 0.98, 0.99, 0.991 and so on: each further nine takes the same room.
    Nines,
}

impl Scale {
    /// Nines if most of a model's uncertain availabilities are above 0.99.
    pub fn of_model(model: &Model) -> Self {
        let of_causes = model.causes.iter().map(|cause| cause.availability);
        let all = model.services.iter().map(|service| service.availability).chain(of_causes);
        let votes = all.filter(|&value| value != Probability::ONE).map(Self::of_value);
        let lead: isize = votes.map(|scale| if scale == Self::Nines { 1 } else { -1 }).sum();
        if lead > 0 { Self::Nines } else { Self::Hundredths }
    }

    /// Nines if a step of a hundredth would throw a value's nines away.
    pub fn of_value(value: Probability) -> Self {
        if value.get() > TWO_NINES && value.get() < 1.0 { Self::Nines } else { Self::Hundredths }
    }

    /// The finer of two.
    pub fn or(self, other: Self) -> Self {
        if self == Self::Nines { self } else { other }
    }

    /// The steps from one end to the other.
    pub fn steps(self) -> usize {
        match self {
            Self::Hundredths => EVEN_STEPS,
            Self::Nines => NINES_STEPS,
        }
    }

    /// The value of the stop nearest to a share of the way from 0 to 1.
    pub fn value_at(self, share: f64) -> Probability {
        Probability::clamped(self.stop((share * self.steps() as f64).round() as usize))
    }

    /// The share of the way at which the stop nearest to a value stands.
    pub fn place(self, value: Probability) -> f64 {
        let is_passed = |&step: &usize| value.get() > self.stop(step).midpoint(self.stop(step + 1));
        (0..self.steps()).take_while(is_passed).count() as f64 / self.steps() as f64
    }

    fn stop(self, step: usize) -> f64 {
        match (self, step.checked_sub(LOW_STOPS.len())) {
            _ if step >= self.steps() => 1.0,
            (Self::Hundredths, _) => step as f64 / EVEN_STEPS as f64,
            (Self::Nines, None) => LOW_STOPS[step],
            (Self::Nines, Some(step)) => {
                // One division of whole numbers gives the very value that its digits are read as.
                let whole = 10u64.pow(2 + step as u32 / 9);
                (whole - 10 + step as u64 % 9) as f64 / whole as f64
            }
        }
    }
}

/// The stops of a cost's slider: from 0, evenly, to a round price above the model's dearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CostScale {
    step: Cost,
}

impl CostScale {
    /// The steps from one end to the other.
    pub const STEPS: usize = EVEN_STEPS;

    /// The scale that all of a model's costs share, so that their sliders can be compared.
    pub fn of_model(model: &Model) -> Self {
        let dearest = model.services.iter().map(|service| service.cost).max();
        let dearest = dearest.filter(|&cost| cost > Cost::ZERO).unwrap_or(Cost::ONE).ticks();
        let mut steps = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let step = steps.find(|step| step * Self::STEPS as u64 > dearest);
        Self { step: Cost::from_ticks(step.unwrap_or(dearest)) }
    }

    /// The cost of the stop nearest to a share of the way from 0 to 1.
    pub fn value_at(self, share: f64) -> Cost {
        Cost::clamped((share * Self::STEPS as f64).round() * self.step.get())
    }

    /// The share of the way at which the stop nearest to a cost stands.
    pub fn place(self, cost: Cost) -> f64 {
        ((cost.get() / self.step.get()).round() / Self::STEPS as f64).min(1.0)
    }
}

impl Default for CostScale {
    fn default() -> Self {
        Self::of_model(&Model::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::model;

    #[test]
    fn every_stop_is_short_and_finds_its_place_again() {
        for scale in [Scale::Hundredths, Scale::Nines] {
            for step in 0..=scale.steps() {
                let share = step as f64 / scale.steps() as f64;
                let value = scale.value_at(share);
                assert!(value.to_string().len() <= "0.999999".len(), "{value}");
                assert_eq!(scale.place(value), share, "{value}");
            }
        }
    }

    #[test]
    fn a_step_keeps_the_nines() {
        let beside = |value| {
            let place = Scale::Nines.place(Probability::clamped(value));
            [-0.02, 0.02].map(|step| Scale::Nines.value_at(place + step).get())
        };
        assert_eq!(beside(0.9998), [0.9997, 0.9999]);
        assert_eq!(beside(0.9999), [0.9998, 0.999_91]);
        assert_eq!(beside(0.999_999), [0.999_998, 1.0]);
    }

    #[test]
    fn a_model_lives_where_most_of_its_uncertain_services_do() {
        let scale = |services: &[&str]| Scale::of_model(&model(services, "q -> x"));
        assert_eq!(scale(&["A 0.999: q -> x", "B: q -> x", "C: q -> x"]), Scale::Nines);
        assert_eq!(scale(&["A 0.999: q -> x", "B 0.99: q -> x"]), Scale::Hundredths);
    }

    #[test]
    fn the_dearest_cost_has_room_to_rise() {
        for (dearest, top) in [(240.0, 500.0), (100.0, 200.0), (0.003, 0.01), (1e9, 1e9)] {
            let mut model = model(&["A: q -> x"], "q -> x");
            model.services[0].cost = Cost::clamped(dearest);
            assert_eq!(CostScale::of_model(&model).value_at(1.0).get(), top);
        }
    }
}
