//! Probabilities as people write them.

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
}
