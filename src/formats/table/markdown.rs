//! The marks that a Markdown table puts around its names.

use csv::StringRecord;

/// Stands for `\|` while bars divide the cells. Unicode keeps it free for such uses.
const ESCAPED_BAR: &str = "\u{FFFF}";

pub fn hide_escaped_bars(text: &str) -> String {
    text.replace("\\|", ESCAPED_BAR)
}

/// Whether a row is the line under a header.
pub fn is_rule(cells: &StringRecord) -> bool {
    let text = cells.as_slice();
    text.contains('-') && text.chars().all(|c| c.is_whitespace() || "-:+=".contains(c))
}

/// A cell as it is displayed.
pub fn plain(cell: &str) -> String {
    let mut cell = cell.replace(ESCAPED_BAR, "|");
    for line_break in ["<br>", "<br/>", "<br />"] {
        cell = cell.replace(line_break, "\n");
    }
    for mark in ["**", "`"] {
        if cell.matches(mark).count() % 2 == 0 {
            cell = cell.replace(mark, "");
        }
    }
    let cell = without_links(unemphasised(&cell));
    let items = cell.split_inclusive([',', ';', '\n']).map(|item| {
        let name = item.trim_end_matches([',', ';', '\n']).trim();
        item.replacen(name, unemphasised(name), 1)
    });
    items.collect::<String>().replace("\\_", "_").replace("\\*", "*")
}

fn unemphasised(text: &str) -> &str {
    let inside = |mark: &&str| {
        let inside = text.trim().strip_prefix(mark)?.strip_suffix(mark)?;
        (!inside.is_empty() && !inside.contains(&format!("{mark},"))).then_some(inside)
    };
    ["__", "*", "_"].iter().find_map(inside).unwrap_or(text)
}

/// Keeps the label of each `[label](address)`.
fn without_links(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("](")
        && let Some((start, label)) = before.rsplit_once('[')
        && let Some((_, rest)) = after.split_once(')')
    {
        plain.extend([start, label]);
        text = rest;
    }
    plain + text
}
