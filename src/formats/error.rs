//! Why input was refused, and where.

use std::fmt;

use crate::model::limits;

/// Why input was refused. It displays as `file, line 3, column 7: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError(Box<Fault>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Fault {
    file: String,
    place: String,
    cause: String,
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

    /// Names the file, unless one is named already.
    pub(super) fn in_file(mut self, file: &str) -> Self {
        if self.0.file.is_empty() {
            file.clone_into(&mut self.0.file);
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
        let last_line = before.iter().rev().take_while(|&&byte| byte != b'\n');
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
        let Fault { file, place, cause } = &*self.0;
        match (file.is_empty(), place.is_empty()) {
            (true, true) => formatter.write_str(cause),
            (false, false) => write!(formatter, "{file}, {place}: {cause}"),
            _ => write!(formatter, "{file}{place}: {cause}"),
        }
    }
}

/// The line, from 1, that holds a byte of the text.
pub(super) fn line_of(text: &str, offset: usize) -> usize {
    let before = text.bytes().take(offset);
    before.filter(|&byte| byte == b'\n').count() + 1
}

/// A user's text for a message: in quotes, short, and with nothing that steers a terminal.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = text.chars().take(LONGEST).map(printable).collect();
    let cut = text.chars().nth(LONGEST).map_or("", |_| "…");
    format!("\"{shown}{cut}\"")
}
