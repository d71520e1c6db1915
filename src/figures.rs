//! The one rule for showing probabilities, in the page, the drawings, the exports and the command.
//!
//! A figure has two significant digits of its distance from 0 or 1, and at least three decimals.
//! It gets more where it would otherwise gain a nine, stand on the wrong side of the target, or
//! read the same as a different figure beside it. Only certainty is 1, and only never is 0.

use crate::model::{Cost, Probability};
use crate::rank::sort_rising;
use crate::words;

/// The decimals that every probability gets.
const FEWEST_DECIMALS: u32 = 3;
/// Past this many, a target itself forgives the difference.
const MOST_DECIMALS: u32 = 13;
/// The decimals that a node of a drawing has room for.
const NODE_DECIMALS: u32 = 7;
/// The share of a value that the arithmetic behind it may have lost.
const NOISE: f64 = 1e-14;

/// A probability as a percentage: `91.2%`, `99.989%`.
pub fn percent(value: f64, target: Option<Probability>) -> String {
    Figure::honest(value, target, Rounding::Nearest, 0).percent()
}

/// A ceiling, as in "no better than 84.1%". It is rounded up.
#[cfg(any(test, feature = "page"))]
pub fn at_most(value: f64, target: Option<Probability>) -> String {
    Figure::honest(value, target, Rounding::Up, 0).percent()
}

/// Percentages that are shown together, with the digits to tell different ones apart.
pub fn percents(values: &[f64], target: Option<Probability>) -> Vec<String> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    sort_rising(&mut order, |&index| values[index]);
    let with = |decimals| -> Vec<Figure> {
        values.iter().map(|&v| Figure::honest(v, target, Rounding::Nearest, decimals)).collect()
    };
    let finest = with(MOST_DECIMALS);
    let are_apart = |figures: &Vec<Figure>| {
        order.windows(2).all(|pair| {
            let [low, high] = [pair[0], pair[1]];
            Probability::clamped(values[high]).is_met_by(values[low])
                || figures[low].value() < figures[high].value()
                // No digits would part these two, so the others are spared them.
                || finest[low].value() == finest[high].value()
        })
    };
    let figures = (FEWEST_DECIMALS..MOST_DECIMALS).map(with).find(are_apart);
    figures.unwrap_or(finest).into_iter().map(Figure::percent).collect()
}

/// Two [`percents`], as in "from 99.989% to 99.991%".
pub fn pair(values: [f64; 2], target: Option<Probability>) -> [String; 2] {
    let mut texts = percents(&values, target).into_iter();
    [(); 2].map(|()| texts.next().unwrap_or_default())
}

/// The ends of a confidence interval, rounded outwards, with the digits to show its width.
pub fn interval([low, high]: [f64; 2], target: Option<Probability>) -> [String; 2] {
    if low == high {
        return pair([low, high], target);
    }
    let decimals = leading_zeros(high - low) + 1;
    [(low, Rounding::Down), (high, Rounding::Up)]
        .map(|(end, rounding)| Figure::honest(end, target, rounding, decimals).percent())
}

/// A probability for a node or a link, in at most nine characters: `0.90`, `0.955`, `0.99999`.
pub fn decimal(value: f64) -> String {
    let shown = Figure::honest(value, None, Rounding::Nearest, 0);
    let floor = |decimals| Figure::new(value, decimals, Rounding::Down);
    match value {
        ..=0.0 => "0".into(),
        1.0.. => "1".into(),
        ..0.0005 => "<.001".into(),
        ..0.01 => Figure::new(value, FEWEST_DECIMALS, Rounding::Nearest).digits(0, 2),
        _ if value > below_one(NODE_DECIMALS) * (1.0 + NOISE) => ">.9999999".into(),
        // An availability such as 0.99875 is read digit for digit.
        0.99.. if floor(NODE_DECIMALS).value() == value => floor(NODE_DECIMALS).digits(0, 2),
        // There is no room for the digits that would keep it from gaining a nine.
        _ if shown.decimals > usual_decimals(value).min(NODE_DECIMALS) => {
            floor(usual_decimals(value).min(NODE_DECIMALS)).digits(0, 2)
        }
        _ => shown.digits(0, 2),
    }
}

/// The highest round target that a probability meets, other than 0: its nines and one digit more.
#[cfg(any(test, feature = "page"))]
pub fn round_target(probability: f64) -> Option<Probability> {
    ((nines(probability) + 1).max(2)..=MOST_DECIMALS)
        .map(|decimals| Figure::new(probability, decimals, Rounding::Down).value())
        .map(Probability::clamped)
        .find(|target| target.get() > 0.0 && target.is_met_by(probability))
}

