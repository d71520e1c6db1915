//! Reads a table: finds its delimiter or its sheet, and its header.

use super::delimited::{self, DELIMITERS};
use super::extras::Extras;
use super::header::{Header, TITLE_ROWS};
use super::layout::Layout;
use super::rows::read_rows;
use super::sheet::{MOST_COLUMNS, Row, Sheet};
use super::vocabulary::key;
use super::{to_csv, version1};
use crate::formats::content::{FileContent, Kind};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{listed, unknown};
use crate::formats::options::{ReadOptions, TablePreview};
use crate::model::{Model, Query};

/// Reads CSV, TSV, Markdown, or cells pasted from a spreadsheet.
///
/// # Errors
/// One that is unrelated, if the text has no known header, with a preview if it has columns.
pub fn read_text(text: &str, options: &ReadOptions) -> Result<FileContent> {
    let saved = version1::services(text).map(|all| to_csv(&Model::new(all, Query::default())).0);
    let text = saved.as_deref().map_or(text, |saved| saved.trim_start_matches('\u{FEFF}'));
    let tops = DELIMITERS.map(|delimiter| {
        let top = delimited::top(text, delimiter, TITLE_ROWS + 2);
        ((score(&top), regularity(&top)), delimiter, top)
    });
    let best = tops.iter().rev().max_by_key(|(evidence, ..)| evidence);
    let ((score, _), delimiter, top) = (best.filter(|(evidence, ..)| *evidence > ((0, 0), 0)))
        .ok_or_else(|| ReadError::unrelated("this is not a table"))?;
    let is_understood = *score > (0, 0) || !options.columns.is_empty();
    let whole = is_understood.then(|| delimited::read(text, *delimiter)).transpose()?;
    read(whole.as_ref().unwrap_or(top), &[], Kind::Table, options)
}

/// Reads the sheet that holds the services, and those that hold only a query or causes.
pub fn read_workbook(sheets: &[Sheet], options: &ReadOptions) -> Result<FileContent> {
    let sheet = if let Some(name) = &options.sheet {
        let found = sheets.iter().find(|sheet| sheet.name == *name);
        let found = found.or_else(|| sheets.iter().find(|sheet| key(&sheet.name) == key(name)));
        let names: Vec<_> = sheets.iter().map(|sheet| &*sheet.name).collect();
        found.ok_or_else(|| unknown("sheet", name, &names))?
    } else {
        let likelihood = |sheet: &&Sheet| {
            let (required, known) = score(sheet);
            let has_rows = sheet.row(1).is_some();
            (
                required,
                has_rows,
                !sheet.is_hidden,
                key(&sheet.name) == "service",
                known,
                regularity(sheet) > 0,
            )
        };
        let filled = sheets.iter().rev().filter(|sheet| sheet.row(0).is_some());
        filled
            .max_by_key(likelihood)
            .ok_or_else(|| ReadError::unrelated("the workbook is empty"))?
    };
    read(sheet, sheets, Kind::Workbook, options)
}

fn score(sheet: &Sheet) -> (usize, usize) {
    Header::find(sheet).map_or((0, 0), |header| header.score())
}

/// The cells in the first rows, if most of those have several and are equally wide.
fn regularity(sheet: &Sheet) -> usize {
    let rows: Vec<_> = sheet.rows(0).take(TITLE_ROWS).collect();
    let widest = rows.iter().max_by_key(|row| row.cells().len()).map_or(0, |row| row.width);
    let regular = || rows.iter().filter(|row| row.width == widest && row.cells().len() > 1);
    if regular().count() * 2 < rows.len() {
        0
    } else {
        regular().map(|row| row.cells().len()).sum()
    }
}

