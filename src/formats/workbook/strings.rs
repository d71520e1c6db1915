//! The text of cells.

use crate::formats::error::Result;
use crate::formats::xml::Element;

pub fn shared(root: Element) -> Result<Vec<String>> {
    root.children_named("si").map(rich_text).collect()
}

/// The runs of a string, without their fonts and without the phonetic guides beside them.
pub fn rich_text(string: Element) -> Result<String> {
    let mut text = String::new();
    for child in string.children() {
        if child.is("t") {
            text += &child.raw_text()?;
        } else if child.is("r") {
            for run in child.children_named("t") {
                text += &run.raw_text()?;
            }
        }
    }
    Ok(unescape(text))
}

/// Undoes escapes such as `_x000D_`, which stand for characters that XML cannot hold.
pub fn unescape(text: String) -> String {
    if !text.contains("_x") {
        return text;
    }
    let mut plain = String::new();
    let mut rest = &*text;
    while let Some((before, after)) = rest.split_once("_x") {
        plain += before;
        let code =
            after.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        if let Some(meant) = code.and_then(char::from_u32) {
            plain.push(meant);
            rest = &after[5..];
        } else {
            plain += "_x";
            rest = after;
        }
    }
    plain + rest
}
