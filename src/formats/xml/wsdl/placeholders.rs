//! The names that toolkits make up. Two operations that both return `return` have nothing in common.

use super::schema::Field;

const WORDS: [&str; 25] = [
    "return",
    "result",
    "response",
    "reply",
    "request",
    "req",
    "parameters",
    "parameter",
    "params",
    "body",
    "payload",
    "input",
    "output",
    "in",
    "out",
    "item",
    "arg",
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

fn is_placeholder(name: &str, place: usize) -> bool {
    let name = name.trim_matches('_').to_ascii_lowercase();
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name[word.len()..].parse::<usize>() {
        Ok(number) => NUMBERED.contains(&word.trim_end_matches('_')) && number <= place + 1,
        Err(_) => WORDS.contains(&word),
    }
}

/// What a field at some place in its list is known by, unless nothing says what it is.
pub fn meaningful_names(field: &Field, place: usize) -> Option<Vec<String>> {
    if !field.concepts.is_empty() {
        Some(field.concepts.clone())
    } else if is_placeholder(&field.name, place) {
        let says_more = |name: &&String| !is_placeholder(name, 0) && !name.starts_with("ArrayOf");
        field.type_name.iter().find(says_more).map(|name| vec![name.clone()])
    } else {
        Some(vec![field.name.clone()])
    }
}
