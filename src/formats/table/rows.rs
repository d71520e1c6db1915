//! Sorts a table's rows into services, settings and remarks.

use super::cell::is_nothing;
use super::extras::Extras;
use super::header::Header;
use super::layout::Layout;
use super::numbers::plain_number;
use super::services::{Services, cells, is_total};
use super::sheet::{Row, Sheet};
use super::vocabulary::key;
use crate::formats::content::FileContent;
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{listed, same_keyword};
use crate::formats::options::Column;

pub fn read_rows(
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
    let top = header.top(sheet);
    let shape = Shape::new(layout, top);
    let mut services = Services::new(layout, sheet.rows(header.rows.end));
    let mut is_apart = false;
    for row in sheet.rows(header.rows.end) {
        let at_row = |error: ReadError| error.at(row.place());
        if row.follows_gap {
            services.interrupt();
        }
        // `Want` with no colon is a service's name, unless its row stands apart or is bare.
        is_apart |= row.follows_gap;
        let stands_apart =
            is_apart || !shape.has_numbers(row) && !shape.lists(row, Column::Outputs);
        if extras.take(row, stands_apart).map_err(at_row)? {
            is_apart = true;
            services.interrupt();
        } else if shape.repeats_header(row) {
            services.interrupt();
        } else if shape.is_query(row, is_apart) {
            let texts = |meaning| {
                cells(layout, row, meaning).map(|(_, cell)| cell.text).collect::<Vec<_>>()
            };
            extras.ask(&texts(Column::Inputs), &texts(Column::Outputs));
            content.notices.push(format!("{} is read as the query", row.place()));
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
        let name = |row: &Row| format!("row {} ({})", row.number, quoted(row.first().text));
        let names: Vec<_> = left_out.iter().map(name).collect();
        content.notices.push(format!("left out, as no service: {}", listed(&names)));
    }
    if sheet.hidden_rows > 0 {
        content.notices.push(format!("hidden rows are read too; there are {}", sheet.hidden_rows));
    }
    services.finish(content)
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
        let meanings = [Column::Availability, Column::Unavailability];
        let mut chances = meanings.into_iter().flat_map(|meaning| cells(self.layout, row, meaning));
        chances.any(|(_, cell)| plain_number(cell.text).is_some())
    }

    /// Whether a row states the query in the form of a service, but without an availability.
    fn is_query(&self, row: Row, is_apart: bool) -> bool {
        let mut names = cells(self.layout, row, Column::Service).map(|(_, cell)| cell.text);
        names.next().is_some_and(|name| {
            ["query", "user query", "user request"].iter().any(|word| same_keyword(word, name))
                && (is_apart || name.ends_with(':') || self.layout.has(Column::Availability))
        }) && self.lists(row, Column::Outputs)
            && !self.has_numbers(row)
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
        let has_only_numbers = || row.cells().skip(1).all(|cell| plain_number(cell.text).is_some());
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
                    || is_total(first.text) && (!may_continue || has_only_numbers())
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
