//! Probabilities, costs and counts inside one cell.

use super::cell::{is_nothing, list_items};
use super::label::currency;
use super::sheet::{Cell, CellKind};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::is_blank;
use crate::formats::number::{is_grouped, parse_amount, parse_probability};
use crate::formats::platform::parse_float;
use crate::model::{Cost, Probability};

/// What a number with no sign after it is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Fraction,
    Percent,
}

impl Notation {
    pub fn probability(self, text: &str) -> Result<Probability> {
        if self == Self::Percent && !text.contains(['%', '％']) {
            return Ok(parse_probability(&format!("{text}%"))?);
        }
        Ok(parse_probability(text)?)
    }
}

/// One minus a probability, as on paper: 1 − 0.07 is 0.93, not 0.9299999999999999.
pub fn complement(probability: Probability) -> Probability {
    let decimals = probability.to_string().len().saturating_sub(2).min(17);
    let rounded = parse_float(&format!("{:.decimals$}", 1.0 - probability.get()));
    rounded.map_or(Probability::ONE, Probability::clamped)
}

/// A cell's digits, and what stands before and after them.
fn split_amount(text: &str) -> Option<(&str, &str, &str)> {
    let start = text.find(char::is_numeric)?;
    let start = text[..start].trim_end_matches(['.', '-']).len();
    let is_of_number = |c: char| c.is_numeric() || is_blank(c) || ".,'-+．，".contains(c);
    let mut end = start + text[start..].find(|c| !is_of_number(c)).unwrap_or(text.len() - start);
    if parse_float(&text[start..]).is_some() {
        end = text.len();
    }
    let digits = text[start..end].trim_end_matches(|c: char| !c.is_numeric());
    Some((text[..start].trim(), digits, text[end..].trim()))
}

/// The number in a cell that holds one, with at most a currency or a % sign.
pub fn plain_number(text: &str) -> Option<f64> {
    let (before, digits, after) = split_amount(text)?;
    let is_sign = |text| ["", "%", "％"].contains(&text);
    let is_number = is_sign(before) && is_sign(after) || !currency(text).is_empty();
    is_number.then(|| parse_amount(digits, decimal_mark(digits).or(Some(','))))?
}

/// The decimal mark that a number shows its region to have.
pub fn decimal_mark(text: &str) -> Option<char> {
    let (_, digits, _) = split_amount(text)?;
    let last = digits.matches([',', '.']).next_back()?.chars().next()?;
    (!is_grouped(digits, last)).then_some(last)
}

pub fn is_free(text: &str) -> bool {
    ["free", "gratis", "gratuit", "kostenlos"].iter().any(|free| free.eq_ignore_ascii_case(text))
}

/// A cost as a cell gives it.
pub struct Price {
    pub cost: Cost,
    /// What stood around the number, such as `$/month`.
    pub unit: String,
    pub is_rounded: bool,
}

/// `mark` is the decimal mark of the table's other numbers, which settles what `1,200` is.
pub fn read_price(cell: Cell, mark: Option<char>) -> Result<Option<Price>> {
    let text = cell.text;
    if is_nothing(text) {
        return Ok(None);
    }
    if is_free(text) {
        return Ok(Some(Price { cost: Cost::ZERO, unit: String::new(), is_rounded: false }));
    }
    let refusal = |why: &str| ReadError::new(format!("{} {why}", quoted(text)));
    let (before, digits, after) = split_amount(text).ok_or_else(|| refusal("is not a number"))?;
    let unit = format!("{before}{after}");
    let is_unit = !currency(text).is_empty()
        && !before.contains(['-', '−', '('])
        && !after.contains(char::is_numeric);
    if !(unit.is_empty() || is_unit) {
        return Err(refusal("is not a cost"));
    }
    let is_english = cell.kind == CellKind::Number || ["$", "£"].contains(&before);
    let mark = if is_english { Some('.') } else { mark };
    let value =
        parse_amount(digits, mark).ok_or_else(|| refusal("is unclear; write it as 1200 or 1.2"))?;
    let cost = Cost::clamped(value);
    // A formula's result has more decimals than anybody meant.
    if value < 0.0 || (cost.get() - value).abs() > 1e-4 || cell.kind == CellKind::Text {
        Cost::new(value).map_err(|error| ReadError::new(error.to_string()))?;
    }
    Ok(Some(Price { cost, unit, is_rounded: (cost.get() - value).abs() > 1e-9 }))
}

