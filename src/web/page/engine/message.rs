//! What the page and the engine say to each other.

use serde::{Deserialize, Serialize};

use super::jobs::AnyJob;
use crate::edit::Edit;
use crate::model::Options;

/// Counts the changes to the model and the options.
pub type Revision = u32;

/// From the page.
#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Changes the engine's copy of the model, which is then at this revision.
    Edit(Revision, Edit),
    /// Changes the options likewise.
    Options(Revision, Options),
    /// Runs a job under an id, and again after each change that it follows.
    Watch(u32, AnyJob),
    /// Drops a job.
    Forget(u32),
    /// Pauses a job.
    Pause(u32),
    /// Lets a paused job go on, with no limit of time.
    Resume(u32),
}

/// From the engine: news of one job.
#[derive(Serialize, Deserialize)]
pub struct Reply<T = Vec<u8>> {
    /// The job's id.
    pub id: u32,
    /// The revision that the job started from.
    pub revision: Revision,
    /// How far it is.
    pub progress: Progress,
    /// The time it has worked.
    pub elapsed_ms: f64,
    /// Its newest result, if that has not been sent before.
    pub output: Option<T>,
}

/// How far a job is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Progress {
    /// Better results may follow.
    #[default]
    Working,
    /// Stopped by the user, or after a while by itself.
    Paused,
    /// The last result is in.
    Done,
    /// The worker keeps failing.
    Failed,
}
