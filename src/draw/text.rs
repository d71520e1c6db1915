//! How wide text is, without a font to ask, and how it is shortened.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthChar;

use super::NAME_SIZE;

const SEPARATORS: [char; 5] = [' ', '_', '-', '/', '.'];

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
            Some(2..) => 1.02,
            _ if letter.is_lowercase() => 0.66,
            _ => 0.8,
        },
    };
    ems * NAME_SIZE
}

/// The width of what a reader takes for one letter. An emoji is one, however it is composed.
fn grapheme_width(grapheme: &str) -> f32 {
    let is_emoji =
        grapheme.chars().any(|letter| matches!(letter, '\u{fe0f}' | '\u{1f000}'..='\u{1faff}'));
    if is_emoji { 1.25 * NAME_SIZE } else { grapheme.chars().map(advance).sum() }
}

/// The width of a name.
pub fn width(text: &str) -> f32 {
    if text.is_ascii() {
        text.chars().map(advance).sum()
    } else {
        text.graphemes(true).map(grapheme_width).sum()
    }
}

/// Whether the first letter of a text is of a script that is written from right to left.
pub fn is_right_to_left(text: &str) -> bool {
    matches!(
        text.chars().find(|letter| letter.is_alphabetic()),
        Some(
            '\u{590}'..='\u{8ff}'
            | '\u{fb1d}'..='\u{fdff}'
            | '\u{fe70}'..='\u{fefc}'
            | '\u{10800}'..='\u{10fff}'
            | '\u{1e800}'..='\u{1efff}',
        )
    )
}

/// How many bytes of some graphemes fit in `room`.
fn fitting<'a>(graphemes: impl Iterator<Item = &'a str>, mut room: f32) -> usize {
    let fits = |grapheme: &&str| {
        room -= grapheme_width(grapheme);
        room >= 0.0
    };
    graphemes.take_while(fits).map(str::len).sum()
}

/// The name, with its middle left out if it is wider than `room`. Names that look alike tend to
/// differ at the end.
pub fn shorten(name: &str, room: f32) -> String {
    if width(name) <= room + 0.01 {
        return name.into();
    }
    let room = room - advance('…');
    let tail = &name[name.len() - fitting(name.graphemes(true).rev(), room * 0.45)..];
    let head = &name[..fitting(name.graphemes(true), room - width(tail))];
    format!("{head}…{tail}")
}

/// Shortens each name to its room, so that different names still read differently.
pub fn shorten_all(names: &[(&str, f32)]) -> Vec<String> {
    let mut labels: Vec<String> = names.iter().map(|&(name, room)| shorten(name, room)).collect();
    for in_words in [true, false] {
        for group in clashes(names, &labels) {
            let alike: Vec<&str> = group.iter().map(|&place| names[place].0).collect();
            let shared = shared_ends(&alike, in_words);
            for place in group {
                labels[place] = around_difference(names[place], shared);
            }
        }
    }
    // What still reads the same is numbered.
    let mut taken: FxHashSet<String> = labels.iter().cloned().collect();
    for group in clashes(names, &labels) {
        let (mut numbered, mut numbers) = (FxHashMap::default(), 1..);
        for place in group {
            let (name, room) = names[place];
            let label = |number: u32| {
                let suffix = format!(" ({number})");
                shorten(name, room - width(&suffix)) + &suffix
            };
            let unused = || numbers.by_ref().map(label).find(|label| taken.insert(label.clone()));
            labels[place] = numbered.entry(name).or_insert_with(unused).clone().unwrap_or_default();
        }
    }
    labels
}

/// The groups of places that have one label for more than one name.
fn clashes(names: &[(&str, f32)], labels: &[String]) -> Vec<Vec<usize>> {
    let (mut known, mut groups) = (FxHashMap::default(), Vec::<Vec<usize>>::new());
    for (place, label) in labels.iter().enumerate() {
        let group = *known.entry(label).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(place);
    }
    groups.retain(|group| group.iter().any(|&place| names[place].0 != names[group[0]].0));
    groups
}

