//! The only code that stores anything: autosaved drafts.
//!
//! A draft's key comes from its content, and a tab removes only the draft that it has just
//! outdated. So neither another tab nor another model can overwrite work.

use std::cell::RefCell;

use web_sys::Storage;

use crate::edit::Draft;
use crate::formats::{crc32, from_json};
use crate::model::Model;
use crate::rank::sort_falling;

/// In a tab's own storage, the key of its draft.
const TAB_KEY: &str = "composure-tab";
/// In a tab's own storage, the checksum of an address that is older than the tab's draft.
const ADDRESS_KEY: &str = "composure-outdated-address";
/// Edited drafts kept. Of those that were only opened, the newest is kept.
const KEPT: usize = 30;
/// Browsers hold about five million characters for a whole site, and write them on the main thread.
const LARGEST: usize = 2_000_000;

thread_local! {
    /// The key of the draft that the next save outdates.
    static OUTDATED: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// A stored draft, without its model.
#[derive(Clone, PartialEq)]
pub struct Entry {
    /// What [`load`] and [`remove`] take.
    pub key: String,
    /// As in [`Draft`].
    pub saved: u64,
    /// As in [`Draft`].
    pub edited: bool,
    /// As in [`Draft`].
    pub services: usize,
    /// As in [`Draft`].
    pub title: String,
}

/// Why a draft was not stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    /// The browser allows this page no storage.
    Forbidden,
    /// There is no room for it.
    Full,
}

fn local() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    gloo::utils::window().session_storage().ok()?
}

fn tab_key() -> Option<String> {
    session()?.get_item(TAB_KEY).ok()?
}

fn text_of(key: &str) -> Option<String> {
    local()?.get_item(key).ok()?
}

fn entry(key: String) -> Option<Entry> {
    let text = text_of(&key)?;
    let draft = Draft::read(&text)?;
    Some(Entry {
        key,
        saved: draft.saved,
        edited: draft.edited,
        services: draft.services,
        title: draft.title.to_owned(),
    })
}

/// The drafts, newest first.
pub fn entries() -> Vec<Entry> {
    entries_where(Draft::is_key)
}

fn entries_where(has_key: fn(&str) -> bool) -> Vec<Entry> {
    let Some(storage) = local() else {
        return Vec::new();
    };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut entries: Vec<_> = keys.filter(|key| has_key(key)).filter_map(entry).collect();
    sort_falling(&mut entries, |entry| entry.saved as f64);
    entries
}

/// The text that was saved with a model: by this tab, or else by whichever did so last.
pub fn typed_text(model: &Model) -> Option<String> {
    let (mut entries, own) = (entries_where(Draft::may_hold_text), tab_key());
    entries.retain(|entry| entry.services == model.services.len());
    sort_falling(&mut entries, |entry| f64::from(Some(&entry.key) == own.as_ref()));
    entries.iter().find_map(|entry| {
        let stored = text_of(&entry.key)?;
        let draft = Draft::read(&stored)?;
        let text = draft.text.filter(|text| !text.is_empty())?;
        (from_json(draft.json).ok()? == *model).then(|| text.to_owned())
    })
}

/// The model file in a draft.
pub fn load(key: &str) -> Option<String> {
    Some(Draft::read(&text_of(key)?)?.json.to_owned())
}

/// The model file that this tab last saved, or else the newest of any tab.
pub fn last() -> Option<String> {
    (tab_key().and_then(|key| load(&key))).or_else(|| load(&entries().first()?.key))
}

/// Notes the address that this tab's draft is newer than, if there is one.
pub fn set_outdated(address: Option<&str>) {
    session().map(|session| match address {
        Some(address) => session.set_item(ADDRESS_KEY, &checksum(address)),
        None => session.remove_item(ADDRESS_KEY),
    });
}

/// Whether this tab's draft is newer than the link in an address.
pub fn is_outdated(address: &str) -> bool {
    session().and_then(|session| session.get_item(ADDRESS_KEY).ok()?) == Some(checksum(address))
}

fn checksum(address: &str) -> String {
    crc32(address.as_bytes()).to_string()
}

/// Forgets a draft.
pub fn remove(key: &str) {
    if let Some(storage) = local() {
        storage.remove_item(key).ok();
    }
}

/// Says that another model is open, so that the last one's draft stays.
pub fn begin_document() {
    OUTDATED.take();
}

/// Stores a draft in place of this document's last.
///
/// # Errors
/// If the browser refuses. The last draft then stays.
pub fn save(mut draft: Draft) -> Result<(), Refusal> {
    let storage = local().ok_or(Refusal::Forbidden)?;
    if draft.json.len() + draft.text.map_or(0, str::len) > LARGEST {
        return Err(Refusal::Full);
    }
    let key = draft.key();
    let same = entry(key.clone());
    draft.edited |= same.as_ref().is_some_and(|same| same.edited);
    write(&storage, &key, &draft.write())?;

    // A draft that was there already may be open in another tab, so it is not this one's to remove.
    let is_own = same.is_none() || tab_key().as_ref() == Some(&key);
    if let Some(session) = session() {
        session.set_item(TAB_KEY, &key).ok();
    }
    match OUTDATED.replace(is_own.then(|| key.clone())) {
        Some(outdated) if outdated != key => remove(&outdated),
        Some(_) => {}
        None => tidy(&key),
    }
    Ok(())
}

/// Where room is short, drafts that were only opened give way, oldest first, and then the one that
/// this outdates. Nobody's edits do.
fn write(storage: &Storage, key: &str, text: &str) -> Result<(), Refusal> {
    let fits = || storage.set_item(key, text).is_ok();
    let fits_without = |other: &str| {
        remove(other);
        fits()
    };
    if fits() || entries().iter().rev().any(|entry| !entry.edited && fits_without(&entry.key)) {
        return Ok(());
    }
    let outdated = OUTDATED.with_borrow(Clone::clone).ok_or(Refusal::Full)?;
    let kept = text_of(&outdated).ok_or(Refusal::Full)?;
    if fits_without(&outdated) {
        return Ok(());
    }
    storage.set_item(&outdated, &kept).ok();
    Err(Refusal::Full)
}

fn tidy(newest: &str) {
    let mut edited = 0;
    for entry in entries().iter().filter(|entry| entry.key != newest) {
        edited += usize::from(entry.edited);
        if !entry.edited || edited >= KEPT {
            remove(&entry.key);
        }
    }
}
