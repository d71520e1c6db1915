//! Keeping a draft of the model in the browser, and warning before what is not kept is lost.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::{use_event, use_select};
use crate::edit::Draft;
use crate::formats::to_json;
use crate::web::page::browser::client::Watch;
use crate::web::page::browser::storage::{self, Refusal};
use crate::web::page::engine::Revision;
use crate::web::page::engine::jobs::ToJson;
use crate::web::page::state::{Action, State};
use crate::web::page::{linking, store};

/// How long a drag, typing or a large model must rest before it is saved.
const REST_MS: u32 = 1000;
/// From this many services on, writing the model would hold up the next solve.
const LARGE: usize = 1000;

/// Changes whenever a draft would.
type Stamp = (Revision, Option<Rc<str>>);

thread_local! {
    /// What was last kept, as a draft or as a file.
    static KEPT: RefCell<Option<Stamp>> = const { RefCell::new(None) };
    /// The last document whose typed text was looked for among the drafts.
    static RECALLED: Cell<Option<Revision>> = const { Cell::new(None) };
}

fn stamp(state: &State) -> Stamp {
    (state.revisions.latest(), state.text.clone())
}

/// Says that the model as it now is has been kept, so that leaving the page loses nothing.
pub fn note_kept() {
    KEPT.set(Some(store::read(stamp)));
}

/// Saves after every step, and returns why the last save failed, if it did.
#[hook]
pub fn use_autosave() -> Option<Refusal> {
    let refusal = use_state_eq(|| None);
    let document = use_select(|state| state.revisions.document);
    let step = use_select(|state| {
        (stamp(state), state.history.is_open() || state.model.services.len() >= LARGE)
    });
    use_effect_with(document, |_| storage::begin_document());

    let (report, watch) = (refusal.setter(), use_mut_ref(|| None));
    use_effect_with(step, move |&((revision, _), waits)| {
        let running = watch.clone();
        let start = move || {
            running.replace(Some(Watch::new(ToJson, move |reply| {
                if let Some(json) = reply.output.filter(|_| reply.revision == revision) {
                    report.set(save(&json).err());
                }
            })));
        };
        let rest = if waits {
            Some(Timeout::new(REST_MS, start))
        } else {
            start();
            None
        };
        move || drop((rest, watch.take()))
    });

    let ask = |event: Event| {
        if save_at_once().is_err() {
            event.prevent_default();
        }
    };
    use_event(None, "beforeunload", Callback::from(ask));
    // A phone may close a hidden page without unloading it.
    use_event(None, "visibilitychange", Callback::from(|_| save_at_once().unwrap_or_default()));
    *refusal
}

/// Saves edits that are not kept yet, without the worker, whose reply would come too late.
fn save_at_once() -> Result<(), Refusal> {
    let unkept = store::read(|state| {
        let is_kept = KEPT.with_borrow(|kept| *kept == Some(stamp(state)));
        (state.edited && !is_kept).then(|| to_json(&state.model))
    });
    unkept.map_or(Ok(()), |json| save(&json))
}

fn save(json: &str) -> Result<(), Refusal> {
    recall();
    store::read(|state| {
        // An empty page is not worth a place among the drafts.
        if !state.edited && state.model.services.is_empty() {
            return Ok(());
        }
        storage::save(Draft {
            saved: js_sys::Date::now() as u64,
            edited: state.edited,
            services: state.model.services.len(),
            title: &state.model.title,
            json,
            text: state.text.as_deref().or((!state.model.is_version_1()).then_some("")),
        })
    })?;
    note_kept();
    linking::note_draft(store::read(|state| state.revisions.latest()));
    Ok(())
}

/// A link or a model file holds no comments, so a model that comes back gets its text from a draft.
fn recall() {
    let text = store::read(|state| {
        let document = Some(state.revisions.document);
        let last = RECALLED.replace(document);
        // Only a reload returns to an empty model. Any other is a new one.
        let is_new = state.model.services.is_empty() && last.is_some();
        let is_due = last != document && !is_new && !state.edited && state.text.is_none();
        is_due.then(|| storage::typed_text(&state.model))?
    });
    if let Some(text) = text {
        store::dispatch(Action::Recall(text));
    }
}
