//! Changing a `textarea` under the user's hands. Its places count UTF-16 units.

use std::iter::zip;

use web_sys::HtmlTextAreaElement;

/// Replaces only the stretch that differs, so that the caret stays by its words. In a field that
/// has the focus the change is an undo, and the caret goes to it.
pub fn show(area: &HtmlTextAreaElement, text: &str) {
    let old = area.value();
    if old == text {
        return;
    }
    let start = same_bytes(old.chars(), text.chars());
    let end = same_bytes(old[start..].chars().rev(), text[start..].chars().rev());
    let [from, to] = [start, old.len() - end].map(|place| units(&old[..place]));
    let new = &text[start..text.len() - end];
    area.set_range_text_with_start_and_end(new, from, to).ok();
    if has_focus(area) {
        put_caret(area, from + units(new));
    }
}

/// The caret's line, from 1, if the field has the focus.
pub fn line(area: &HtmlTextAreaElement) -> Option<usize> {
    let caret = area.selection_start().ok()?.filter(|_| has_focus(area))?;
    let text = area.value();
    Some(
        1 + text
            .encode_utf16()
            .take(caret as usize)
            .filter(|&unit| unit == u16::from(b'\n'))
            .count(),
    )
}

/// Puts the caret at the end of a line, counted from 1.
pub fn go_to(area: &HtmlTextAreaElement, line: usize) {
    let past: u32 = area.value().split('\n').take(line).map(|line| units(line) + 1).sum();
    put_caret(area, past.saturating_sub(1));
    area.focus().ok();
}

fn put_caret(area: &HtmlTextAreaElement, place: u32) {
    area.set_selection_range(place, place).ok();
}

fn has_focus(area: &HtmlTextAreaElement) -> bool {
    gloo::utils::document().active_element().is_some_and(|active| active == ***area)
}

fn same_bytes(old: impl Iterator<Item = char>, new: impl Iterator<Item = char>) -> usize {
    zip(old, new).take_while(|(a, b)| a == b).map(|(letter, _)| letter.len_utf8()).sum()
}

fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}
