//! Probabilities as people write them.

use super::error::{ReadError, quoted};
use super::name::is_blank;
use super::platform::parse_float;
use crate::model::{Cost, Probability};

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

/// The text given was not a cost.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnreadableCost(String);

impl From<UnreadableCost> for ReadError {
    fn from(error: UnreadableCost) -> Self {
        Self::new(error.0)
    }
}

/// Reads `49.5`, `49,5`, `1 200` or `1,200.50`.
///
/// # Errors
/// If the text is not a cost, or could be either of two, as `1,200` could.
pub fn parse_cost(text: &str) -> Result<Cost, UnreadableCost> {
    let why = if is_grouped(text.trim(), ',') {
        "is unclear; write it as 1200 or 1.2"
    } else {
        "is not a number"
    };
    let value = parse_amount(text, None)
        .ok_or_else(|| UnreadableCost(format!("{} {why}", quoted(text))))?;
    Cost::new(value).map_err(|error| UnreadableCost(error.to_string()))
}

/// A number whose thousands may be marked. Only `1,200` and `1.200` need the region's decimal mark;
/// without it the first is refused and the second is 1.2.
pub(super) fn parse_amount(text: &str, region: Option<char>) -> Option<f64> {
    let number: String = text.chars().map(narrow).filter(|&c| !is_blank(c) && c != '\'').collect();
    let decimal_mark =
        match number.matches([',', '.']).next_back().and_then(|mark| mark.chars().next()) {
            Some(mark) if number.matches(mark).count() > 1 => None,
            Some(mark) if is_grouped(&number, mark) => {
                Some(region.or((mark == '.').then_some('.'))?).filter(|&region| region == mark)
            }
            mark => mark,
        };
    let (whole, decimals) =
        decimal_mark.and_then(|c| number.rsplit_once(c)).unwrap_or((&number, ""));
    if whole.contains([',', '.']) && !is_grouped(whole, ',') && !is_grouped(whole, '.') {
        return None;
    }
    let point = if decimals.is_empty() { "" } else { "." };
    parse_float(&format!("{}{point}{decimals}", whole.replace([',', '.'], "")))
}

/// A number as a percentage. It has the same digits with the point moved, so that it reads back to
/// the same bits.
pub(super) fn as_percentage(number: f64) -> String {
    let plain = number.abs().to_string();
    let (whole, decimals) = plain.split_once('.').unwrap_or((&plain, ""));
    let decimals = format!("{decimals:0<2}");
    let (hundredths, rest) = decimals.split_at(2);
    let whole = format!("{whole}{hundredths}");
    let whole = &whole[whole.find(|c| c != '0').unwrap_or(whole.len() - 1)..];
    let (sign, point) =
        (if number < 0.0 { "-" } else { "" }, if rest.is_empty() { "" } else { "." });
    format!("{sign}{whole}{point}{rest}%")
}

/// Whether digits stand in thousands, as in `12,500,000`.
pub(super) fn is_grouped(digits: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    digits.split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && is_digits(first)
            && !first.starts_with('0')
            && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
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
    fn costs_are_read_in_any_region_unless_they_are_unclear() {
        for text in ["1200.5", "1200,50", "1,200.5", "1.200,5", "1 200,5", "1'200.50", "1.2005e3"] {
            assert_eq!(parse_cost(text).unwrap().get(), 1200.5, "{text}");
        }
        assert_eq!(parse_cost("1,200,000").unwrap().get(), 1.2e6);
        assert_eq!(parse_cost("0,125").unwrap().get(), 0.125);
        for text in ["", "1,200", "-1", "1.2.3", "1,2.5", "0.00001", "2e9", "free"] {
            assert!(parse_cost(text).is_err(), "{text}");
        }
    }

    #[test]
    fn refuses_what_is_not_a_probability() {
        for text in ["", "%", "95", "-0.1", "101%", "NaN", "inf", "0.9.1", "high"] {
            assert!(parse_probability(text).is_err(), "{text}");
        }
    }
}
