//! Axes for probabilities and budgets.

use super::chart::Tick;
use crate::figures;
use crate::model::Probability;
use crate::words::number;

/// Probabilities nearer to 1 than this many nines share the top of the scale.
const MOST_NINES: i32 = 11;
/// The least distance between two ticks, as a share of the axis.
const GAP: f64 = 0.15;
/// From this many on, nines are counted, since nobody can count them at a glance.
const COUNTED_NINES: u32 = 6;
/// The letters that fit along the horizontal axis on a phone.
const LETTERS_ACROSS: usize = 36;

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
        if high - low > 3.0 {
            // A long axis ends on a whole nine.
            high = (high - 1e-3).ceil().max(high);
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
                ticks.push((place, label(value)));
            }
        }
        ticks
    }
}

fn label(value: f64) -> String {
    let digits = value.to_string();
    match figures::nines(value) {
        count @ COUNTED_NINES.. if digits.len() == 2 + count as usize => format!("{count} nines"),
        _ => digits,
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

/// A scale for sizes or costs. It is logarithmic where the cheap end would otherwise be a blot.
pub struct Budget {
    least: f64,
    most: f64,
    /// The least difference that there can be: 1 between whole numbers.
    grain: f64,
}

impl Budget {
    /// Covers some amounts, which rise.
    pub fn covering(amounts: &[f64]) -> Self {
        let grain = if amounts.iter().all(|amount| amount.fract() == 0.0) { 1.0 } else { 1e-4 };
        let [least, most] =
            [amounts.first(), amounts.last()].map(|end| end.copied().unwrap_or(0.0));
        Self { least, most, grain }
    }

    fn is_logarithmic(&self) -> bool {
        self.least > 0.0 && self.most >= 200.0 * self.least
    }

    /// How far across an amount stands. A margin keeps the ends off the edges.
    pub fn place(&self, amount: f64) -> f64 {
        let stretch = |x: f64| if self.is_logarithmic() { libm::log10(x) } else { x };
        let (low, span) = (stretch(self.least), stretch(self.most) - stretch(self.least));
        if span > 0.0 { 0.04 + 0.92 * (stretch(amount) - low) / span } else { 0.5 }
    }

    /// Round amounts, as many as have room.
    pub fn ticks(&self) -> Vec<Tick> {
        let tick = |amount: f64| (self.place(amount), amount_label(amount));
        let is_covered = |amount: &f64| (self.least..=self.most).contains(amount);
        let power = |exponent: i32| libm::pow(10.0, exponent.into());
        let fit = |ticks: &Vec<Tick>| {
            let longest = ticks.iter().map(|tick| tick.1.len()).max().unwrap_or(0);
            ticks.len() * (longest + 1) <= LETTERS_ACROSS
        };
        let ticks = if self.is_logarithmic() {
            let every =
                |step| (-4..16).step_by(step).map(power).filter(is_covered).map(tick).collect();
            (1..8).map(every).find(fit)
        } else {
            let steps = (-4..16).flat_map(|exponent| [1.0, 2.0, 5.0].map(|d| d * power(exponent)));
            let multiples = |step: f64| {
                let first = (self.least / step).floor();
                let all = (0..=13).map(|n| ((first + f64::from(n)) * step * 1e4).round() / 1e4);
                all.filter(is_covered).map(tick).collect()
            };
            let is_coarse =
                |&step: &f64| step >= self.grain && self.most - self.least <= 12.0 * step;
            steps.filter(is_coarse).map(multiples).find(fit)
        };
        ticks.filter(|ticks| !ticks.is_empty()).unwrap_or_else(|| vec![tick(self.least)])
    }
}

fn amount_label(amount: f64) -> String {
    if amount.fract() == 0.0 { number(amount) } else { amount.to_string() }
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
    fn long_rows_of_nines_are_counted() {
        assert_eq!(
            [0.999_99, 0.999_999, 0.999_999_5].map(label),
            ["0.99999", "6 nines", "0.9999995"]
        );
    }

    #[test]
    fn budgets_get_round_labels_that_fit() {
        let labels = |amounts: &[f64]| {
            let ticks = Budget::covering(amounts).ticks();
            assert!(ticks.iter().all(|tick| (0.0..=1.0).contains(&tick.0)));
            ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(&[3.0, 8.0]), "3 4 5 6 7 8");
        assert_eq!(labels(&[85.0, 520.0]), "100 150 200 250 300 350 400 450 500");
        assert_eq!(labels(&[0.0, 0.3]), "0 0.05 0.1 0.15 0.2 0.25 0.3");
        assert_eq!(labels(&[2.0, 30_000.0]), "10 100 1,000 10,000");
        assert_eq!(labels(&[49.5]), "49.5");
        assert_eq!(labels(&[0.0, 3e9]), "0 2,000,000,000");
    }

    #[test]
    fn an_adopted_target_is_short_and_shuts_out_the_smaller_set() {
        let pairs = [(0.5, 0.91234), (0.9991, 0.99934), (0.0, 4.5e-5), (0.9, 1.0)];
        let targets = pairs.map(|(rival, own)| target_between(rival, own).get());
        assert_eq!(targets, [0.912, 0.9993, 4e-5, 1.0]);
    }
}
