//! From bytes to text.

use std::borrow::Cow;

use super::error::{ReadError, Result, line_of, quoted};
use super::platform;

const USUAL_CODE_PAGE: &str = "windows-1252";

/// A file's text.
pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Set when the encoding had to be guessed.
    pub notice: Option<String>,
}

/// Decodes by the byte-order mark; else as UTF-8 if it is that; else by the `given` encoding or
/// the one that XML declares; else as Windows-1252, with a notice.
pub(super) fn decode<'a>(bytes: &'a [u8], given: Option<&str>) -> Result<Decoded<'a>> {
    let mut notice = None;
    let text: Cow<str> = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?.into(),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes)?.into(),
        [0xFF, 0xFE, ..] | [1..=255, 0, _, 0, ..] => by_label(bytes, "utf-16le")?.into(),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, ..] => by_label(bytes, "utf-16be")?.into(),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.trim_start_matches('\u{FEFF}').into(),
            Err(error) => {
                let (valid, _) = bytes.split_at(error.valid_up_to());
                let valid = std::str::from_utf8(valid).unwrap_or_default();
                match given.or_else(|| declared_code_page(valid)) {
                    Some(label) => by_label(bytes, label)?.into(),
                    None if is_mostly_utf8(bytes) => {
                        let error = ReadError::new(
                            "the text is UTF-8 but for a byte here; retype this character",
                        );
                        return Err(error.at_offset(valid, valid.len()));
                    }
                    None => {
                        let text = by_label(bytes, USUAL_CODE_PAGE)?;
                        notice = Some(format!(
                            "line {} is not UTF-8, so the text was read as Windows-1252; \
                             if names look wrong, save the file as UTF-8",
                            line_of(valid, valid.len())
                        ));
                        text.into()
                    }
                }
            }
        },
    };
    Ok(Decoded { text, notice })
}

/// Text with `\n` for every line end.
pub(super) fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// Whether sound UTF-8 characters beyond ASCII are at least as many as the faults. Text in a code
/// page forms few of them by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    sound >= faults || bytes.starts_with("\u{FEFF}".as_bytes())
}

/// The encoding in an XML declaration, unless that is a Unicode one, which the bytes have belied.
fn declared_code_page(start: &str) -> Option<&str> {
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let (_, value) = declaration.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
    (!label.to_ascii_lowercase().starts_with("utf")).then_some(label)
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Result<String> {
    let character = |unit: &[u8]| char::from_u32(number(unit.try_into().ok()?));
    let text: Option<String> = bytes.chunks(4).skip(1).map(character).collect();
    text.ok_or_else(|| ReadError::new("the text is marked as UTF-32, but is not"))
}

fn by_label(bytes: &[u8], label: &str) -> Result<String> {
    platform::decode(bytes, label).ok_or_else(|| {
        let label = quoted(label);
        ReadError::new(format!("the text cannot be read as {label}; save it as UTF-8"))
    })
}
