//! Finds the header row, its delimiter, and which column is which.

use csv::StringRecord;

use super::rows::{mend_quotes, rows};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{closest_name, folded, is_blank, same_keyword};

/// Rows that may stand above the header.
const TITLE_ROWS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Service,
    Inputs,
    Outputs,
    Probabilities,
    Availability,
}

impl Column {
    pub const ALL: [Self; 5] =
        [Self::Service, Self::Inputs, Self::Outputs, Self::Probabilities, Self::Availability];

    pub fn title(self) -> &'static str {
        self.spellings()[0]
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Service => &["Service", "Services", "Service name", "Name"],
            Self::Inputs => &["Inputs", "Input", "Input parameters"],
            Self::Outputs => &["Outputs", "Output", "Output parameters"],
            Self::Probabilities => &["Output probabilities", "Output probability"],
            Self::Availability => &["Availability", "Service availability"],
        }
    }

    fn of(header: &str) -> Option<Self> {
        let fits = |column: &Self| column.spellings().iter().any(|s| same_keyword(s, header));
        Self::ALL.into_iter().find(fits)
    }

    /// Whether an unknown header was likely meant as this one.
    fn resembles(self, header: &str) -> bool {
        let stem = match self {
            Self::Probabilities => Some("prob"),
            Self::Availability => Some("avail"),
            _ => None,
        };
        closest_name(header, self.spellings().iter().copied()).is_some()
            || stem.is_some_and(|stem| folded(header).collect::<String>().contains(stem))
    }
}

/// How many of the five columns a row names.
pub fn known_columns(cells: &StringRecord) -> usize {
    let named = |&column: &Column| cells.iter().any(|cell| Column::of(cell) == Some(column));
    Column::ALL.into_iter().filter(named).count()
}

/// The delimiter, and the number of rows above the header: the first of the rows near the top that
/// name the most columns, and at least two.
pub fn find(text: &str) -> Option<(u8, usize)> {
    let mut best = (1, None);
    for delimiter in *b"\t;,|" {
        let mended = mend_quotes(text, delimiter);
        let text = mended.as_deref().unwrap_or(text);
        for (above, row) in rows(text, delimiter).take(TITLE_ROWS + 1).enumerate() {
            let known = known_columns(&row.cells);
            if known > best.0 {
                best = (known, Some((delimiter, above)));
            }
        }
    }
    best.1
}

/// Where the columns are.
pub struct Header {
    places: [Option<usize>; 5],
    /// The number of columns, up to the last that has a name.
    pub width: usize,
    /// The headers that mean nothing here.
    pub unused: Vec<String>,
}

impl Header {
    pub fn new(cells: &StringRecord) -> Result<Self> {
        let mut header = Self { places: [None; 5], width: 0, unused: Vec::new() };
        for (place, cell) in cells.iter().map(|cell| cell.trim_matches(is_blank)).enumerate() {
            match Column::of(cell) {
                _ if cell.is_empty() => continue,
                None => header.unused.push(cell.to_owned()),
                Some(column) => {
                    if header.places[column as usize].replace(place).is_some() {
                        let title = column.title();
                        return Err(ReadError::new(format!("two columns mean \"{title}\"")));
                    }
                }
            }
            header.width = place + 1;
        }
        header.check_absent_columns()?;
        Ok(header)
    }

    fn check_absent_columns(&self) -> Result<()> {
        for column in Column::ALL.into_iter().filter(|&c| self.places[c as usize].is_none()) {
            let title = column.title();
            if let Some(found) = self.unused.iter().find(|found| column.resembles(found)) {
                let cause = format!("unknown column {}; did you mean \"{title}\"?", quoted(found));
                return Err(ReadError::new(cause));
            }
            if !matches!(column, Column::Probabilities | Column::Availability) {
                return Err(ReadError::new(format!("the header has no column \"{title}\"")));
            }
        }
        Ok(())
    }

    /// Whether a row has a cell for each of the columns that must be there.
    pub fn is_reached_by(&self, cells: &StringRecord) -> bool {
        let required = &self.places[..=Column::Outputs as usize];
        required.iter().flatten().all(|&place| place < cells.len())
    }

    /// A row's text in a column, trimmed. It is empty if either is missing.
    pub fn cell<'a>(&self, cells: &'a StringRecord, column: Column) -> &'a str {
        let cell = self.places[column as usize].and_then(|place| cells.get(place));
        cell.unwrap_or_default().trim_matches(is_blank)
    }
}
