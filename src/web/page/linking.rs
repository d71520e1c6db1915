//! Keeps the address of the full page a link to what it shows.

use std::cell::{Cell, RefCell};

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::Reflect;

use super::browser::{address, storage};
use super::engine::Revision;
use super::engine::jobs::{Linked, ToLink};
use super::opening;
use super::state::{Panel, State};
use super::store;
use crate::draw::View;

/// How long the state must rest before it is written. Safari allows 100 writes in 30 s.
const REST_MS: u32 = 400;
/// From this many services on, writing the link would hold up the next solve.
const LARGE: usize = 1000;
/// Safari cuts addresses not much longer than this.
const LONGEST: usize = 60_000;

/// Changes whenever the link does.
type Stamp = (Revision, Option<Panel>, usize, View);

thread_local! {
    /// What the address was last made for, unless that was before this visit.
    static WRITTEN: Cell<Option<Stamp>> = const { Cell::new(None) };
    /// What is waiting to be written.
    static PENDING: RefCell<Option<(Stamp, Timeout)>> = const { RefCell::new(None) };
}

fn stamp(state: &State) -> Stamp {
    (state.revisions.latest(), state.panel, state.step, state.view)
}

/// Opens links that are put into the address from now on. Outside an embed, it also writes changes
/// to the address.
pub fn start() {
    if !opening::is_address_outdated() {
        mark_written(store::read(stamp));
    }
    EventListener::new(&gloo::utils::window(), "hashchange", |event| {
        // Not the address itself, which a pending write may have replaced by now.
        let link = Reflect::get(event, &"newURL".into()).unwrap_or_default();
        if opening::open_link(&link.as_string().unwrap_or_default()) {
            mark_written(store::read(stamp));
        }
    })
    .forget();
    if store::read(|state| state.embed.is_none()) {
        store::follow(schedule);
    }
}

/// Says that a draft of this revision was saved. A reload prefers it to an address that lags.
pub fn note_draft(revision: Revision) {
    if WRITTEN.get().is_none_or(|(written, ..)| written < revision) {
        storage::set_outdated(Some(&address::whole()));
    }
}

fn mark_written(stamp: Stamp) {
    WRITTEN.set(Some(stamp));
    // Any other address stays outdated, since a reload of it may be under way.
    if store::read(|state| state.embed.is_none()) && storage::is_outdated(&address::whole()) {
        storage::set_outdated(None);
    }
}

fn schedule(state: &State) {
    let now = stamp(state);
    PENDING.with_borrow_mut(|pending| {
        if pending.as_ref().is_none_or(|(stamp, _)| *stamp != now) {
            *pending = Some((now, Timeout::new(REST_MS, move || write(now))));
        }
    });
}

fn write(now: Stamp) {
    let finish = move |fragment: Option<String>| {
        if store::read(stamp) == now && address::replace_fragment(fragment.as_deref()) {
            match fragment {
                Some(_) => mark_written(now),
                None => note_draft(now.0),
            }
        }
    };
    if WRITTEN.get() == Some(now) {
        return;
    }
    if store::read(|state| state.model.services.len()) >= LARGE {
        return finish(None);
    }
    whole_link(Box::new(move |fragment| {
        finish(fragment.ok().filter(|fragment| fragment.len() <= LONGEST));
    }));
}

/// Gives `done` the fragment for the model and the view as they now are, or why there is none.
pub fn whole_link(done: Box<dyn Fn(Result<String, String>)>) {
    let job = ToLink { view: store::read(State::linked_view), relevant_only: false };
    store::run(job, move |Linked { fragment, .. }| done(fragment));
}
