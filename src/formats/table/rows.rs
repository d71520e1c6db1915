//! Delimited text as rows of cells.

use csv::{ReaderBuilder, StringRecord};

use crate::formats::error::{ReadError, Result, line_of};

pub struct Row {
    pub cells: StringRecord,
    offset: usize,
}

impl Row {
    /// Its line in the text that it came from. This takes a pass over that text.
    pub fn line(&self, text: &str) -> usize {
        let empty_lines = text.bytes().skip(self.offset).take_while(|&b| b == b'\n');
        line_of(text, self.offset + empty_lines.count())
    }
}

pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    // Valid text in memory with rows of any length leaves the reader nothing to fail on.
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(csv::Result::ok);
    records.map(|cells| Row {
        offset: cells.position().map_or(0, |position| position.byte() as usize),
        cells,
    })
}

/// Deals with two slips that a CSV reader passes over in silence: it drops the spaces before an
/// opening quote, which would turn it into text, and refuses a quote that never closes, which
/// would swallow the rows after it.
pub fn mend_quotes(text: &str, delimiter: u8) -> Result<String> {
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
        let end = rest.bytes().skip(quoted).position(|b| b == delimiter || b == b'\n');
        let cell;
        (cell, rest) = rest.split_at(end.map_or(rest.len(), |end| quoted + end + 1));
        mended += cell;
    }
    Ok(mended)
}

/// The length of the quoted text that starts a cell, with both its quotes.
fn quoted_length(cell: &str, delimiter: u8) -> Option<usize> {
    let mut end = 0;
    while cell[end..].starts_with('"') {
        end += cell[end + 1..].find('"')? + 2;
    }
    // A quote on a later line that does not end the cell is the opening one of another cell.
    let next = cell[end..].bytes().find(|&byte| byte != b' ');
    let ends_cell = next.is_none_or(|byte| byte == delimiter || byte == b'\n');
    (ends_cell || !cell[..end].contains('\n')).then_some(end)
}
