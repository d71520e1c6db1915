//! The cells of one worksheet.

use std::borrow::Cow;

use super::package::is_true;
use super::strings::{rich_text, unescape};
use crate::formats::error::{Result, quoted};
use crate::formats::number::as_percentage;
use crate::formats::platform::parse_float;
use crate::formats::table::{CellKind, MOST_COLUMNS, Sheet};
use crate::formats::xml::Element;

/// What a workbook keeps once for all its sheets.
#[derive(Default)]
pub struct Shared {
    pub strings: Vec<String>,
    pub percent_styles: Vec<bool>,
    /// It asks to be calculated on opening, as it does when a script wrote it.
    pub is_uncalculated: bool,
}

/// What a cell that a merge fills counts for against the limit, beside its text.
const CELL_BYTES: usize = 16;

/// Cells that are merged down a column. Each row of them gets the first one's value.
struct Merge {
    column: usize,
    first_row: usize,
    last_row: usize,
    value: String,
    kind: CellKind,
}

pub fn read(root: Element, shared: &Shared) -> Result<Sheet> {
    let mut waiting = merges(root)?;
    let mut active: Vec<Merge> = Vec::new();
    let mut sheet = Sheet::default();
    let (mut number, mut last_filled) = (0, 0);
    for row in root.children_named("sheetData").flat_map(Element::children) {
        let stated = row.attribute("r")?.and_then(|number| number.parse::<u32>().ok());
        number = stated.map_or(number + 1, |number| number as usize);
        let mut cells = cells(row, shared)?;
        while let Some(mut merge) = waiting.pop_if(|merge| merge.first_row <= number) {
            if let Ok(at) = cells.binary_search_by_key(&merge.column, |cell| cell.0)
                && merge.first_row == number
            {
                (merge.value, merge.kind) = (cells[at].1.to_string(), cells[at].2);
                active.push(merge);
            }
        }
        active.retain(|merge| merge.last_row >= number);
        row.reuse(active.iter().map(|merge| merge.value.len() + CELL_BYTES).sum())?;
        if cells.is_empty() {
            continue;
        }
        let continued = active.iter().filter(|merge| merge.first_row < number);
        let mut all: Vec<_> =
            continued.map(|m| (m.column, Cow::from(&*m.value), m.kind, true)).collect();
        all.extend(cells.drain(..).map(|(column, text, kind)| (column, text, kind, false)));
        // A merge hides whatever the cells under it still hold.
        all.sort_by_key(|cell| cell.0);
        all.dedup_by_key(|cell| cell.0);
        for (column, text, kind, is_continued) in all {
            sheet.push_cell(column, &text, kind, is_continued);
        }
        sheet.end_row(number, usize::MAX, number > last_filled + 1);
        sheet.hidden_rows += usize::from(is_true(row, "hidden")?);
        last_filled = number;
    }
    Ok(sheet)
}

/// Last first.
fn merges(root: Element) -> Result<Vec<Merge>> {
    let mut merges = Vec::new();
    for merge in root.children_named("mergeCells").flat_map(Element::children) {
        let range = merge.attribute("ref")?.unwrap_or_default();
        let corners = range.split_once(':').and_then(|(from, to)| place(from).zip(place(to)));
        if let Some(((column, first_row), (_, last_row))) = corners {
            merges.push(Merge {
                column,
                first_row,
                last_row,
                value: String::new(),
                kind: CellKind::Text,
            });
        }
    }
    merges.sort_by_key(|merge| std::cmp::Reverse(merge.first_row));
    Ok(merges)
}

/// The column from 0 and the row from 1 of a reference such as `AB12`.
fn place(reference: &str) -> Option<(usize, usize)> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| c.is_ascii_digit())?);
    let column = letters.bytes().try_fold(0, |column, letter| {
        let digit = letter.is_ascii_uppercase().then(|| usize::from(letter - b'A') + 1)?;
        Some(column * 26 + digit).filter(|&column| column <= MOST_COLUMNS)
    })?;
    Some((column.checked_sub(1)?, digits.parse().ok()?))
}

/// A row's filled cells, in order, each with its column.
fn cells<'a>(row: Element, shared: &'a Shared) -> Result<Vec<(usize, Cow<'a, str>, CellKind)>> {
    let mut cells = Vec::new();
    let mut next = 0;
    for cell in row.children_named("c") {
        let column = match cell.attribute("r")? {
            Some(reference) => {
                let unknown = || cell.fault(&format!("{} is not a cell", quoted(&reference)));
                place(&reference).ok_or_else(unknown)?.0
            }
            None => next,
        };
        next = column + 1;
        let (text, kind) = value(cell, shared)?;
        if !text.trim().is_empty() {
            cells.push((column, text, kind));
        }
    }
    cells.sort_by_key(|cell| cell.0);
    Ok(cells)
}

fn value<'a>(cell: Element, shared: &'a Shared) -> Result<(Cow<'a, str>, CellKind)> {
    let child = |name| cell.children_named(name).next();
    if let Some(inline) = child("is") {
        return Ok((rich_text(inline)?.into(), CellKind::Text));
    }
    let stored = child("v").map(Element::raw_text).transpose()?.unwrap_or_default();
    let kind = cell.attribute("t")?;
    // Scripts cannot calculate, so they store nothing or a 0.
    if let Some(formula) = child("f")
        && (stored.is_empty() && kind.as_deref() != Some("str")
            || stored == "0" && shared.is_uncalculated)
    {
        return Ok((format!("={}", formula.raw_text()?).into(), CellKind::Uncalculated));
    }
    Ok(match kind.as_deref() {
        _ if stored.is_empty() => ("".into(), CellKind::Text),
        Some("s") => {
            let text =
                stored.trim().parse().ok().and_then(|index: usize| shared.strings.get(index));
            let text = text.ok_or_else(|| cell.fault("a cell's text is missing"))?;
            cell.reuse(text.len())?;
            (text.into(), CellKind::Text)
        }
        Some("e") => (stored.into_owned().into(), CellKind::Error),
        Some("b") => (if stored == "0" { "FALSE" } else { "TRUE" }.into(), CellKind::Text),
        Some("str" | "d" | "inlineStr") => (unescape(stored.into_owned()).into(), CellKind::Text),
        _ => {
            let number = parse_float(stored.trim()).filter(|number| number.is_finite());
            let number = number.ok_or_else(|| cell.fault("a cell's number is damaged"))?;
            let style = cell.attribute("s")?.and_then(|style| style.parse::<usize>().ok());
            let is_percentage = shared.percent_styles.get(style.unwrap_or(0)) == Some(&true);
            let text = if is_percentage { as_percentage(number) } else { number.to_string() };
            cell.reuse(text.len().saturating_sub(stored.len()))?;
            (text.into(), CellKind::Number)
        }
    })
}
