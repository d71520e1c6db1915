//! How models come in: at the start, from a link, from files, or from text.

mod sources;

pub use sources::{LastTable, last_table, open_sources};

use super::browser::{address, files, storage};
use super::engine::jobs::Unread;
use super::state::{Action, Notice, Offer, Opened};
use super::store::dispatch;
use crate::examples;
use crate::formats::link::{self, LinkError};
use crate::formats::{ReadOptions, Source, from_json};

/// Opens the link in the address, or else the last draft, or else the first example.
/// An embed knows nothing of drafts.
pub fn first_actions(is_embed: bool) -> Vec<Action> {
    let draft = (!is_embed).then(storage::last).flatten();
    let draft = draft.and_then(|json| from_json(&json).ok());
    let linked = match link::decode(&address::fragment()) {
        _ if draft.is_some() && is_address_outdated() => Err(LinkError::NotALink),
        Err(LinkError::NotALink) => link::decode(&address::bundled().unwrap_or_default()),
        linked => linked,
    };
    let opened = match linked {
        Ok(linked) => linked.into(),
        Err(LinkError::NotALink) => {
            let model = draft.unwrap_or_else(|| examples::ALL[0].model());
            return vec![Action::open(model)];
        }
        // Any model shown now could be taken for the one that was sent.
        Err(cause) => {
            let mut notice = Notice::error(unopened(cause));
            if draft.is_some() {
                notice.lines.push("Undo returns to your last model.".into());
            }
            Opened { notice: Some(notice), ..Opened::default() }
        }
    };
    // The draft goes first, so that Undo returns to it.
    let earlier = draft.filter(|draft| *draft != opened.model);
    let opening = Action::Open(Box::new(opened));
    earlier.map(Action::open).into_iter().chain([opening]).collect()
}

/// Whether the user has come back to an address that is older than this tab's draft.
pub fn is_address_outdated() -> bool {
    address::is_revisited() && storage::is_outdated(&address::whole())
}

/// Opens a link, or says why not, and returns whether it did. A plain anchor is passed over.
pub fn open_link(link: &str) -> bool {
    match link::decode(link) {
        Ok(linked) => {
            dispatch(Action::Open(Box::new(linked.into())));
            return true;
        }
        Err(LinkError::NotALink) => {}
        Err(cause) => refuse(unopened(cause)),
    }
    false
}

fn unopened(cause: LinkError) -> String {
    format!("The model cannot be opened: {cause}.")
}

/// Opens files. If they are bad, the current model stays.
pub fn open_files(files: impl Future<Output = Vec<files::Picked>> + 'static) {
    wasm_bindgen_futures::spawn_local(async move {
        let files = files.await;
        if files.is_empty() {
            return;
        }
        dispatch(Action::Notify(Notice::info("Reading…")));
        match files::load(&files).await {
            Ok(sources) => open_sources(sources, ReadOptions::default(), refuse_files),
            Err(cause) => refuse(cause),
        }
    });
}

/// Opens a pasted table or model, or tells `refused` why not.
pub fn open_text(text: String, refused: impl Fn(String) + 'static) {
    let sources = vec![Source::new("Pasted text", text)];
    open_sources(sources, ReadOptions::default(), move |unread| refused(unread.cause));
}

/// Opens an autosaved draft.
pub fn open_draft(key: &str) {
    dispatch(Action::ShowDialog(None));
    match storage::load(key).map(|json| from_json(&json)) {
        Some(Ok(model)) => dispatch(Action::open(model)),
        Some(Err(cause)) => refuse(format!("That draft is damaged: {cause}")),
        None => refuse("Another tab has replaced that draft with a newer one.".into()),
    }
}

/// Reports input that could not be opened.
pub fn refuse(cause: String) {
    refuse_files(Unread { cause, table: None });
}

fn refuse_files(Unread { cause, table }: Unread) {
    let mut notice = Notice { offer: table.map(|_| Offer::Columns), ..Notice::error(cause) };
    notice.lines.push("Nothing was opened, and your model is unchanged.".into());
    dispatch(Action::Notify(notice));
}
