//! The marks, names and numbers within one line.

use std::ops::Range;

use crate::formats::name::{clean_name, is_blank};

/// Each mark has the forms that other keyboards give it.
pub type Mark = &'static [&'static str];

pub const COLON: Mark = &[":", "："];
pub const COMMA: Mark = &[",", ";", "，", "、", "；"];
pub const OPEN: Mark = &["(", "（"];
pub const CLOSE: Mark = &[")", "）"];
pub const ARROW: Mark = &["->", "-->", "=>", "→", "–>", "—>"];
pub const COMMENT: Mark = &["#"];
/// What ends a name that is not in quotes.
pub const AFTER_NAME: &[Mark] = &[COMMA, OPEN, CLOSE, ARROW, COMMENT];
/// Phones turn straight quotes into curly ones.
pub const QUOTES: [char; 3] = ['"', '“', '„'];

/// What is wrong, and with which bytes of the line.
#[derive(Clone, Debug)]
pub struct Fault {
    pub span: Range<usize>,
    pub cause: String,
}

pub type Result<T> = std::result::Result<T, Fault>;

/// A value, and the bytes of the line that gave it.
pub struct Spanned<T> {
    pub value: T,
    pub span: Range<usize>,
}

impl<T> Spanned<T> {
    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault { span: self.span.clone(), cause: cause.into() }
    }
}

/// Where the first of some marks starts.
pub fn find(text: &str, marks: &[Mark]) -> Option<usize> {
    let is_mark = |rest: &str| marks.iter().copied().flatten().any(|form| rest.starts_with(form));
    let mut candidates = text.char_indices().filter(|&(_, c)| !c.is_alphanumeric() && c != ' ');
    candidates.find(|&(at, _)| is_mark(&text[at..])).map(|(at, _)| at)
}

/// A place in a line. It never rests on a blank.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    line: &'a str,
    at: usize,
    /// Where the last thing taken ends.
    pub end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(line: &'a str) -> Self {
        let mut cursor = Self { line, at: 0, end: 0 };
        cursor.advance(0);
        cursor
    }

    pub fn at(self) -> usize {
        self.at
    }

    pub fn rest(self) -> &'a str {
        &self.line[self.at..]
    }

    fn advance(&mut self, bytes: usize) -> Spanned<&'a str> {
        let span = self.at..self.at + bytes;
        if bytes > 0 {
            self.end = span.end;
        }
        self.at = self.line.len() - self.line[span.end..].trim_start_matches(is_blank).len();
        Spanned { value: &self.line[span.clone()], span }
    }

    /// Whether only a comment is left, if that.
    pub fn is_done(self) -> bool {
        self.rest().is_empty() || self.sees(COMMENT)
    }

    pub fn sees(self, mark: Mark) -> bool {
        mark.iter().any(|form| self.rest().starts_with(form))
    }

    pub fn sees_quote(self) -> bool {
        self.rest().starts_with(QUOTES)
    }

    pub fn take(&mut self, mark: Mark) -> bool {
        let form = mark.iter().find(|form| self.rest().starts_with(**form));
        form.map(|form| self.advance(form.len())).is_some()
    }

    /// Takes a whole word, in any case.
    pub fn take_word(&mut self, word: &str) -> bool {
        let found = self.rest().split_at_checked(word.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(word)
                && rest.chars().next().is_none_or(|c| is_blank(c) || QUOTES.contains(&c))
        });
        if found {
            self.advance(word.len());
        }
        found
    }

    /// Takes the text up to a byte of what is left, without the blanks at its end.
    pub fn take_bytes(&mut self, bytes: usize) -> Spanned<&'a str> {
        self.advance(self.rest()[..bytes].trim_end_matches(is_blank).len())
    }

    pub fn take_until(&mut self, marks: &[Mark]) -> Spanned<&'a str> {
        self.take_bytes(find(self.rest(), marks).unwrap_or(self.rest().len()))
    }

    /// Takes what should be a number. A comma between two digits belongs to it.
    pub fn take_number(&mut self) -> Spanned<&'a str> {
        let rest = self.rest();
        let mut end = 0;
        loop {
            end += find(&rest[end..], AFTER_NAME).unwrap_or(rest.len() - end);
            let after_digit = rest[..end].ends_with(|c: char| c.is_ascii_digit());
            if !(after_digit && matches!(rest.as_bytes()[end..], [b',', b'0'..=b'9', ..])) {
                return self.take_bytes(end);
            }
            end += 1;
        }
    }

    /// Takes text in quotes, or else up to one of the marks.
    pub fn take_text(&mut self, marks: &[Mark]) -> Result<Spanned<String>> {
        if self.sees_quote() {
            return self.take_quoted();
        }
        let Spanned { value, span } = self.take_until(marks);
        Ok(Spanned { value: value.to_owned(), span })
    }

    pub fn take_name(&mut self, marks: &[Mark]) -> Result<Spanned<String>> {
        let Spanned { value, span } = self.take_text(marks)?;
        let name = Spanned { value: clean_name(&value), span };
        match (name.value.is_empty(), name.span.is_empty()) {
            (true, true) => Err(self.fault("a name is missing here")),
            (true, false) => Err(name.fault("a name is empty")),
            (false, _) => Ok(name),
        }
    }

    fn take_quoted(&mut self) -> Result<Spanned<String>> {
        let mut chars = self.rest().chars();
        let closers: &[char] =
            if chars.next() == Some('"') { &['"'] } else { &['"', '”', '“'] };
        let mut value = String::new();
        while let Some(c) = chars.next() {
            if closers.contains(&c) {
                let span = self.advance(self.rest().len() - chars.as_str().len()).span;
                return Ok(Spanned { value, span });
            }
            match (c == '\\').then(|| unescape(chars.as_str())).flatten() {
                Some((meant, rest)) => {
                    value.push(meant);
                    chars = rest.chars();
                }
                None => value.push(c),
            }
        }
        let span = self.at..self.line.trim_end().len();
        Err(Fault { span, cause: "the quote is not closed".into() })
    }

    /// A fault in what comes next or, at the end, in the last character.
    pub fn fault(mut self, cause: impl Into<String>) -> Fault {
        let span = if self.is_done() {
            self.line[..self.end].char_indices().next_back().map_or(0, |(at, _)| at)..self.end
        } else {
            let first = self.rest().chars().next().map_or(0, char::len_utf8);
            let length = find(self.rest(), AFTER_NAME).unwrap_or(self.rest().len());
            self.take_bytes(length.max(first)).span
        };
        Fault { span, cause: cause.into() }
    }
}

/// The character that the text after a backslash stands for, and what follows it.
fn unescape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let meant = match letter {
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "\"" => '"',
        "\\" => '\\',
        "u" => {
            let (digits, rest) = rest.split_at_checked(4)?;
            return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
        }
        _ => return None,
    };
    Some((meant, rest))
}
