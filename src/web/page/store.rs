//! Holds the page's one [`State`], tells components when it changes, and keeps the engine in step.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::browser::client::{self, Watch};
use super::browser::worker::{Failure, use_whole_engine};
use super::browser::{export, rescue};
use super::engine::{AnyJob, Job, Progress, Request, Revision, jobs};
use super::state::{Action, Embed, Notice, Offer, State};
use crate::formats::to_json;

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
    static LISTENERS: RefCell<Vec<Weak<dyn Listener>>> = const { RefCell::new(Vec::new()) };
    static SOLVE: RefCell<Option<Watch>> = const { RefCell::new(None) };
    static LAST_CRASH: Cell<Option<Revision>> = const { Cell::new(None) };
    static IS_FETCHING: Cell<bool> = const { Cell::new(false) };
}

/// Something that follows the state.
pub trait Listener {
    /// Called after every action. It must not dispatch.
    fn notice(&self, state: &State);
}

impl Listener for fn(&State) {
    fn notice(&self, state: &State) {
        self(state);
    }
}

/// Takes the first actions, and starts solving.
pub fn start(embed: Option<Embed>, first: Vec<Action>) {
    STATE.with_borrow_mut(|state| {
        state.embed = embed;
        for action in first {
            state.reduce(action);
        }
    });
    rescue::prepare(|| STATE.with(|state| Some(to_json(&state.try_borrow().ok()?.model))));
    restart_engine();
    let solve = Watch::new(jobs::Solve, |reply| dispatch(Action::Solved(reply)));
    SOLVE.set(Some(solve));
}

/// Looks at the state.
pub fn read<T>(look: impl FnOnce(&State) -> T) -> T {
    STATE.with_borrow(look)
}

/// Adds a listener for as long as it lives.
pub fn listen(listener: Weak<dyn Listener>) {
    LISTENERS.with_borrow_mut(|all| all.push(listener));
}

/// Adds a listener for as long as the page lives.
pub fn follow(listener: fn(&State)) {
    let listener: Rc<dyn Listener> = Rc::new(listener);
    listen(Rc::downgrade(&listener));
    std::mem::forget(listener);
}

/// Changes the state. Edits reach the engine at once, so it solves while the page renders.
pub fn dispatch(action: Action) {
    let requests = STATE.with_borrow_mut(|state| state.reduce(action));
    if client::is_connected() {
        requests.iter().for_each(client::send);
    } else if !requests.is_empty() {
        restart_engine();
    }
    LISTENERS.with_borrow_mut(|all| {
        read(|state| all.retain(|weak| weak.upgrade().map(|l| l.notice(state)).is_some()));
    });
}

/// Stops the search for a better answer, or lets it go on.
pub fn search(go_on: bool) {
    if let Some(id) = SOLVE.with_borrow(|solve| solve.as_ref().map(Watch::id)) {
        client::send(&if go_on { Request::Resume(id) } else { Request::Pause(id) });
    }
}

/// Runs a job once. If the worker fails instead, that is reported and `done` is not called.
pub fn run<J: Job + Into<AnyJob>>(job: J, done: impl Fn(J::Output) + 'static) {
    if !client::is_connected() {
        restart_engine();
    }
    // The watch keeps itself alive until its job ends.
    let watch = Rc::new(Cell::new(None));
    let own = Rc::clone(&watch);
    watch.set(Some(Watch::new(job, move |reply| {
        if matches!(reply.progress, Progress::Done | Progress::Failed) {
            own.take();
            if let Some(output) = reply.output {
                done(output);
            }
        }
    })));
}

/// Starts a fresh worker on the current model, unless the whole engine is on its way.
pub fn restart_engine() {
    if !IS_FETCHING.get() {
        client::connect(&read(State::snapshot), recover);
    }
}

fn change_to_whole_engine(has_workers: bool) {
    client::disconnect();
    IS_FETCHING.set(true);
    let arrived = |outcome: Option<_>| {
        IS_FETCHING.set(false);
        if outcome.is_some() {
            return restart_engine();
        }
        client::give_up();
        let text = "This needs a part of Composure that could not be fetched. Your model is safe. \
                    Check the connection and try again, or else reload the page.";
        dispatch(Action::Notify(Notice::error(text).offering(Offer::Restart)));
    };
    export::then(use_whole_engine(has_workers), Box::new(arrived));
}

fn recover(failure: Failure) {
    let revision = read(|state| state.revisions.latest());
    match failure {
        Failure::Blocked => change_to_whole_engine(false),
        Failure::Incomplete => change_to_whole_engine(true),
        Failure::Stalled => restart_engine(),
        // The same model would only crash it again.
        Failure::Crashed if LAST_CRASH.replace(Some(revision)) == Some(revision) => {
            client::give_up();
            let text = "The solver failed twice on this model, perhaps for lack of memory. \
                        Your model is safe, and any edit starts the solver again.";
            dispatch(Action::Notify(Notice::error(text).offering(Offer::Restart)));
        }
        Failure::Crashed => {
            restart_engine();
            let text = "The solver stopped unexpectedly and was restarted. Your model is safe.";
            dispatch(Action::Notify(Notice::error(text).offering(Offer::Save)));
        }
    }
}
