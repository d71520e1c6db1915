//! What panels share: work that gives way to a drag, a spotlight, and a timer.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::{Outcome, use_job, use_select};
use crate::web::page::engine::{AnyJob, Follows, Job, Progress};
use crate::web::page::state::{Action, Spotlight};
use crate::web::page::store::{self, dispatch};

/// A job that ends within this time follows a drag.
const QUICK_MS: f64 = 4.0;
/// Any other waits until the model has been still for this long.
const STILL_MS: u32 = 200;

/// Like [`use_job`], but slow work waits for the hand to rest, and a result is dropped as soon as
/// the structure changes, since its indices then mean nothing.
#[hook]
pub fn use_panel_job<J>(job: Option<J>) -> Outcome<J::Output>
where
    J: Job + Into<AnyJob>,
{
    let is_still = use_stillness(J::FOLLOWS);
    let is_quick = use_mut_ref(|| false);
    let mut outcome = use_job(job.filter(|_| is_still || *is_quick.borrow()));
    if outcome.is_current {
        is_quick.replace(outcome.progress == Progress::Done && outcome.elapsed_ms < QUICK_MS);
    }
    if outcome.revision < store::read(|state| state.revisions.of(Follows::Structure)) {
        outcome.output = None;
    }
    outcome
}

#[hook]
fn use_stillness(follows: Follows) -> bool {
    let revision = use_select(move |state| state.revisions.of(follows));
    let rested = use_state(|| revision);
    let is_still = *rested == revision;
    let rest = Callback::from(move |()| rested.set(revision));
    use_timeout((!is_still).then_some((revision as usize, STILL_MS)), rest);
    is_still
}

/// Given `(key, milliseconds)`, calls `then` after that time. Another pair starts the wait afresh.
#[hook]
pub fn use_timeout(wait: Option<(usize, u32)>, then: Callback<()>) {
    use_effect_with(wait, move |wait| {
        let timer = wait.map(|(_, delay)| Timeout::new(delay, move || then.emit(())));
        move || drop(timer)
    });
}

/// Keeps something lit in the drawings, in place of whatever else was.
#[hook]
pub fn use_light(wanted: Option<Spotlight>) {
    use_lamp(wanted, true);
}

/// Keeps something lit whenever nothing else is.
#[hook]
pub fn use_backlight(wanted: Option<Spotlight>) {
    use_lamp(wanted, false);
}

/// A lamp puts out only its own light, and does so when it is unmounted too.
#[hook]
fn use_lamp(wanted: Option<Spotlight>, overrides: bool) {
    use_select(|state| state.spotlight.is_none());
    let own = use_mut_ref(|| None::<Spotlight>);
    let last = own.clone();
    // After every render, since the light may have come on and gone out again since the last.
    use_effect(move || {
        let before = own.replace(wanted.clone());
        let is_due = store::read(|state| match state.spotlight.as_deref() {
            lit if lit == wanted.as_ref() => false,
            lit if lit.is_none() || lit == before.as_ref() => true,
            // A path that the user has picked stays until there is something new to show.
            Some(Spotlight::Plan(_)) if wanted == before => false,
            _ => overrides && wanted.is_some(),
        });
        if is_due {
            dispatch(Action::Light(wanted));
        }
    });
    use_effect_with((), |()| {
        move || {
            let own = last.take();
            if own.is_some() && store::read(|state| state.spotlight.as_deref() == own.as_ref()) {
                dispatch(Action::Light(None));
            }
        }
    });
}
