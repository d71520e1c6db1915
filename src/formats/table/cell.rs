//! Names and lists inside one cell.

use super::vocabulary::NOTHING;
use crate::formats::name::{LIST_SEPARATORS, clean_name, is_blank, take_quoted};
use crate::formats::platform::parse_float;

/// What makes a spreadsheet take a cell for a formula.
pub const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
const NONE_MARKS: [&str; 9] = ["-", "--", "–", "—", "∅", "/", "n/a", "n.a.", "k.a."];
pub const BRACKETS: [(char, char); 2] = [('{', '}'), ('[', ']')];

/// Whether a cell says "none".
pub fn is_nothing(cell: &str) -> bool {
    let bare = cell.trim_matches(['(', ')']);
    let is_words = bare.trim_end_matches('.').chars().all(|c| c.is_alphabetic() || c == ' ');
    NONE_MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(bare)) || is_words && NOTHING.has(bare)
}

/// A name without the bold or code marks that Markdown leaves on what is copied from it.
fn unmarked(name: &str) -> Option<&str> {
    let inside = |mark: &&str| name.strip_prefix(mark)?.strip_suffix(mark);
    ["**", "`"].iter().find_map(inside).filter(|inside| inside.starts_with(char::is_alphanumeric))
}

fn is_fragile(name: &str) -> bool {
    name.starts_with(FORMULA_STARTS) || unmarked(name).is_some()
}

/// Puts an apostrophe before a name that a spreadsheet would run, or that is otherwise special.
pub fn guard(name: &str, is_special: impl Fn(&str) -> bool) -> String {
    let bare = name.trim_start_matches('\'');
    let guard = if is_fragile(bare) || is_special(bare) { "'" } else { "" };
    format!("{guard}{name}")
}

pub fn unguard(cell: &str, is_special: impl Fn(&str) -> bool) -> String {
    let bare = cell.trim_start_matches('\'');
    match cell.strip_prefix('\'') {
        Some(name) if is_fragile(bare) || is_special(bare) => clean_name(name),
        _ => clean_name(unmarked(cell).unwrap_or(cell)),
    }
}

/// A name as an item of a list.
pub fn write_item(name: &str) -> String {
    let name = guard(name, |_| false);
    let is_special = name.contains(LIST_SEPARATORS)
        || name.starts_with('"')
        || BRACKETS.iter().any(|&(open, _)| name.starts_with(open))
        || is_nothing(&name)
        || quorum(&name).is_some();
    if is_special { quote(&name) } else { name }
}

pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

pub fn write_names<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.map(|name| write_item(name)).collect::<Vec<_>>().join(", ")
}

/// A list without the brackets around it, and empty if it says "none".
pub fn list_items(cell: &str) -> &str {
    let inside = |&(open, close): &(char, char)| {
        let inside = cell.strip_prefix(open)?.strip_suffix(close)?;
        (!inside.contains(close)).then_some(inside.trim())
    };
    let items = BRACKETS.iter().find_map(inside).unwrap_or(cell);
    if is_nothing(items) { "" } else { items }
}

/// The count in `2 of A, B, C`, and the list.
pub fn quorum(cell: &str) -> Option<(usize, &str)> {
    let (count, rest) = cell.split_once(' ')?;
    let list = rest.strip_prefix("of")?.strip_prefix([' ', ':'])?;
    Some((count.parse().ok()?, list.trim_start()))
}

/// A name in a list, and the number that is written after it.
pub struct Item<'a> {
    pub name: String,
    pub number: Option<&'a str>,
}

pub fn read_names(cell: &str) -> Vec<String> {
    read_items(cell, false).into_iter().map(|item| item.name).collect()
}

/// The items of a list. With `numbers`, `Ticket (0.99)` and `Ticket: 99%` are a name and a number.
pub fn read_items(cell: &str, numbers: bool) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    let mut rest = list_items(cell);
    while !rest.is_empty() {
        rest = rest.trim_start_matches(is_blank);
        let quoted = take_quoted(rest).and_then(|(name, after)| {
            let (tail, after) = take_item(after, numbers);
            match split_number(tail) {
                _ if tail.trim().is_empty() => Some((name, None, after)),
                Some(("", number)) if numbers => Some((name, Some(number), after)),
                _ => None,
            }
        });
        let (name, number, after) = quoted.unwrap_or_else(|| {
            let (item, after) = take_item(rest, numbers);
            match split_number(item).filter(|(name, _)| numbers && !name.is_empty()) {
                Some((name, number)) => (clean_name(name), Some(number), after),
                None => (clean_name(item), None, after),
            }
        });
        rest = after;
        if !name.is_empty() {
            items.push(Item { name: unguard(&name, |_| false), number });
        }
    }
    items
}

/// The text up to a separator, and that after it. A decimal comma in a number is none.
fn take_item(list: &str, numbers: bool) -> (&str, &str) {
    let is_decimal = |at: usize| {
        let before = list[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        numbers
            && before.len() < at
            && before.trim_end().ends_with(['(', '[', '（', ':', '=', '@'])
            && matches!(list.as_bytes()[at..], [b',', b'0'..=b'9', ..])
    };
    let end = list.match_indices(LIST_SEPARATORS).find(|&(at, _)| !is_decimal(at));
    end.map_or((list, ""), |(at, separator)| (&list[..at], &list[at + separator.len()..]))
}

fn split_number(item: &str) -> Option<(&str, &str)> {
    let item = item.trim_matches(is_blank);
    let (name, number) = match item.strip_suffix([')', ']', '）']) {
        Some(open) => open.rsplit_once(['(', '[', '（'])?,
        None => (item.rsplit_once([':', '=', '@']))
            .or_else(|| item.rsplit_once(' ').filter(|(_, number)| number.ends_with('%')))?,
    };
    let digits = number.trim().trim_end_matches(['%', '％']).trim_end().replace(',', ".");
    parse_float(&digits).map(|_| (name.trim_end(), number.trim()))
}

/// Whether some item has what can only be a probability after it, unlike `Disk (1)` or `Port: 80`.
pub fn has_probabilities(cell: &str) -> bool {
    let is_probability = |number: &str| {
        number.ends_with(['%', '％'])
            || ["0.", "0,", "."].iter().any(|start| number.starts_with(start))
            || number == "1.0"
    };
    cell.contains(['(', '[', '（', ':', '=', '@', '%'])
        && read_items(cell, true).iter().any(|item| item.number.is_some_and(is_probability))
}
