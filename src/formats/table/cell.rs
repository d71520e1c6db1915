//! Names and lists inside one cell.

use crate::formats::name::LIST_SEPARATORS;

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
        if plain {
            name
        } else {
            format!("\"{}\"", name.replace('"', "\"\""))
        }
    };
    names.map(item).collect::<Vec<_>>().join(", ")
}
