//! Finds a link's characters among what mail, chat and browsers put around and inside them.

use crate::formats::crc;

const CHECKSUM_DIGITS: usize = 8;

/// What follows the `#` of an address, or all of a text that is no address.
pub fn of(link: &str) -> &str {
    let after = |mark: &'static str| link.match_indices(mark).map(|(at, m)| &link[at + m.len()..]);
    // Some programs escape the `#`, and what follows a link may hold another.
    let versioned = after("#").chain(after("%23")).filter(|rest| starts_with_version(rest));
    match (versioned.min_by_key(|rest| rest.len()), link.rsplit_once('#')) {
        (Some(fragment), _) | (None, Some((_, fragment))) => fragment,
        (None, None) if link.contains("://") => "",
        (None, None) => link,
    }
}

pub fn starts_with_version(fragment: &str) -> bool {
    matches!(fragment.as_bytes(), [b'v', b'0'..=b'9', ..])
}

/// The characters that links are made of, with percent escapes undone and all else dropped.
pub fn characters(fragment: &str) -> String {
    let mut kept = String::with_capacity(fragment.len());
    let mut at = 0;
    while let Some(&byte) = fragment.as_bytes().get(at) {
        let escaped = || u8::from_str_radix(fragment.get(at + 1..at + 3)?, 16).ok();
        let (byte, length) = (byte == b'%').then(escaped).flatten().map_or((byte, 1), |b| (b, 3));
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            kept.push(char::from(byte));
        }
        at += length;
    }
    kept
}

pub fn with_checksum(body: &str) -> String {
    format!("{body}{:08x}", crc::crc32(body.as_bytes()))
}

/// The start of some [`characters`] that its own checksum follows.
pub fn checked_body(characters: &str) -> Option<&str> {
    let is_followed_by = |end: usize, sum: u32| {
        let digits = characters.get(end..end + CHECKSUM_DIGITS);
        digits.is_some_and(|digits| u32::from_str_radix(digits, 16) == Ok(sum))
    };
    let ends = (1..).zip(crc::running(characters.as_bytes()));
    ends.filter(|&(end, sum)| is_followed_by(end, sum)).last().map(|(end, _)| &characters[..end])
}
