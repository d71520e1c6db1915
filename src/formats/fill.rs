//! Made-up probabilities, for sets that come without any.

use std::str::FromStr;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::number::{NotAProbability, parse_probability};
use crate::model::{Model, Probability};

/// The probabilities to fill in: one value, or seeded draws from a range.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fill {
    ends: [Probability; 2],
    seed: u64,
}

impl Fill {
    /// The same value everywhere.
    pub fn value(value: Probability) -> Self {
        Self::range(value, value)
    }

    /// Even draws between two ends, rounded to three decimals, with seed 1.
    pub fn range(low: Probability, high: Probability) -> Self {
        let ends = if low <= high { [low, high] } else { [high, low] };
        Self { ends, seed: 1 }
    }

    /// Changes the seed. The same seed gives the same numbers on every platform.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    fn draw(self, rng: &mut Rng) -> Probability {
        let [low, high] = self.ends.map(Probability::get);
        let share = f64::from(rng.u32(..)) / f64::from(u32::MAX);
        let value = ((low + (high - low) * share) * 1000.0).round() / 1000.0;
        Probability::clamped(value.clamp(low, high))
    }
}

/// Reads one value, such as `0.9`, or a range, such as `0.8..0.99`.
impl FromStr for Fill {
    type Err = NotAProbability;

    fn from_str(text: &str) -> Result<Self, NotAProbability> {
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        Ok(Self::range(parse_probability(low)?, parse_probability(high)?))
    }
}

/// Replaces every service's availability.
pub fn fill_availabilities(model: &mut Model, fill: Fill) {
    let mut rng = Rng::with_seed(fill.seed);
    for service in &mut model.services {
        service.availability = fill.draw(&mut rng);
    }
}

/// Replaces every output's probability.
pub fn fill_output_probabilities(model: &mut Model, fill: Fill) {
    // Another stream than the availabilities', so that one seed does not tie the two together.
    let mut rng = Rng::with_seed(!fill.seed);
    for output in model.services.iter_mut().flat_map(|s| &mut s.outputs) {
        output.probability = fill.draw(&mut rng);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_model;

    fn availabilities(fill: &str, seed: u64) -> Vec<f64> {
        let mut model = random_model(0, 50, false);
        fill_availabilities(&mut model, fill.parse::<Fill>().unwrap().with_seed(seed));
        model.services.iter().map(|s| s.availability.get()).collect()
    }

    #[test]
    fn one_value_is_kept_to_its_last_digit() {
        assert_eq!(availabilities("0.99995", 1), [0.999_95; 50]);
    }

    #[test]
    fn a_range_depends_on_its_seed_alone() {
        let drawn = availabilities("80%..0.9", 1);
        assert!(drawn.iter().all(|p| (0.8..=0.9).contains(p)));
        assert_eq!(drawn, availabilities("0.9..0.8", 1));
        assert_ne!(drawn, availabilities("0.8..0.9", 2));
    }
}
