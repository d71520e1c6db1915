//! Delimited text as a sheet.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use super::markdown;
use super::sheet::{CellKind, Sheet};
use crate::formats::error::{ReadError, Result};
use crate::formats::platform::make_room;

pub const DELIMITERS: [u8; 4] = *b"\t;,|";

pub fn read(text: &str, delimiter: u8) -> Result<Sheet> {
    make_room(text.len() * 8);
    Ok(split(&mend_quotes(text, delimiter)?, delimiter, usize::MAX))
}

/// The first rows, even if the text is faulty.
pub fn top(text: &str, delimiter: u8, rows: usize) -> Sheet {
    const BYTES: usize = 1 << 16;
    let end = (0..=BYTES.min(text.len())).rev().find(|&end| text.is_char_boundary(end));
    let text = &text[..end.unwrap_or(0)];
    split(mend_quotes(text, delimiter).as_deref().unwrap_or(text), delimiter, rows)
}

fn split(text: &str, delimiter: u8, mut rows: usize) -> Sheet {
    let is_markdown = delimiter == b'|';
    let text = if is_markdown { markdown::hide_escaped_bars(text).into() } else { Cow::from(text) };
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut sheet, mut record, mut follows_gap) = (Sheet::default(), StringRecord::new(), false);
    // Valid text in memory with rows of any length leaves the reader nothing to fail on.
    while rows > 0 && reader.read_record(&mut record).unwrap_or(false) {
        let (line, offset) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let empty_lines = text.bytes().skip(offset as usize).take_while(|&b| b == b'\n').count();
        let is_hint = offset == 0 && record[0].starts_with("sep=");
        if is_hint || markdown::is_rule(&record) {
            continue;
        }
        for (column, cell) in record.iter().enumerate() {
            let cell = if is_markdown { markdown::plain(cell).into() } else { Cow::from(cell) };
            sheet.push_cell(column, &cell, CellKind::Text, false);
        }
        let number = line as usize + empty_lines;
        follows_gap = !sheet.end_row(number, record.len(), follows_gap || empty_lines > 0);
        rows -= usize::from(!follows_gap);
    }
    sheet
}

/// Deals with two slips that a CSV reader passes over in silence: it drops the spaces before an
/// opening quote, which would turn it into text, and refuses a quote that never closes, which
/// would swallow the rows after it. Line ends outside quotes become line feeds.
fn mend_quotes(text: &str, delimiter: u8) -> Result<String> {
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let mut quoted = 0;
        if let Some(inside) = rest.trim_start_matches([' ', '\u{A0}']).strip_prefix('"') {
            let start = text.len() - inside.len() - 1;
            rest = &text[start..];
            quoted = quoted_length(rest, delimiter).ok_or_else(|| {
                ReadError::new("a quote opens here and is not closed").at_offset(text, start)
            })?;
        }
        let end = rest.bytes().skip(quoted).position(|b| ends_cell(b, delimiter));
        let cell;
        (cell, rest) = rest.split_at(end.map_or(rest.len(), |end| quoted + end + 1));
        match cell.strip_suffix('\r') {
            Some(cell) if rest.starts_with('\n') => mended += cell,
            Some(cell) => mended.extend([cell, "\n"]),
            None => mended += cell,
        }
    }
    Ok(mended)
}

fn ends_cell(byte: u8, delimiter: u8) -> bool {
    byte == delimiter || byte == b'\n' || byte == b'\r'
}

/// The length of the quoted text that starts a cell, with both its quotes.
fn quoted_length(cell: &str, delimiter: u8) -> Option<usize> {
    let mut end = 0;
    while cell[end..].starts_with('"') {
        end += cell[end + 1..].find('"')? + 2;
    }
    // A quote on a later line that does not end the cell is the opening one of another cell.
    let next = cell[end..].bytes().find(|&byte| byte != b' ');
    let is_last = next.is_none_or(|byte| ends_cell(byte, delimiter));
    (is_last || !cell[..end].contains(['\n', '\r'])).then_some(end)
}
