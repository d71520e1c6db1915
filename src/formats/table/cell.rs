//! Names and lists inside one cell.

use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{LIST_SEPARATORS, clean_name, is_blank, split_names};
use crate::formats::number::parse_probability;
use crate::model::Probability;

/// What makes a spreadsheet take a cell for a formula.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// What people write for "none".
const NONE_MARKS: [&str; 4] = ["-", "–", "—", "∅"];
const BRACKETS: [(char, char); 2] = [('{', '}'), ('[', ']')];

fn needs_guard(name: &str) -> bool {
    name.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// Puts an apostrophe before a name that a spreadsheet would run.
pub fn write_name(name: &str) -> String {
    let guard = if needs_guard(name) { "'" } else { "" };
    format!("{guard}{name}")
}

pub fn write_names<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let item = |name: &String| {
        let name = write_name(name);
        let plain = !(name.contains(LIST_SEPARATORS)
            || name.starts_with('"')
            || BRACKETS.iter().any(|&(open, _)| name.starts_with(open))
            || NONE_MARKS.contains(&name.as_str()));
        if plain { name } else { format!("\"{}\"", name.replace('"', "\"\"")) }
    };
    names.map(item).collect::<Vec<_>>().join(", ")
}

pub fn read_name(cell: &str) -> String {
    match cell.strip_prefix('\'') {
        Some(name) if needs_guard(name) => clean_name(name),
        _ => clean_name(cell),
    }
}

/// A list without the brackets around it, and empty if it says "none".
fn list_items(cell: &str) -> &str {
    let inside = |&(open, close): &(char, char)| {
        let inside = cell.strip_prefix(open)?.strip_suffix(close)?;
        (!inside.contains(close)).then_some(inside.trim())
    };
    let items = BRACKETS.iter().find_map(inside).unwrap_or(cell);
    if NONE_MARKS.contains(&items) { "" } else { items }
}

pub fn read_names(cell: &str) -> Vec<String> {
    let names = split_names(list_items(cell));
    names.iter().map(|name| read_name(name)).collect()
}

pub fn read_probability(cell: &str) -> Result<Option<Probability>> {
    if cell.is_empty() {
        return Ok(None);
    }
    Ok(Some(parse_probability(cell)?))
}

/// Reads `count` probabilities. A comma may divide two numbers or be a decimal comma, so the
/// reading that gives `count` numbers is taken.
pub fn read_probabilities(cell: &str, count: usize) -> Result<Option<Vec<Probability>>> {
    let list = list_items(cell).replace(is_blank, " ").replace(" %", "%");
    let words = list.split([' ', ';', '|']).map(|word| word.trim_matches(','));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let pieces: Vec<_> = words.iter().flat_map(|word| word.split(',')).collect();
    // "0,1" is far more likely one tenth than never and always, and "0,05" is no pair at all.
    let splits_a_decimal =
        pieces.iter().any(|piece| matches!(piece.as_bytes(), [b'0', b'0'..=b'9', ..]))
            || words.contains(&"0,1");
    let has_points = list.contains('.');

    let numbers: Vec<String> = if words.is_empty() {
        return Ok(None);
    } else if words.len() == count && (pieces.len() == count || !has_points) {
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
            "{cell} is not one number for each output, of which there are {count}"
        )));
    };
    parse_all(&numbers.iter().map(String::as_str).collect::<Vec<_>>()).map(Some)
}

fn parse_all(numbers: &[&str]) -> Result<Vec<Probability>> {
    numbers.iter().map(|number| Ok(parse_probability(number)?)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(cell: &str, count: usize) -> Option<Vec<f64>> {
        let probabilities = read_probabilities(cell, count).ok()??;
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