/// The time in a year that a chance of failure stands for: `53 minutes`, `8.8 hours`.
pub fn downtime(failure: f64) -> String {
    const YEAR: f64 = 365.25 * 86_400.0;
    let seconds = failure * YEAR;
    let (amount, unit) = match seconds {
        ..=0.0 => return "no time".into(),
        ..1.0 => return "under a second".into(),
        ..120.0 => (seconds, "second"),
        ..7_200.0 => (seconds / 60.0, "minute"),
        ..172_800.0 => (seconds / 3_600.0, "hour"),
        _ => (seconds / 86_400.0, "day"),
    };
    match format!("{amount:.1}") {
        text if amount < 10.0 && !text.ends_with('0') => format!("{text} {unit}s"),
        _ => words::count(amount.round() as usize, unit),
    }
}

/// Every digit of a cost, and its unit if it has one: `1,249.5 € a month`.
pub fn cost(cost: Cost, unit: &str) -> String {
    let digits = cost.to_string();
    let fraction = digits.find('.').map_or("", |point| &digits[point..]);
    let space = if unit.is_empty() { "" } else { " " };
    format!("{}{fraction}{space}{unit}", words::number(cost.get().floor()))
}

/// How many of 0.9, 0.99, 0.999 and so on a probability meets, as far as figures show them.
pub fn nines(value: f64) -> u32 {
    let meets = |&count: &u32| Probability::clamped(below_one(count)).is_met_by(value);
    (1..=MOST_DECIMALS - 2).take_while(meets).count() as u32
}

/// The probability that is written with this many nines.
fn below_one(nines: u32) -> f64 {
    Figure { units: 10u64.pow(nines) - 1, decimals: nines }.value()
}

/// The zeros between the point and the first digit of a number below 1.
fn leading_zeros(value: f64) -> u32 {
    let is_zero = |&decimals: &u32| value < Figure { units: 1, decimals }.value();
    (1..MOST_DECIMALS).take_while(is_zero).count() as u32
}

fn usual_decimals(value: f64) -> u32 {
    (nines(value).max(leading_zeros(value)) + 2).clamp(FEWEST_DECIMALS, MOST_DECIMALS)
}

#[derive(Clone, Copy)]
enum Rounding {
    Nearest,
    Down,
    Up,
}

/// A probability to some decimals, as a whole number of the last of them.
#[derive(Clone, Copy)]
struct Figure {
    units: u64,
    decimals: u32,
}

impl Figure {
    /// What stands for anything nearer to 0, or to 1, than figures go.
    const NEARLY_NEVER: Self = Self { units: 1, decimals: MOST_DECIMALS + 1 };
    const NEARLY_ALWAYS: Self =
        Self { units: 10u64.pow(MOST_DECIMALS + 1) - 1, decimals: MOST_DECIMALS + 1 };

    fn new(value: f64, decimals: u32, rounding: Rounding) -> Self {
        let scaled = value * 10u64.pow(decimals) as f64;
        let units = match rounding {
            Rounding::Nearest => scaled.round(),
            Rounding::Down => (scaled * (1.0 + NOISE)).floor(),
            Rounding::Up => (scaled * (1.0 - NOISE)).ceil(),
        };
        Self { units: units as u64, decimals }
    }

    /// The shortest figure, of at least some decimals, that claims nothing false of the value.
    fn honest(value: f64, target: Option<Probability>, rounding: Rounding, decimals: u32) -> Self {
        let is_honest = |figure: &Self| {
            let shown = figure.value();
            shown < 1.0
                && nines(shown) == nines(value)
                && target.is_none_or(|target| target.is_met_by(shown) == target.is_met_by(value))
        };
        match value {
            ..=0.0 => Self { units: 0, decimals: 0 },
            1.0.. => Self { units: 1, decimals: 0 },
            ..1e-6 => Self::NEARLY_NEVER,
            _ if value > below_one(MOST_DECIMALS - 2) * (1.0 + NOISE) => Self::NEARLY_ALWAYS,
            _ => (usual_decimals(value).max(decimals)..=MOST_DECIMALS)
                .map(|decimals| Self::new(value, decimals, rounding))
                .find(is_honest)
                .unwrap_or_else(|| Self::new(value, MOST_DECIMALS, Rounding::Down)),
        }
    }

    fn value(self) -> f64 {
        self.units as f64 / 10u64.pow(self.decimals) as f64
    }

    fn percent(self) -> String {
        match (self.decimals, self.units) {
            (0, units) => format!("{}%", 100 * units),
            (..=MOST_DECIMALS, _) => format!("{}%", self.digits(2, 1)),
            (_, 1) => "<0.0001%".into(),
            _ => ">99.999999999%".into(),
        }
    }

