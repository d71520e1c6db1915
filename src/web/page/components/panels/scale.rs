//! Axes for probabilities.

use super::chart::Tick;
use crate::model::Probability;

/// Probabilities nearer to 1 than this many nines share the top of the scale.
const MOST_NINES: i32 = 9;
/// The least distance between two ticks, as a share of the axis.
const GAP: f64 = 0.13;

/// A scale on which each further nine (0.9, 0.99, 0.999) is one equal step.
pub struct Nines {
    low: f64,
    high: f64,
    /// Certainty is infinitely far, so it is put one step beyond all else.
    certain: f64,
}

impl Nines {
    /// Covers some probabilities, from one round value to another.
    pub fn covering(values: &[f64]) -> Self {
        let uncertain = values.iter().copied().filter(|&value| value < 1.0);
        let (least, most) = uncertain.fold((1.0, 0.0), |(a, b), v| (v.min(a), v.max(b)));
        let (mut low, mut high) = (0.0, nines(1.0));
        for round in rounds().into_iter().map(nines) {
            if round <= nines(f64::min(least, most)) {
                low = round.max(low);
            }
            if round > nines(most) {
                high = round.min(high);
            }
        }
        let certain = high.ceil() + 1.0;
        Self {
            low: low.min(high - 0.04),
            high: if values.contains(&1.0) { certain } else { high },
            certain,
        }
    }

    /// How far up a probability stands: from 0 to 1 if the scale covers it.
    pub fn place(&self, value: f64) -> f64 {
        let height = if value < 1.0 { nines(value) } else { self.certain };
        (height - self.low) / (self.high - self.low)
    }

    /// The roundest values that have room.
    pub fn ticks(&self) -> Vec<Tick> {
        let mut ticks: Vec<Tick> = Vec::new();
        for value in [1.0].into_iter().chain(rounds()) {
            let place = self.place(value);
            let has_room = ticks.iter().all(|tick| (tick.0 - place).abs() >= GAP);
            if has_room && (0.0..=1.0).contains(&place) {
                ticks.push((place, value.to_string()));
            }
        }
        ticks
    }
}

fn nines(value: f64) -> f64 {
    (-libm::log10(1.0 - value)).clamp(0.0, MOST_NINES.into())
}

/// Round probabilities, the roundest first.
fn rounds() -> Vec<f64> {
    let below_one = |units: f64, digits: i32| (10f64.powi(digits) - units) / 10f64.powi(digits);
    let mut rounds: Vec<f64> = (0..=MOST_NINES).map(|digits| below_one(1.0, digits)).collect();
    for units in [5.0, 2.0] {
        rounds.extend((1..=MOST_NINES).map(|digits| below_one(units, digits)));
    }
    rounds.extend([0.7, 0.3, 0.6, 0.4, 0.2, 0.1]);
    rounds
}

/// The least of 1, 2, 5, 10, 20 and so on that cuts a `span` into at most `most` pieces.
pub fn round_step(span: usize, most: usize) -> usize {
    let mut steps = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
    steps.find(|step| span <= step * most).unwrap_or(span)
}

/// A short target that `probability` meets and `rival` does not, if a short one exists.
pub fn target_between(rival: f64, probability: f64) -> Probability {
    let floor = |digits| (probability * 10f64.powi(digits)).floor() / 10f64.powi(digits);
    let mut targets = (3..=12).map(floor).map(Probability::clamped);
    targets
        .find(|target| {
            target.get() > 0.0 && target.is_met_by(probability) && !target.is_met_by(rival)
        })
        .unwrap_or(Probability::clamped(probability))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_nine_is_an_equal_step() {
        let scale = Nines::covering(&[0.91, 0.9995]);
        let [a, b, c] = [0.9, 0.99, 0.999].map(|value| scale.place(value));
        assert!((c - b - (b - a)).abs() < 1e-9);
        let labels: Vec<_> = scale.ticks().into_iter().map(|tick| tick.1).collect();
        assert_eq!(labels[..3], ["0.9", "0.99", "0.999"]);
    }

    #[test]
    fn every_value_is_on_the_scale() {
        let edges = [0.0, 1e-300, 0.5, 0.9, 1.0 - 1e-9, 1f64.next_down(), 1.0];
        for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
            let scale = Nines::covering(&[a, b]);
            assert!((0.0..=1.0).contains(&scale.place(a)), "{a} {b}");
            assert!(!scale.ticks().is_empty(), "{a} {b}");
        }
    }

    #[test]
    fn an_adopted_target_is_short_and_shuts_out_the_smaller_set() {
        let pairs = [(0.5, 0.91234), (0.9991, 0.99934), (0.0, 4.5e-5), (0.9, 1.0)];
        let targets = pairs.map(|(rival, own)| target_between(rival, own).get());
        assert_eq!(targets, [0.912, 0.9993, 4e-5, 1.0]);
    }
}
