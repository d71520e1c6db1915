//! Running a job for as long as a component is mounted.

use yew::prelude::*;

use super::use_select;
use crate::web::page::browser::client::Watch;
use crate::web::page::engine::{AnyJob, Job, Progress, Revision};
use crate::web::page::state::Shared;

/// What a job has given so far.
pub struct Outcome<T> {
    /// The newest result. It stays while the next is computed, so that nothing flickers.
    pub output: Option<Shared<T>>,
    /// The revision that the result is for.
    pub revision: Revision,
    /// Whether the result is this very job's, for the model as it now is.
    pub is_current: bool,
    /// How far the job is.
    pub progress: Progress,
    /// The time it has worked.
    pub elapsed_ms: f64,
    /// Its id in the engine, while it is there.
    pub id: Option<u32>,
}

struct Heard<T> {
    output: Option<Shared<T>>,
    revision: Revision,
    progress: Progress,
    elapsed_ms: f64,
    /// Whether the job has been replaced since it gave the output.
    replaced: bool,
}

/// Runs a job in the engine, after the solve, and again after each change that it follows.
/// Another job, `None` or unmounting cancels it.
#[hook]
pub fn use_job<J>(job: Option<J>) -> Outcome<J::Output>
where
    J: Job + Into<AnyJob>,
{
    let update = use_force_update();
    let heard = use_mut_ref(|| Heard {
        output: None,
        revision: 0,
        progress: Progress::Working,
        elapsed_ms: 0.0,
        replaced: true,
    });
    let inbox = heard.clone();
    // A memo, not an effect, so that this very render knows that the job was replaced.
    let watch = use_memo(job, move |job| {
        let mut heard = inbox.borrow_mut();
        (heard.replaced, heard.progress) = (true, Progress::Working);
        drop(heard);
        Some(Watch::new(job.clone()?, move |reply| {
            let mut heard = inbox.borrow_mut();
            (heard.progress, heard.elapsed_ms) = (reply.progress, reply.elapsed_ms);
            if let Some(output) = reply.output {
                heard.output = Some(Shared::new(output));
                (heard.revision, heard.replaced) = (reply.revision, false);
            }
            update.force_update();
        }))
    });
    let revision = heard.borrow().revision;
    let is_fresh = use_select(move |state| revision >= state.revisions.of(J::FOLLOWS));
    let heard = heard.borrow();
    Outcome {
        output: heard.output.clone(),
        revision,
        is_current: is_fresh && !heard.replaced,
        progress: heard.progress,
        elapsed_ms: heard.elapsed_ms,
        id: Option::as_ref(&watch).map(Watch::id),
    }
}