/// How many bytes at the start and at the end all the names have in common, in whole words or
/// in whole graphemes.
fn shared_ends(names: &[&str], in_words: bool) -> [usize; 2] {
    fn shared<'a>(a: impl Iterator<Item = &'a str>, b: impl Iterator<Item = &'a str>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).map(|(a, _)| a.len()).sum()
    }
    let first = names[0];
    let heads = names.iter().map(|name| shared(first.graphemes(true), name.graphemes(true)));
    let head = heads.min().unwrap_or(0);
    let backwards = |name| str::graphemes(name, true).rev();
    let tails =
        names.iter().map(|name| shared(backwards(&first[head..]), backwards(&name[head..])));
    let tail = tails.min().unwrap_or(0);
    if !in_words {
        return [head, tail];
    }
    let end = first.len() - tail;
    let word_after = word_starts(first).find(|&start| start >= end);
    [
        word_starts(first).take_while(|&start| start <= head).last().unwrap_or(0),
        word_after.map_or(0, |start| first.len() - start),
    ]
}

/// What lies between the shared ends of a name, and as much of its start as there is room for.
fn around_difference((name, room): (&str, f32), [head, tail]: [usize; 2]) -> String {
    if width(name) <= room + 0.01 {
        return name.into();
    }
    let [before, after] = [head, tail].map(|shared| if shared > 0 { "…" } else { "" });
    let room = room - width(before) - width(after);
    let own = name[head..name.len() - tail].trim_end_matches(SEPARATORS);
    let own = shorten(own, room);
    let start = &name[..fitting(name[..head].graphemes(true), room - width(&own))];
    format!("{start}{before}{own}{after}")
}

/// Where each word but the first begins, in `snake_case` and `CamelCase` too.
fn word_starts(name: &str) -> impl Iterator<Item = usize> {
    let starts = |(previous, (place, letter)): (char, (usize, char))| {
        let after_space = SEPARATORS.contains(&previous) && letter.is_alphanumeric();
        (after_space || (previous.is_lowercase() && letter.is_uppercase())).then_some(place)
    };
    name.chars().zip(name.char_indices().skip(1)).filter_map(starts)
}

/// The name cut in two between words, as near its middle as can be, if it has words.
pub fn halves(name: &str) -> Option<[&str; 2]> {
    let middle = width(name) / 2.0;
    let (mut measured, mut before) = (0, 0.0);
    let distances = word_starts(name).map(|place| {
        before += width(&name[std::mem::replace(&mut measured, place)..place]);
        (place, (before - middle).abs())
    });
    let (place, _) = distances.min_by(|a, b| a.1.total_cmp(&b.1))?;
    Some([name[..place].trim_end(), &name[place..]])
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

    #[test]
    fn an_emoji_is_never_split() {
        for emoji in ["👩‍👩‍👧‍👦", "🇳🇿", "👍🏽", "1️⃣"] {
            for room in 40..80u8 {
                let short = shorten(&emoji.repeat(12), room.into());
                assert_eq!(short.replace(emoji, ""), "…", "{short}");
            }
        }
    }

    #[test]
    fn shortened_names_keep_what_tells_them_apart() {
        let names = ["eu-west-1a", "us-east-1a"].map(|zone| format!("orders-db-{zone}-primary"));
        let labels = shorten_all(&[(&names[0], 110.0), (&names[1], 110.0), (&names[0], 110.0)]);
        assert!(labels[0].contains("eu-west") && labels[1].contains("us-east"), "{labels:?}");
        assert_eq!(labels[0], labels[2]);
    }

    #[test]
    fn different_names_never_get_one_label() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut name = || -> String {
                let usual =
                    |_| if rng.u8(..12) > 0 { "a" } else { rng.choice(["é", "-", "B"]).unwrap() };
                (0..30).map(usual).collect()
            };
            let names: FxHashSet<String> = (0..40).map(|_| name()).collect();
            let names: Vec<_> = names.iter().map(|name| (name.as_str(), 72.0)).collect();
            let labels = shorten_all(&names);
            assert!(labels.iter().all(|label| width(label) <= 72.01), "{labels:?}");
            assert_eq!(labels.iter().collect::<FxHashSet<_>>().len(), names.len());
        }
    }

    #[test]
    fn the_first_letter_gives_the_direction() {
        let names = ["שרת 1", "(2) خادم", "Server שרת", "12"];
        assert_eq!(names.map(is_right_to_left), [true, true, false, false]);
    }
}