/// Reads `2`, or `2 of 3`.
pub fn read_quorum(text: &str) -> Result<Option<usize>> {
    if is_nothing(text) || text.eq_ignore_ascii_case("all") {
        return Ok(None);
    }
    let count =
        text.split([' ', '/']).next().and_then(|count| count.trim_end_matches(".0").parse().ok());
    count
        .map(Some)
        .ok_or_else(|| ReadError::new(format!("{} is not a count of inputs", quoted(text))))
}

/// Reads `count` probabilities. A comma may divide two numbers or be a decimal comma, so the
/// reading that gives `count` numbers is taken.
pub fn read_probabilities(
    cell: &str,
    count: usize,
    noun: &str,
    notation: Notation,
) -> Result<Vec<Probability>> {
    let parse_all = |numbers: &[&str]| -> Result<_> {
        numbers.iter().map(|n| notation.probability(n)).collect()
    };
    let list =
        list_items(cell).replace(is_blank, " ").replace(['，', '、', '；'], ";").replace(" %", "%");
    let words = list.split([' ', ';', '|']).map(|word| word.trim_matches(','));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let pieces: Vec<_> = words.iter().flat_map(|word| word.split(',')).collect();
    // "0,1" is far more likely one tenth than never and always, and "0,05" is no pair at all.
    let splits_a_decimal =
        pieces.iter().any(|piece| matches!(piece.as_bytes(), [b'0', b'0'..=b'9', ..]))
            || words.contains(&"0,1");
    let has_points = list.contains('.');

    let numbers: Vec<String> = if words.len() == count && (pieces.len() == count || !has_points) {
        words.into_iter().map(Into::into).collect()
    } else if pieces.len() == count
        && !splits_a_decimal
        && (has_points || parse_all(&pieces).is_ok())
    {
        pieces.into_iter().map(Into::into).collect()
    } else if words.len() == 1 && pieces.len() == 2 * count && !has_points {
        pieces.chunks(2).map(|pair| pair.join(".")).collect()
    } else {
        let cell = quoted(cell);
        return Err(ReadError::new(format!(
            "{cell} is not one number for each {noun}, of which there are {count}"
        )));
    };
    parse_all(&numbers.iter().map(String::as_str).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(cell: &str, count: usize) -> Option<Vec<f64>> {
        let probabilities = read_probabilities(cell, count, "output", Notation::Fraction).ok()?;
        Some(probabilities.into_iter().map(Probability::get).collect())
    }

    #[test]
    fn commas_are_read_by_the_number_of_outputs() {
        let cells = [
            "0.9,0.85",
            "0,9; 0,85",
            "0,9, 0,85",
            "0,9,0,85",
            "{90 %, 85 %}",
            "90%,85%",
            "0.9\n0.85",
        ];
        for cell in cells {
            assert_eq!(numbers(cell, 2), Some(vec![0.9, 0.85]), "{cell}");
        }
        assert_eq!(numbers("1,1", 2), Some(vec![1.0, 1.0]));
        assert_eq!(numbers("0,1", 1), Some(vec![0.1]));
    }

    #[test]
    fn a_list_of_the_wrong_length_is_refused() {
        let cells = [
            ("0.9", 2),
            ("0,9", 2),
            ("0,1", 2),
            ("0,01", 2),
            ("0.9,0.8", 1),
            ("1, 0", 1),
            ("1", 0),
        ];
        for (cell, count) in cells {
            assert_eq!(numbers(cell, count), None, "{cell}");
        }
    }
}
