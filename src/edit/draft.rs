//! An autosaved model, as the text that the browser stores.

use crate::formats::crc32;

/// Start the keys of the drafts of each version. Later versions must go on reading these.
const PREFIXES: [&str; 2] = ["composure-draft-1-", "composure-draft-2-"];
/// Starts the text of a draft of version 2. One of version 1 starts with a digit.
const MARK_2: &str = "v2 ";

/// A line of facts, quick to read for a list, then the model file, and then the typed text.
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
    /// What version 2 adds: the Text view's text, which may be empty, for the sake of its comments.
    /// Only a draft without it is seen by older copies of the site, which open only version 1 models.
    pub text: Option<&'a str>,
}

impl<'a> Draft<'a> {
    /// Where to store it. The key comes from the content, so no tab can overwrite another's work.
    pub fn key(&self) -> String {
        let file = fingerprint(self.json);
        match self.text {
            None => format!("{}{file}", PREFIXES[0]),
            Some(text) => format!("{}{file}-{}", PREFIXES[1], fingerprint(text)),
        }
    }

    /// Whether a key is that of a draft which may hold a typed text.
    pub fn may_hold_text(key: &str) -> bool {
        key.starts_with(PREFIXES[1])
    }

    /// Whether a key is a draft's.
    pub fn is_key(key: &str) -> bool {
        PREFIXES.iter().any(|prefix| key.starts_with(prefix))
    }

    /// The text to store.
    pub fn write(&self) -> String {
        let (edited, title) = (u8::from(self.edited), self.title.replace('\n', " "));
        let start = self.text.map_or(String::new(), |_| format!("{MARK_2}{} ", self.json.len()));
        let text = self.text.unwrap_or_default();
        format!("{start}{} {edited} {} {title}\n{}{text}", self.saved, self.services, self.json)
    }

    /// Reads stored text, unless it is damaged.
    pub fn read(stored: &'a str) -> Option<Self> {
        let (mut facts, mut json) = stored.split_once('\n')?;
        let mut text = None;
        if let Some(rest) = facts.strip_prefix(MARK_2) {
            let (length, rest) = rest.split_once(' ')?;
            let (file, typed) = json.split_at_checked(length.parse().ok()?)?;
            (facts, json, text) = (rest, file, Some(typed));
        }
        let mut facts = facts.splitn(4, ' ');
        Some(Self {
            saved: facts.next()?.parse().ok()?,
            edited: facts.next()? == "1",
            services: facts.next()?.parse().ok()?,
            title: facts.next()?,
            json,
            text,
        })
    }
}

fn fingerprint(text: &str) -> String {
    format!("{}-{}", crc32(text.as_bytes()), text.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::from_json;

    /// Users' browsers hold texts like these. Never change them.
    const VERSION_1: &str = include_str!("../../tests/browser/draft-v1.txt");
    const VERSION_2: &str = include_str!("../../tests/browser/draft-v2.txt");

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
    fn version_2_is_still_read_and_written() {
        let draft = Draft::read(VERSION_2).unwrap();
        assert_eq!((draft.services, draft.title), (4, "Two of three disks"));
        let model = from_json(draft.json).unwrap();
        assert_eq!((model.causes.len(), model.services[3].at_least), (1, Some(2)));
        assert_eq!((model.services[0].cost.get(), &*model.unit), (49.5, "€ a month"));
        assert!(draft.text.unwrap().starts_with("# Prices of May\n"));
        assert_eq!(draft.write(), VERSION_2);
        assert!(draft.key().starts_with("composure-draft-2-"));
        assert_eq!(Draft::read(&VERSION_2[..100]), None);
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