fn read(sheet: &Sheet, sheets: &[Sheet], kind: Kind, options: &ReadOptions) -> Result<FileContent> {
    if let Some(row) = sheet.rows(0).find(|row| row.filled_width() > MOST_COLUMNS) {
        let cause = format!("the table is over the limit of {MOST_COLUMNS} columns");
        return Err(ReadError::foreign(cause).at(row.place()));
    }
    let header = match options.header_row {
        None => Header::find(sheet).or_else(|| Header::guess(sheet)).unwrap_or_default(),
        Some(0) => Header::default(),
        Some(number) => (sheet.rows(0).position(|row| row.number == number))
            .and_then(|index| Header::at(sheet, index))
            .ok_or_else(|| {
                ReadError::foreign(format!("row {number} is empty, so it is no header"))
            })?,
    };
    let top = header.top(sheet);
    let at_header =
        |error: ReadError| top.into_iter().fold(error, |error, row| error.at(row.place()));
    let layout = Layout::new(sheet, &header, &options.columns).map_err(at_header)?;
    let mut preview = preview(sheet, sheets, &header, &layout);
    if let Err(error) = layout.check() {
        preview.is_unclear = true;
        let error = match (layout.lacking().len(), header.known()) {
            (0, _) => error,
            (_, 0 | 1) if options.columns.is_empty() => error.into_unrelated(),
            _ => error.into_foreign(),
        };
        return Err(at_header(error).with_table(preview));
    }
    let mut content = FileContent::new(kind);
    let unused = layout.unused();
    if !unused.is_empty() {
        content.notices.push(format!("columns left out: {}", listed(&unused)));
    }
    if let Some(name) = layout.suspect() {
        preview.is_unclear = true;
        content.notices.push(format!(
            "{name} seems to hold probabilities, but its header does not say of what"
        ));
    }
    content.notices.extend(layout.notices.iter().cloned());

    let mut extras = Extras::default();
    if let Err(error) = read_rows(sheet, &header, &layout, &mut extras, &mut content)
        .and_then(|()| read_other_sheets(sheet, sheets, &mut extras, &mut content))
    {
        return Err(error.with_table(preview));
    }
    extras.finish(&mut content);
    content.table = Some(preview);
    Ok(content)
}

fn read_other_sheets(
    read: &Sheet,
    sheets: &[Sheet],
    extras: &mut Extras,
    content: &mut FileContent,
) -> Result<()> {
    let (mut used, mut left_out) = (vec![quoted(&read.name)], Vec::new());
    for sheet in sheets.iter().filter(|&sheet| !std::ptr::eq(sheet, read) && sheet.row(0).is_some())
    {
        let mut trial = Extras::default();
        if sheet.is_hidden || !sheet.rows(0).all(|row| trial.take(row, true).unwrap_or(true)) {
            left_out.push(quoted(&sheet.name));
            continue;
        }
        for row in sheet.rows(0) {
            extras.take(row, true).map_err(|error| error.at(row.place()))?;
        }
        used.push(quoted(&sheet.name));
    }
    if !left_out.is_empty() {
        content.notices.push(format!(
            "sheets read: {}; left out: {}",
            listed(&used),
            listed(&left_out)
        ));
    }
    Ok(())
}

fn preview(sheet: &Sheet, sheets: &[Sheet], header: &Header, layout: &Layout) -> TablePreview {
    const ROWS: usize = 5;
    const COLUMNS: usize = 60;
    const CHARACTERS: usize = 80;
    let short = |text: &str| text.chars().take(CHARACTERS).collect::<String>();
    let columns = layout.fields.iter().take(COLUMNS);
    let row =
        |row: Row| (row.number, (0..columns.len()).map(|column| short(row.text(column))).collect());
    TablePreview {
        sheets: sheets.iter().map(|sheet| sheet.name.clone()).collect(),
        sheet: sheet.name.clone(),
        rows: sheet.rows(0).take(header.rows.end + ROWS).map(row).collect(),
        header_row: header.top(sheet).map_or(0, |row| row.number),
        columns: columns.clone().map(|field| (short(&field.label.text), field.meaning)).collect(),
        ..TablePreview::default()
    }
}
