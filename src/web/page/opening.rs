//! How models come in: at the start, from a link, from files, or from text.

use web_sys::File;

use super::browser::{address, files, storage};
use super::engine::jobs::Read;
use super::state::{Action, Notice, Offer, Opened};
use super::store::{self, dispatch};
use crate::examples;
use crate::formats::link::{self, LinkError};
use crate::formats::{Loaded, Source, from_json};

/// Notices shown of those that a reader gives.
const NOTICES: usize = 5;

/// Opens the link in the address, or else the last draft, or else the first example.
/// An embed knows nothing of drafts.
pub fn first_actions(is_embed: bool) -> Vec<Action> {
    let draft = (!is_embed).then(storage::last).flatten();
    let draft = draft.and_then(|json| from_json(&json).ok());
    let linked = match link::decode(&address::fragment()) {
        _ if draft.is_some() && storage::is_outdated(&address::whole()) => Err(LinkError::NotALink),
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
pub fn open_files(files: impl Future<Output = Vec<File>> + 'static) {
    wasm_bindgen_futures::spawn_local(async move {
        let files = files.await;
        if files.is_empty() {
            return;
        }
        dispatch(Action::Notify(Notice::info("Reading…")));
        match files::load(&files).await {
            Ok(sources) => open_sources(sources, refuse),
            Err(cause) => refuse(cause),
        }
    });
}

/// Opens a pasted table or model, or tells `refused` why not.
pub fn open_text(text: String, refused: impl Fn(String) + 'static) {
    open_sources(vec![Source::new("Pasted text", text)], refused);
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
    let mut notice = Notice::error(cause);
    notice.lines.push("Nothing was opened, and your model is unchanged.".into());
    dispatch(Action::Notify(notice));
}

fn open_sources(sources: Vec<Source>, refused: impl Fn(String) + 'static) {
    store::run(Read(sources), move |read| match read {
        Ok(loaded) => dispatch(Action::Open(Box::new(opened(loaded)))),
        Err(cause) => refused(cause),
    });
}

fn opened(loaded: Loaded) -> Opened {
    let mut lines = loaded.notices;
    if lines.len() > NOTICES {
        let more = lines.drain(NOTICES - 1..).count();
        lines.push(format!("…and {more} more notes like these."));
    }
    if loaded.queries.len() > 1 {
        let count = loaded.queries.len();
        lines.push(format!("The files hold {count} queries. Choose among them under Query."));
    }
    // Certain outputs beside given availabilities are a common way to write a model, and no lack.
    let lacks = loaded.lacks_availabilities && !loaded.model.services.is_empty();
    if lacks {
        lines.push("No availabilities are given, so every service counts as always up.".into());
    }
    let queries = loaded.queries.into_iter();
    Opened {
        model: loaded.model,
        view: None,
        text: None,
        queries: queries.map(|named| (named.name, named.query)).collect(),
        notice: (!lines.is_empty()).then(|| Notice {
            lines,
            is_error: false,
            offer: lacks.then_some(Offer::Fill),
        }),
    }
}
