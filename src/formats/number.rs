//! Probabilities as people write and read them.

use super::error::{ReadError, quoted};
use super::name::is_blank;
use super::platform::parse_float;
use crate::model::Probability;

/// The text given was not a probability.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NotAProbability(String);

impl From<NotAProbability> for ReadError {
    fn from(error: NotAProbability) -> Self {
        Self::new(error.0)
    }
}

/// Reads `0.95`, `0,95` or `95%`, all as the same number.
///
/// # Errors
/// If the text is not a number, or the number is outside 0 to 1.
pub fn parse_probability(text: &str) -> Result<Probability, NotAProbability> {
    let text: &String = &text.trim_matches(is_blank).chars().map(narrow).collect();
    let percentage = text.strip_suffix('%').or_else(|| text.strip_prefix('%'));
    let mut number = percentage.unwrap_or(text).trim().replace(',', ".");
    if percentage.is_some() {
        // Dividing by 100 would round a second time.
        number.push_str("e-2");
    }
    let refusal = |why: &str| NotAProbability(format!("{} {why}", quoted(text)));
    let value = parse_float(&number)
        .ok_or_else(|| refusal("is not a number; write a probability as 0.95 or 95%"))?;
    Probability::new(value).map_err(|_| {
        if percentage.is_none() && (2.0..=100.0).contains(&value) {
            refusal("is not a probability from 0 to 1; a percentage needs its % sign")
        } else {
            refusal("is not a probability from 0 to 1")
        }
    })
}

/// The ASCII form of a full-width character, as East Asian keyboards type them.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ => c,
    }
}

/// A probability for people, such as `91.2%`.
///
/// It has as many digits as honesty needs: it is `100%` only for 1 and `0%` only for 0, and it
/// lies on the same side of `target` as the value does.
pub fn percent(value: f64, target: Option<Probability>) -> String {
    const SMALLEST: f64 = 1e-6;
    let fine_target = target.is_some_and(|t| t.get() > 1.0 - SMALLEST && t.get() < 1.0);
    let mut text = match value {
        ..=0.0 => "0".to_owned(),
        1.0.. => "100".to_owned(),
        ..SMALLEST => "<0.0001".to_owned(),
        _ if value > 1.0 - SMALLEST && !fine_target => ">99.9999".to_owned(),
        _ => honest_digits(value, target),
    };
    text.push('%');
    text
}

fn honest_digits(value: f64, target: Option<Probability>) -> String {
    // Below 1%, two significant digits.
    let small = [1e-2, 1e-3, 1e-4, 1e-5].iter().filter(|&&step| value < step);
    let mut text = String::new();
    for decimals in 1 + small.count()..=14 {
        text = format!("{:.decimals$}", value * 100.0);
        let shown = parse_float(&text).unwrap_or(0.0) / 100.0;
        if shown < 1.0 && target.is_none_or(|t| t.is_met_by(shown) == t.is_met_by(value)) {
            break;
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_bits() {
        for text in ["0.573", "0,573", "57.3%", " 57,3\u{a0}% ", ".573", "5.73E-01", "５７．３％"]
        {
            assert_eq!(parse_probability(text).unwrap().get(), 0.573, "{text}");
        }
    }

    #[test]
    fn refuses_what_is_not_a_probability() {
        for text in ["", "%", "95", "-0.1", "101%", "NaN", "inf", "0.9.1", "high"] {
            assert!(parse_probability(text).is_err(), "{text}");
        }
    }

    #[test]
    fn percentages_never_round_to_certainty_or_impossibility() {
        let shown = [0.0, 1e-300, 0.000_42, 0.9123, 0.999_96, 1f64.next_down(), 1.0];
        assert_eq!(
            shown.map(|value| percent(value, None)),
            ["0%", "<0.0001%", "0.042%", "91.2%", "99.996%", ">99.9999%", "100%"]
        );
    }

    #[test]
    fn percentages_stay_on_their_side_of_the_target() {
        let against = |value, target| percent(value, Some(Probability::clamped(target)));
        assert_eq!(against(0.899_96, 0.9), "89.996%");
        assert_eq!(against(0.912_34, 0.9123), "91.23%");
        assert_eq!(against(0.7 * 0.7, 0.49), "49.0%");
        assert_eq!(against(0.999_999_8, 0.999_999_9), "99.99998%");
    }
}
