//! The liberties of JSON typed by hand.

/// Overwrites comments and trailing commas with spaces, so that everything else keeps its place.
pub fn relax(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    let mut last_comma = None;
    let mut place = 0;
    while place < bytes.len() {
        let rest = &text.as_bytes()[place..];
        let mut length = 1;
        match rest {
            [b'/', b'/' | b'*', ..] => {
                let end = if rest[1] == b'/' { "\n" } else { "*/" };
                length = text[place + 2..].find(end).map_or(rest.len(), |at| 2 + at + end.len());
                for byte in bytes[place..place + length].iter_mut().filter(|byte| **byte != b'\n') {
                    *byte = b' ';
                }
            }
            [b' ' | b'\t' | b'\n' | b'\r', ..] => {}
            [b',', ..] => last_comma = Some(place),
            [b']' | b'}', ..] => {
                if let Some(comma) = last_comma.take() {
                    bytes[comma] = b' ';
                }
            }
            _ => {
                last_comma = None;
                if rest[0] == b'"' {
                    length = string_length(rest);
                }
            }
        }
        place += length;
    }
    // Only whole characters were overwritten.
    String::from_utf8(bytes).unwrap_or_default()
}

fn string_length(string: &[u8]) -> usize {
    let mut length = 1;
    while string.get(length).is_some_and(|&byte| byte != b'"') {
        length += if string[length] == b'\\' { 2 } else { 1 };
    }
    length + 1
}
