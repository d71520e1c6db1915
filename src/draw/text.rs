//! How wide text is, without a font to ask.

use unicode_width::UnicodeWidthChar;

use super::NAME_SIZE;

/// A little more than the common sans-serif fonts need.
fn advance(letter: char) -> f32 {
    let ems = match letter {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' => 0.28,
        'f' | 'r' | 't' | ' ' | '(' | ')' | '[' | ']' | '-' | '/' => 0.36,
        'm' | 'w' | 'M' => 0.87,
        'W' | '@' | '%' | '…' => 1.0,
        '0'..='9' => 0.6,
        'a'..='z' | '_' => 0.58,
        ..='\x7f' => 0.71,
        _ => match letter.width() {
            Some(0) => 0.0,
            Some(2..) if letter >= '\u{1f000}' => 1.25,
            Some(2..) => 1.02,
            _ if letter.is_lowercase() => 0.66,
            _ => 0.8,
        },
    };
    ems * NAME_SIZE
}

/// The width of a name.
pub fn width(text: &str) -> f32 {
    text.chars().map(advance).sum()
}

/// The name, with its middle left out if it is wider than `room`. Names that look alike tend to
/// differ at the end.
pub fn shorten(name: &str, room: f32) -> String {
    if width(name) <= room + 0.01 {
        return name.into();
    }
    // Cutting only before a letter that takes room keeps accents with their letters.
    let mut left = room - advance('…');
    let (mut tail, mut used) = (name.len(), 0.0);
    for (place, letter) in name.char_indices().rev() {
        if used + advance(letter) > left * 0.45 {
            break;
        }
        if advance(letter) > 0.0 {
            (tail, used) = (place, used + advance(letter));
        }
    }
    left -= used;
    let overflows = |&(_, letter): &(usize, char)| {
        left -= advance(letter);
        left < 0.0
    };
    let head = name.char_indices().find(overflows).map_or(0, |(at, _)| at);
    format!("{}…{}", &name[..head], &name[tail..])
}

/// The name cut in two between words, as near its middle as can be, if it has words.
pub fn halves(name: &str) -> Option<[&str; 2]> {
    let middle = width(name) / 2.0;
    let (mut best, mut before, mut previous) = (None, 0.0, 'A');
    for (place, letter) in name.char_indices() {
        let after_space = matches!(previous, ' ' | '_' | '-' | '/') && letter.is_alphanumeric();
        let is_break = after_space || (previous.is_lowercase() && letter.is_uppercase());
        let distance = (before - middle).abs();
        if is_break && best.is_none_or(|(_, least)| distance < least) {
            best = Some((place, distance));
        }
        (before, previous) = (before + advance(letter), letter);
    }
    best.map(|(place, _)| [name[..place].trim_end(), &name[place..]])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_break_between_words() {
        assert_eq!(halves("HotelBookingConfirmation"), Some(["HotelBooking", "Confirmation"]));
        assert_eq!(halves("дата вылета"), Some(["дата", "вылета"]));
        assert_eq!(halves("con1234567890"), None);
    }

    #[test]
    fn long_names_keep_both_ends_in_any_script() {
        assert_eq!(shorten("Book", 60.0), "Book");
        let accented = "e\u{301}".repeat(40);
        let names =
            ["BookAirportTransport12", "航空券を予約するサービス二", "Бронирование2", &accented];
        for name in names {
            let short = shorten(name, 70.0);
            let (head, tail) = short.split_once('…').unwrap();
            assert!(width(&short) <= 70.0 && !head.is_empty() && !tail.is_empty());
            assert!(name.starts_with(head) && name.ends_with(tail));
            assert!(!tail.starts_with('\u{301}') && !name[head.len()..].starts_with('\u{301}'));
        }
    }
}
