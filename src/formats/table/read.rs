//! Reads a table: finds its sheet and header, and sorts its rows into services and the rest.

use super::cell::is_nothing;
use super::delimited::{self, DELIMITERS};
use super::extras::Extras;
use super::header::{Header, TITLE_ROWS};
use super::layout::Layout;
use super::numbers::plain_number;
use super::services::{Services, cells, is_total};
use super::sheet::{Row, Sheet};
use super::vocabulary::key;
use crate::formats::content::{FileContent, Kind};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{listed, unknown};
use crate::formats::options::{Column, ReadOptions, TablePreview};

/// Reads CSV, TSV, Markdown, or cells pasted from a spreadsheet.
///
/// # Errors
/// One that is unrelated, if the text has no known header, with a preview if it has columns.
pub fn read_text(text: &str, options: &ReadOptions) -> Result<FileContent> {
    let tops =
        DELIMITERS.map(|delimiter| (delimiter, delimited::top(text, delimiter, TITLE_ROWS + 2)));
    let evidence = |(_, top): &&(u8, Sheet)| (score(top), regularity(top));
    let best = tops.iter().rev().max_by_key(evidence).filter(|best| evidence(best) > ((0, 0), 0));
    let (delimiter, top) = best.ok_or_else(|| ReadError::unrelated("this is not a table"))?;
    let is_understood = score(top) > (0, 0) || !options.columns.is_empty();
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
    let header = match options.header_row {
        None => Header::find(sheet).or_else(|| Header::guess(sheet)).unwrap_or_default(),
        Some(0) => Header::default(),
        Some(number) => (sheet.rows(0).position(|row| row.number == number))
            .and_then(|index| Header::at(sheet, index))
            .ok_or_else(|| {
                ReadError::foreign(format!("row {number} is empty, so it is no header"))
            })?,
    };
    let top = sheet.row(header.rows.start).filter(|_| !header.rows.is_empty());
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

fn read_rows(
    sheet: &Sheet,
    header: &Header,
    layout: &Layout,
    extras: &mut Extras,
    content: &mut FileContent,
) -> Result<()> {
    let mut left_out = Vec::new();
    for row in sheet.rows(0).take(header.rows.start) {
        if !extras.take(row, true).map_err(|error| error.at(row.place()))? {
            left_out.push(row);
        }
    }
    let top = sheet.row(header.rows.start).filter(|_| !header.rows.is_empty());
    let shape = Shape::new(layout, top);
    let mut services = Services::new(layout, sheet.rows(header.rows.end));
    let mut is_apart = false;
    for row in sheet.rows(header.rows.end) {
        let at_row = |error: ReadError| error.at(row.place());
        if row.follows_gap {
            services.interrupt();
        }
        // `Want` with no colon is a service's name, unless its row stands apart or lacks outputs.
        is_apart |= row.follows_gap;
        let stands_apart =
            is_apart || !shape.has_numbers(row) && !shape.lists(row, Column::Outputs);
        if extras.take(row, stands_apart).map_err(at_row)? || shape.repeats_header(row) {
            services.interrupt();
        } else if shape.is_remark(row, services.is_open()) {
            services.interrupt();
            left_out.push(row);
        } else {
            is_apart = false;
            shape.check(row).and_then(|()| services.add(row, extras)).map_err(at_row)?;
        }
    }
    if !left_out.is_empty() {
        let name = |row: &Row| format!("{} ({})", row.number, quoted(row.first().text));
        let names: Vec<_> = left_out.iter().map(name).collect();
        content.notices.push(format!("rows left out, as no service: {}", listed(&names)));
    }
    if sheet.hidden_rows > 0 {
        content.notices.push(format!("hidden rows are read too; there are {}", sheet.hidden_rows));
    }
    services.finish(content)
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

/// Tells a service's row from a heading, a total or a footnote.
struct Shape<'a> {
    layout: &'a Layout,
    header: Option<Row<'a>>,
    /// The cells that a row needs to reach its name, inputs and outputs.
    least_width: usize,
}

impl<'a> Shape<'a> {
    fn new(layout: &'a Layout, header: Option<Row<'a>>) -> Self {
        let first = |meaning| layout.fields.iter().position(|field| field.meaning == meaning);
        let last =
            [Column::Service, Column::Inputs, Column::Outputs].into_iter().filter_map(first).max();
        Self { layout, header, least_width: last.map_or(0, |last| last + 1) }
    }

    /// Whether a row names anything in a column.
    fn lists(&self, row: Row, meaning: Column) -> bool {
        cells(self.layout, row, meaning).any(|(_, cell)| !is_nothing(cell.text))
    }

    fn has_numbers(&self, row: Row) -> bool {
        let mut chances = cells(self.layout, row, Column::Availability).chain(cells(
            self.layout,
            row,
            Column::Unavailability,
        ));
        chances.any(|(_, cell)| plain_number(cell.text).is_some())
    }

    fn repeats_header(&self, row: Row) -> bool {
        let keys =
            |row: Row| row.cells().map(|cell| (cell.column, key(cell.text))).collect::<Vec<_>>();
        self.header.is_some_and(|header| {
            header.first().text == row.first().text
                && header.cells().len() == row.cells().len()
                && keys(header) == keys(row)
        })
    }

    fn is_remark(&self, row: Row, may_continue: bool) -> bool {
        let name = cells(self.layout, row, Column::Service).next().map(|(_, cell)| cell);
        let mut lists =
            cells(self.layout, row, Column::Inputs).chain(cells(self.layout, row, Column::Outputs));
        // A total may count the inputs and outputs.
        let has_lists =
            lists.any(|(_, cell)| !is_nothing(cell.text) && plain_number(cell.text).is_none());
        let first = row.first();
        let has_other_delimiter =
            first.text.matches([';', '\t']).count() + 1 >= self.least_width.max(2);
        match name {
            _ if row.cells().len() == 1 && row.width == 1 => !has_other_delimiter,
            Some(name) if name.is_continued => false,
            Some(_) if row.cells().len() == 1 => !self.layout.gives_own_name(),
            Some(name) => !has_lists && is_total(name.text) && !name.text.starts_with('\''),
            None if may_continue && row.cells().len() == 1 && first.column > 0 => {
                self.layout.field(first.column).is_none_or(|field| !field.is_list())
            }
            None => {
                row.cells().len() == 1
                    || !has_lists && !self.lists(row, Column::Causes)
                    || is_total(first.text) && !may_continue
            }
        }
    }

    fn check(&self, row: Row) -> Result<()> {
        let width = self.header.map_or(usize::MAX, |header| header.width);
        if row.cells().any(|cell| cell.column >= width && !is_nothing(cell.text)) {
            return Err(ReadError::new(
                "the row has more cells than the header; put lists and decimal commas in quotes",
            ));
        }
        if row.width < self.least_width {
            return Err(ReadError::new(
                "the row has too few cells; is its delimiter the header's?",
            ));
        }
        Ok(())
    }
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
        header_row: sheet
            .row(header.rows.start)
            .filter(|_| !header.rows.is_empty())
            .map_or(0, |row| row.number),
        columns: columns.clone().map(|field| (short(&field.label.text), field.meaning)).collect(),
        ..TablePreview::default()
    }
}
