//! Finds the row, or the two rows, that name the columns.

use super::label::Label;
use super::sheet::{Row, Sheet};
use crate::formats::options::Column;

/// Rows that may stand above the header.
pub const TITLE_ROWS: usize = 100;
const REQUIRED: [Column; 3] = [Column::Service, Column::Inputs, Column::Outputs];

#[derive(Default)]
pub struct Header {
    /// The indices of its rows.
    pub rows: std::ops::Range<usize>,
    /// One for each column up to the last that has a header.
    pub labels: Vec<Label>,
}

impl Header {
    /// The first row near the top that names the three columns every table needs, or else the one
    /// that names the most, and at least two.
    pub fn find(sheet: &Sheet) -> Option<Self> {
        let mut best: Option<Self> = None;
        let names_a_column =
            |row: &Row| row.cells().any(|cell| Label::new(cell.text).entry.is_some());
        let rows =
            sheet.rows(0).take(TITLE_ROWS + 1).enumerate().filter(|(_, row)| names_a_column(row));
        for header in rows.filter_map(|(index, _)| Self::at(sheet, index)) {
            if header.is_complete() {
                return Some(header);
            }
            if header.known() > best.as_ref().map_or(1, Self::known) {
                best = Some(header);
            }
        }
        best
    }

    /// The first of the fullest rows near the top, for a table in which no header is known.
    pub fn guess(sheet: &Sheet) -> Option<Self> {
        let rows = sheet.rows(0).take(TITLE_ROWS).enumerate();
        Self::at(sheet, rows.min_by_key(|(_, row)| std::cmp::Reverse(row.cells().len()))?.0)
    }

    /// The header that starts in a row.
    pub fn at(sheet: &Sheet, index: usize) -> Option<Self> {
        let row = sheet.row(index)?;
        let labels = (0..row.filled_width()).map(|column| Label::new(row.text(column))).collect();
        let single = Self { rows: index..index + 1, labels };
        let stacked = sheet.row(index + 1).and_then(|below| single.stacked(row, below));
        Some(stacked.unwrap_or(single))
    }

    /// With a second row, if that names no service and only adds to the first.
    fn stacked(&self, above: Row, below: Row) -> Option<Self> {
        let name = self.labels.iter().position(|label| label.meaning() == Column::Service)?;
        if below.follows_gap || !["", above.text(name)].contains(&below.text(name)) {
            return None;
        }
        let mut group = "";
        let mut labels = Vec::new();
        for column in 0..above.filled_width().max(below.filled_width()) {
            let text = below.text(column);
            if !above.text(column).is_empty() || text.is_empty() {
                group = above.text(column);
            }
            let label = Label::stacked(group, text);
            let was_known = self.labels.get(column).is_some_and(|label| label.entry.is_some());
            let is_value =
                text.contains(['.', ',', '%']) && text.starts_with(|c: char| c.is_ascii_digit());
            if is_value || was_known && label.entry.is_none() {
                return None;
            }
            labels.push(label);
        }
        Some(Self { rows: self.rows.start..self.rows.end + 1, labels })
    }

    /// Its first row, unless the table has no header.
    pub fn top<'a>(&self, sheet: &'a Sheet) -> Option<Row<'a>> {
        sheet.row(self.rows.start).filter(|_| !self.rows.is_empty())
    }

    pub fn has(&self, meaning: Column) -> bool {
        self.labels.iter().any(|label| label.meaning() == meaning)
    }

    pub fn is_complete(&self) -> bool {
        REQUIRED.iter().all(|&meaning| self.has(meaning))
    }

    /// How many different things it names.
    pub fn known(&self) -> usize {
        Column::ALL.iter().filter(|&&column| column != Column::Ignore && self.has(column)).count()
    }

    /// The higher, the more it looks like a table of services.
    pub fn score(&self) -> (usize, usize) {
        (REQUIRED.iter().filter(|&&meaning| self.has(meaning)).count(), self.known())
    }
}
