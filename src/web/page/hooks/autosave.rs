//! Keeping a draft of the model in the browser.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::use_select;
use crate::edit::Draft;
use crate::web::page::browser::client::Watch;
use crate::web::page::browser::storage::{self, Refusal};
use crate::web::page::engine::jobs::ToJson;
use crate::web::page::{linking, store};

/// How long a drag, typing or a large model must rest before it is saved.
const REST_MS: u32 = 1000;
/// From this many services on, writing the model would hold up the next solve.
const LARGE: usize = 1000;

/// Saves after every step, and returns why the last save failed, if it did.
#[hook]
pub fn use_autosave() -> Option<Refusal> {
    let refusal = use_state_eq(|| None);
    let document = use_select(|state| state.revisions.document);
    let step = use_select(|state| {
        (state.revisions.latest(), state.history.is_open() || state.model.services.len() >= LARGE)
    });
    use_effect_with(document, |_| storage::begin_document());

    let (report, watch) = (refusal.setter(), use_mut_ref(|| None));
    use_effect_with(step, move |&(revision, waits)| {
        let running = watch.clone();
        let start = move || {
            running.replace(Some(Watch::new(ToJson, move |reply| {
                if let Some(json) = reply.output.filter(|_| reply.revision == revision) {
                    report.set(save(&json).map(|()| linking::note_draft(revision)).err());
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
    *refusal
}

fn save(json: &str) -> Result<(), Refusal> {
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
        })
    })
}
