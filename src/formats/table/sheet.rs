//! The filled cells of a table, whether they came from text or from a workbook.

use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::is_blank;

/// As many as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

#[derive(Default)]
pub struct Sheet {
    /// Empty for a table in text.
    pub name: String,
    pub is_hidden: bool,
    pub hidden_rows: usize,
    text: String,
    cells: Vec<StoredCell>,
    rows: Vec<StoredRow>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CellKind {
    Text,
    /// A workbook's number, so its point is a decimal point in any region.
    Number,
    /// A formula that failed, such as `#DIV/0!`.
    Error,
    /// A formula with no stored value.
    Uncalculated,
}

struct StoredCell {
    column: u32,
    start: u32,
    end: u32,
    kind: CellKind,
    is_continued: bool,
}

struct StoredRow {
    number: u32,
    width: u32,
    cells_end: u32,
    follows_gap: bool,
}

/// A row with at least one filled cell.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    cells: &'a [StoredCell],
    /// Its line or row, from 1.
    pub number: usize,
    /// How many cells it has, with the empty ones.
    pub width: usize,
    /// Whether an empty row stands above it.
    pub follows_gap: bool,
}

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    /// From 0.
    pub column: usize,
    /// Never empty, and with no blanks at its ends.
    pub text: &'a str,
    pub kind: CellKind,
    /// Whether it is merged with the cell above.
    pub is_continued: bool,
}

impl Sheet {
    /// Adds a cell to the right of the last, unless it is blank.
    pub fn push_cell(&mut self, column: usize, text: &str, kind: CellKind, is_continued: bool) {
        let start = self.text.len() as u32;
        self.text += text.trim_matches(is_blank);
        let end = self.text.len() as u32;
        if end > start {
            self.cells.push(StoredCell { column: column as u32, start, end, kind, is_continued });
        }
    }

    /// Makes a row of the cells since the last, and tells whether there were any.
    pub fn end_row(&mut self, number: usize, width: usize, follows_gap: bool) -> bool {
        let cells_end = self.cells.len() as u32;
        let is_filled = cells_end > self.rows.last().map_or(0, |row| row.cells_end);
        if is_filled {
            let width = width.try_into().unwrap_or(u32::MAX);
            self.rows.push(StoredRow { number: number as u32, width, cells_end, follows_gap });
        }
        is_filled
    }

    pub fn row(&self, index: usize) -> Option<Row<'_>> {
        let row = self.rows.get(index)?;
        let start = index.checked_sub(1).map_or(0, |above| self.rows[above].cells_end);
        Some(Row {
            sheet: self,
            cells: &self.cells[start as usize..row.cells_end as usize],
            number: row.number as usize,
            width: row.width as usize,
            follows_gap: row.follows_gap,
        })
    }

    /// The filled rows from an index on.
    pub fn rows(&self, from: usize) -> impl Iterator<Item = Row<'_>> {
        (from..).map_while(|index| self.row(index))
    }
}

impl<'a> Row<'a> {
    pub fn cells(self) -> impl ExactSizeIterator<Item = Cell<'a>> + Clone {
        self.cells.iter().map(move |cell| self.open(cell))
    }

    pub fn first(self) -> Cell<'a> {
        self.open(&self.cells[0])
    }

    /// Its text in a column, or none.
    pub fn text(self, column: usize) -> &'a str {
        let found = self.cells.binary_search_by_key(&column, |cell| cell.column as usize);
        found.map_or("", |index| self.open(&self.cells[index]).text)
    }

    /// The number of columns up to its last filled cell.
    pub fn filled_width(self) -> usize {
        self.cells.last().map_or(0, |cell| cell.column as usize + 1)
    }

    fn open(self, cell: &StoredCell) -> Cell<'a> {
        let text = &self.sheet.text[cell.start as usize..cell.end as usize];
        Cell {
            column: cell.column as usize,
            text,
            kind: cell.kind,
            is_continued: cell.is_continued,
        }
    }

    /// What a message calls it.
    pub fn place(self) -> String {
        match &*self.sheet.name {
            "" => format!("line {}", self.number),
            name => format!("sheet {}, row {}", quoted(name), self.number),
        }
    }
}

impl Cell<'_> {
    /// Refuses a formula that has no value.
    pub fn check(self) -> Result<()> {
        let why = match self.kind {
            CellKind::Text | CellKind::Number => return Ok(()),
            CellKind::Error => "is a formula's error",
            CellKind::Uncalculated => {
                "was never calculated; open the workbook in a spreadsheet, and save it again"
            }
        };
        Err(ReadError::new(format!("{} {why}", quoted(self.text))))
    }
}

/// A column as a spreadsheet names it, such as `AB`.
pub fn letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map_or(String::new(), letters);
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
