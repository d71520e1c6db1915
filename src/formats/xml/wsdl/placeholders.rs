//! The names that toolkits make up. Two operations that both return `return` have nothing in common.

use super::schema::Field;

/// These say nothing wherever they stand.
const ALWAYS: [&str; 7] =
    ["return", "result", "response", "request", "parameters", "params", "arg"];
/// These mean something beside other fields: a mail has a `body`, and a place a `lat` and a `long`.
const WHEN_ALONE: [&str; 18] = [
    "body",
    "payload",
    "reply",
    "req",
    "parameter",
    "input",
    "output",
    "in",
    "out",
    "item",
    "string",
    "int",
    "long",
    "double",
    "float",
    "decimal",
    "boolean",
    "anytype",
];
/// These are followed by the argument's place, from 0 or 1.
const NUMBERED: [&str; 9] =
    ["arg", "args", "in", "out", "param", "parameter", "part", "string", "int"];

/// Where a field stands among others, from 0, unless it is alone.
pub type Place = Option<usize>;

fn is_placeholder(name: &str, place: Place) -> bool {
    let name = name.trim_matches('_').to_ascii_lowercase();
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name[word.len()..].parse::<usize>() {
        Ok(number) => {
            NUMBERED.contains(&word.trim_end_matches('_')) && number <= place.unwrap_or(0) + 1
        }
        Err(_) => ALWAYS.contains(&word) || place.is_none() && WHEN_ALONE.contains(&word),
    }
}

/// What a field at some place in its list is known by, unless nothing says what it is.
pub fn meaningful_names(field: &Field, place: Place) -> Option<Vec<String>> {
    if !field.concepts.is_empty() {
        Some(field.concepts.clone())
    } else if is_placeholder(&field.name, place) {
        let says_more =
            |name: &&String| !is_placeholder(name, None) && !name.starts_with("ArrayOf");
        field.type_name.iter().find(says_more).map(|name| vec![name.clone()])
    } else {
        Some(vec![field.name.clone()])
    }
}