    /// Its digits with the point moved `shift` places right, and no last zero past `kept` decimals.
    fn digits(self, shift: u32, kept: u32) -> String {
        let (mut units, mut decimals) = (self.units, self.decimals - shift);
        while decimals > kept && units % 10 == 0 {
            (units, decimals) = (units / 10, decimals - 1);
        }
        let (one, width) = (10u64.pow(decimals), decimals as usize);
        format!("{}.{:0width$}", units / one, units % one)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn target(value: f64) -> Option<Probability> {
        Probability::new(value).ok()
    }

    fn read(text: &str) -> f64 {
        text.replace('%', "e-2").parse().unwrap()
    }

    /// Probabilities at every distance from 1, many of them a hair from a round figure.
    fn awkward(rng: &mut fastrand::Rng) -> f64 {
        let failure = if rng.bool() { rng.f64() } else { f64::from(rng.u32(1..=10)) / 10.0 };
        let hair = (rng.f64() - 0.5) * 0.1f64.powi(rng.i32(1..6));
        (1.0 - failure * (1.0 + hair) * 0.1f64.powi(rng.i32(0..6))).clamp(1e-5, 1.0 - 1e-9)
    }

    #[test]
    fn percentages_never_round_to_certainty_or_impossibility() {
        let shown = [0.0, 1e-300, 0.000_42, 0.9123, 0.999_96, 1f64.next_down(), 1.0];
        assert_eq!(
            shown.map(|value| percent(value, None)),
            ["0%", "<0.0001%", "0.042%", "91.2%", "99.996%", ">99.999999999%", "100%"]
        );
    }

    #[test]
    fn no_figure_gains_a_nine() {
        let shown = [0.999_886_5, 0.899_96, 0.99, 0.999_99, 0.9995, 1.0 - 0.01 * 0.01];
        assert_eq!(
            shown.map(|value| percent(value, None)),
            ["99.989%", "89.996%", "99.0%", "99.999%", "99.95%", "99.99%"]
        );
    }

    #[test]
    fn percentages_stay_on_their_side_of_the_target() {
        assert_eq!(percent(0.912_34, target(0.9123)), "91.23%");
        assert_eq!(percent(0.7 * 0.7, target(0.49)), "49.0%");
        assert_eq!(percent(0.999_499_9, target(0.9995)), "99.94999%");
        assert_eq!(at_most(0.849_91, target(0.85)), "84.991%");
    }

    #[test]
    fn figures_shown_together_differ_unless_they_are_equal() {
        assert_eq!(pair([0.975_12, 0.975_38], None), ["97.51%", "97.54%"]);
        assert_eq!(percents(&[0.912_345, 0.0, 0.0], None), ["91.2%", "0%", "0%"]);
        assert_eq!(pair([0.7 * 0.7, 0.49], None), ["49.0%", "49.0%"]);
        assert_eq!(interval([0.975_12, 0.975_38], None), ["97.51%", "97.54%"]);
        assert_eq!(interval([0.9993, 1.0], None), ["99.93%", "100%"]);
    }

    #[test]
    fn every_figure_is_true_of_its_value() {
        let mut rng = fastrand::Rng::with_seed(1);
        let written_nines = |text: &str| text.chars().skip(2).take_while(|&c| c == '9').count();
        for _ in 0..5_000 {
            let (value, other) = (awkward(&mut rng), awkward(&mut rng));
            let goal = Probability::clamped(other);
            let [shown, ceiling] = [percent, at_most].map(|show| read(&show(value, Some(goal))));
            for figure in [shown, ceiling] {
                assert_eq!(goal.is_met_by(figure), goal.is_met_by(value), "{value} {other}");
                assert_eq!(nines(figure), nines(value), "{value}");
                assert!((figure - value).abs() <= 0.001, "{value}");
            }
            assert!(ceiling >= value - 1e-12, "{value}");
            let [a, b] = pair([value, other], None).map(|text| read(&text));
            assert!((value - other).abs() < 1e-11 || (a < b) == (value < other) && a != b);
            let node = decimal(value);
            assert!(node.len() <= 9 && written_nines(&node) <= nines(value) as usize, "{value}");
        }
    }

    #[test]
    fn nodes_show_availabilities_whole() {
        let values = [0.0, 1e-9, 0.004, 0.5, 0.955, 0.812_25, 0.899_96, 0.998_75, 0.999_99, 1.0];
        assert_eq!(
            values.map(decimal),
            ["0", "<.001", "0.004", "0.50", "0.955", "0.812", "0.899", "0.99875", "0.99999", "1"]
        );
        assert_eq!([0.999_999_9, 1.0 - 1e-9].map(decimal), ["0.9999999", ">.9999999"]);
    }

    #[test]
    fn a_lowered_target_keeps_the_nines_that_can_be_met() {
        let reached = [0.9189, 0.999_886_5, 0.999, 0.004_56, 0.0];
        assert_eq!(
            reached.map(|value| round_target(value).map(Probability::get)),
            [Some(0.91), Some(0.9998), Some(0.999), Some(0.004), None]
        );
    }

    #[test]
    fn downtime_and_costs_read_well() {
        assert_eq!(
            [0.01, 1e-3, 1e-4, 1e-5, 1e-6, 1e-9].map(downtime),
            ["3.7 days", "8.8 hours", "53 minutes", "5.3 minutes", "32 seconds", "under a second"]
        );
        assert_eq!(cost(Cost::clamped(1249.5), "€ a month"), "1,249.5 € a month");
        assert_eq!(cost(Cost::ZERO, ""), "0");
    }
}
