//! Names and keywords as people type them.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::error::{ReadError, Result, quoted};
use super::platform::compose_accents;
use crate::model::Model;

/// A name as every reader keeps it: no blanks at its ends, plain spaces for no-break ones, and
/// accents in composed form (NFC).
pub fn clean_name(name: &str) -> String {
    let name = name.trim_matches(is_blank);
    if name.is_ascii() {
        name.to_owned()
    } else {
        compose_accents(name).replace(['\u{A0}', '\u{202F}'], " ")
    }
}

/// White space, and the invisible characters that come along when text is copied or exported.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

pub(super) fn required_name(name: &str) -> Result<String> {
    let name = clean_name(name);
    if name.is_empty() {
        return Err(ReadError::new("a name is empty"));
    }
    Ok(name)
}

/// Keeps the first item of each name.
pub(super) fn drop_repeats<T>(items: &mut Vec<T>, name: fn(&T) -> &String) {
    // Nearly every list is short and has no repeat, and that is quicker to see without a set.
    let is_new = |index: usize| items[..index].iter().all(|item| name(item) != name(&items[index]));
    if items.len() <= 16 && (1..items.len()).all(is_new) {
        return;
    }
    let mut seen = FxHashSet::with_capacity_and_hasher(items.len(), rustc_hash::FxBuildHasher);
    let first: Vec<bool> = items.iter().map(|item| seen.insert(name(item).as_str())).collect();
    let mut first = first.into_iter();
    items.retain(|_| first.next() == Some(true));
}

pub(super) const LIST_SEPARATORS: [char; 8] = [',', ';', '|', '\n', '\r', '，', '、', '；'];

/// The names in a list that commas, semicolons, bars or line ends divide.
///
/// A name that holds one of those goes in double quotes, with its own quotes doubled.
pub fn split_names(list: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut rest = list;
    while !rest.is_empty() {
        rest = rest.trim_start_matches(is_blank);
        let name;
        let ends_item =
            |(_, rest): &(_, &str)| rest.is_empty() || rest.starts_with(LIST_SEPARATORS);
        (name, rest) = take_quoted(rest).filter(ends_item).unwrap_or_else(|| {
            let (name, rest) = rest.split_once(LIST_SEPARATORS).unwrap_or((rest, ""));
            (clean_name(name), rest)
        });
        if !name.is_empty() {
            names.push(name);
        }
    }
    names
}

/// The quoted name that starts a list, and what follows it.
pub(super) fn take_quoted(list: &str) -> Option<(String, &str)> {
    let inside = list.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end..].starts_with("\"\"") {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let rest = inside[end + 1..].trim_start_matches(' ');
    Some((clean_name(&inside[..end].replace("\"\"", "\"")), rest))
}

/// A key or header without its case, spacing and punctuation.
pub(super) fn folded(keyword: &str) -> impl Iterator<Item = char> {
    let kept =
        keyword.chars().filter(|&c| c.is_ascii_alphanumeric() || !(c.is_ascii() || is_blank(c)));
    kept.map(|c| c.to_ascii_lowercase())
}

pub(super) fn same_keyword(a: &str, b: &str) -> bool {
    a == b || folded(a).eq(folded(b))
}

/// The candidate that `name` is most likely a misspelling of, if any is near.
pub fn closest_name<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let near = |candidate| Some((slips(name, candidate)?, candidate));
    let best = candidates.into_iter().filter_map(near).min();
    best.map(|(_, candidate)| candidate)
}

/// The typing slips between two names, if they are few for their length.
fn slips(a: &str, b: &str) -> Option<usize> {
    let [a, b] = [a, b].map(|name| folded(name).take(64).collect::<String>());
    let allowed = (a.len().max(b.len()) / 4).clamp(1, 3);
    Some(strsim::osa_distance(&a, &b)).filter(|&slips| slips <= allowed)
}

/// Checks that each of the names that a user typed is a service of the model.
///
/// # Errors
/// Names the first that is not, and the service that was likely meant.
pub fn check_service_names(model: &Model, names: &BTreeSet<String>) -> Result<()> {
    let known: FxHashSet<&str> = model.services.iter().map(|service| &*service.name).collect();
    let Some(name) = names.iter().find(|name| !known.contains(name.as_str())) else {
        return Ok(());
    };
    let meant = closest_name(name, known).map(quoted);
    let hint = meant.map_or(String::new(), |meant| format!("; did you mean {meant}?"));
    Err(ReadError::new(format!("there is no service named {}{hint}", quoted(name))))
}

/// Names for a message: the first ten, and a count of the rest.
pub(super) fn listed(names: &[String]) -> String {
    const SHOWN: usize = 10;
    match names.split_at_checked(SHOWN) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

/// The refusal of a key, element or header that is none of the `known` ones.
pub(super) fn unknown(kind: &str, found: &str, known: &[&str]) -> ReadError {
    let hint = match closest_name(found, known.iter().copied()) {
        Some(meant) => format!("did you mean \"{meant}\"?"),
        None => format!("expected one of {}", known.join(", ")),
    };
    ReadError::new(format!("unknown {kind} {}; {hint}", quoted(found)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_of_an_accent_are_one_name() {
        assert_eq!(clean_name("\u{a0}Cafe\u{301} \u{200b}"), "Café");
    }

    #[test]
    fn lists_split_on_separators_outside_quotes() {
        assert_eq!(split_names(" a b,c ;; d|e\nf, "), ["a b", "c", "d", "e", "f"]);
        assert_eq!(split_names(r#""a, ""b""" , 5" disk"#), [r#"a, "b""#, "5\" disk"]);
        assert_eq!(split_names(r#""big" one, "open"#), ["\"big\" one", "\"open"]);
    }

    #[test]
    fn only_near_names_are_suggested() {
        let known = ["availability", "inputs"];
        assert_eq!(closest_name("Availabilty", known), Some("availability"));
        assert_eq!(closest_name("price", known), None);
    }
}
