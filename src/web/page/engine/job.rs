//! What a piece of work must say about itself to run in the engine.

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Workspace;
use super::jobs::AnyJob;
use super::message::encode;
use crate::task::Task;

/// Work for the engine. Listing a job in `jobs.rs` gives it `Into<AnyJob>`.
pub trait Job: Into<AnyJob> + Clone + PartialEq + 'static {
    /// What it reports.
    type Output: Serialize + DeserializeOwned + 'static;
    /// The changes that start it afresh.
    const FOLLOWS: Follows;

    /// Sets the work up. Whatever may take more than a few milliseconds belongs inside the task.
    fn start(&self, workspace: &Workspace) -> Task<Self::Output>;
}

/// The changes that outdate a job's result. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Follows {
    /// It runs once, on the model as it then is.
    Nothing,
    /// Services, their inputs and outputs, subtypes and the query.
    Structure,
    /// Also the probabilities and the options.
    Chances,
    /// Also the target.
    Numbers,
    /// Also the title and the notes.
    Everything,
}

/// A task that is done as soon as it is advanced.
pub fn ready<T: 'static>(output: T) -> Task<T> {
    Task::new(|_, _| std::future::ready(output))
}

/// A task of any job.
pub trait AnyTask {
    /// Works for about `slice`, and returns the newest result, encoded, if there is a new one.
    fn work(&mut self, slice: Duration) -> Option<Vec<u8>>;
    /// The time spent so far, and whether the last result has been returned.
    fn standing(&self) -> (Duration, bool);
}

impl<T: Serialize> AnyTask for Task<T> {
    fn work(&mut self, slice: Duration) -> Option<Vec<u8>> {
        self.advance(slice).as_ref().map(encode)
    }

    fn standing(&self) -> (Duration, bool) {
        (self.elapsed(), self.is_done())
    }
}
