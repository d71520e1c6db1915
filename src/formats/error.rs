//! Why input was refused, and where.

use std::fmt;

use super::options::TablePreview;
use crate::model::limits;

/// Why input was refused. It displays as `file, line 3, column 7: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError(Box<Fault>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Fault {
    file: String,
    place: String,
    cause: String,
    relation: Relation,
    table: Option<TablePreview>,
}

/// What the refused file has to do with models, which decides what it does to the files beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Relation {
    /// It is a model's, so nothing opens without it.
    #[default]
    Faulty,
    /// It may have been meant as one, so it is left out with the cause.
    Foreign,
    /// Nothing, so it is left out by name.
    Unrelated,
}

pub(super) type Result<T> = std::result::Result<T, ReadError>;

impl ReadError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Fault { cause: cause.into(), ..Fault::default() }))
    }

    /// The refusal of input that is larger than Composure reads.
    pub fn too_large() -> Self {
        let megabytes = limits::INPUT_BYTES >> 20;
        Self::new(format!("the input is over the limit of {megabytes} MB"))
    }

    /// The refusal of a file that holds no model, so that it does not keep others from opening.
    pub(super) fn foreign(cause: impl Into<String>) -> Self {
        Self::new(cause).into_foreign()
    }

    /// The same, for a file that nobody would take for a model.
    pub(super) fn unrelated(cause: impl Into<String>) -> Self {
        Self::new(cause).into_unrelated()
    }

    pub(super) fn into_foreign(mut self) -> Self {
        self.0.relation = Relation::Foreign;
        self
    }

    pub(super) fn into_unrelated(mut self) -> Self {
        self.0.relation = Relation::Unrelated;
        self
    }

    pub(super) fn is_foreign(&self) -> bool {
        self.0.relation != Relation::Faulty
    }

    pub(super) fn is_unrelated(&self) -> bool {
        self.0.relation == Relation::Unrelated
    }

    /// If a table was refused, its first rows and how its columns were understood.
    pub fn table(&self) -> Option<&TablePreview> {
        self.0.table.as_ref()
    }

    pub(super) fn with_table(mut self, table: TablePreview) -> Self {
        self.0.table = Some(table);
        self
    }

    pub(super) fn file(&self) -> &str {
        &self.0.file
    }

    /// Names the file, unless one is named already.
    pub(super) fn in_file(mut self, file: &str) -> Self {
        if self.0.file.is_empty() {
            file.clone_into(&mut self.0.file);
            self.0.table.iter_mut().for_each(|table| file.clone_into(&mut table.file));
        }
        self
    }

    /// Names the place, unless one is named already.
    pub(super) fn at(mut self, place: String) -> Self {
        if self.0.place.is_empty() {
            self.0.place = place;
        }
        self
    }

    /// Names the line and column of a byte of the text.
    pub(super) fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let last_line = before.iter().rev().take_while(|&&byte| byte != b'\n' && byte != b'\r');
        let column = last_line.filter(|&&byte| byte & 0xC0 != 0x80).count() + 1;
        self.at(format!("line {}, column {column}", line_of(text, offset)))
    }

    /// Says what the cause is about.
    pub(super) fn about(mut self, subject: &str) -> Self {
        self.0.cause = format!("{subject}: {}", self.0.cause);
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { file, place, cause, .. } = &*self.0;
        match (file.is_empty(), place.is_empty()) {
            (true, true) => formatter.write_str(cause),
            (false, false) => write!(formatter, "{file}, {place}: {cause}"),
            _ => write!(formatter, "{file}{place}: {cause}"),
        }
    }
}

/// The line, from 1, that holds a byte of the text.
pub(super) fn line_of(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends_line =
        |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    (0..offset.min(bytes.len())).filter(ends_line).count() + 1
}

/// A user's text for a message: in quotes, short, and with nothing that steers a terminal.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = text.chars().take(LONGEST).map(printable).collect();
    let cut = text.chars().nth(LONGEST).map_or("", |_| "…");
    format!("\"{shown}{cut}\"")
}
