//! An autosaved model, as the text that the browser stores.

use crate::formats::crc32;

/// Starts the key of every draft of this version. Later versions must go on reading these.
const PREFIX: &str = "composure-draft-1-";

/// A line of facts, quick to read for a list, and then the model file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft<'a> {
    /// When it was saved, in milliseconds since 1970.
    pub saved: u64,
    /// Whether it holds the user's own edits, which may exist nowhere else.
    pub edited: bool,
    /// How many services the model has.
    pub services: usize,
    /// The model's title.
    pub title: &'a str,
    /// The model file.
    pub json: &'a str,
}

impl<'a> Draft<'a> {
    /// Where to store it. The key comes from the model, so no tab can overwrite another's work.
    pub fn key(&self) -> String {
        let checksum = crc32(self.json.as_bytes());
        format!("{PREFIX}{checksum}-{}", self.json.len())
    }

    /// Whether a key is a draft's.
    pub fn is_key(key: &str) -> bool {
        key.starts_with(PREFIX)
    }

    /// The text to store.
    pub fn write(&self) -> String {
        let (edited, title) = (u8::from(self.edited), self.title.replace('\n', " "));
        format!("{} {edited} {} {title}\n{}", self.saved, self.services, self.json)
    }

    /// Reads stored text, unless it is damaged.
    pub fn read(text: &'a str) -> Option<Self> {
        let (facts, json) = text.split_once('\n')?;
        let mut facts = facts.splitn(4, ' ');
        Some(Self {
            saved: facts.next()?.parse().ok()?,
            edited: facts.next()? == "1",
            services: facts.next()?.parse().ok()?,
            title: facts.next()?,
            json,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::from_json;

    /// Users' browsers hold texts like this one. Never change it.
    const VERSION_1: &str = include_str!("../../tests/browser/draft-v1.txt");

    #[test]
    fn version_1_is_still_read_and_written() {
        let draft = Draft::read(VERSION_1).unwrap();
        assert_eq!((draft.saved, draft.edited), (1_790_000_000_000, true));
        assert_eq!((draft.services, draft.title), (2, "Two ways to pay"));
        assert_eq!(from_json(draft.json).unwrap().alpha.get(), 0.95);
        assert_eq!(draft.write(), VERSION_1);
        assert!(draft.key().starts_with("composure-draft-1-"));
    }

    #[test]
    fn any_title_stays_on_its_line_and_damage_is_refused() {
        let mut draft = Draft::read(VERSION_1).unwrap();
        for (title, kept) in [("", ""), ("a\nb", "a b")] {
            draft.title = title;
            let text = draft.write();
            let read = Draft::read(&text).unwrap();
            assert_eq!((read.title, read.json), (kept, draft.json));
        }
        assert_eq!(Draft::read("12 1\n{}"), None);
    }
}
