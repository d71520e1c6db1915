//! What a piece of work must say about itself to run in the engine.

use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::bytes::encode;
use super::follows::Follows;
use super::workspace::Workspace;
use crate::task::Task;

/// Work for the engine. It can be sent there once `jobs/mod.rs` lists it.
pub trait Job: Clone + PartialEq + 'static {
    /// What it reports.
    type Output: Serialize + DeserializeOwned + 'static;
    /// The changes that start it afresh.
    const FOLLOWS: Follows;

    /// Sets the work up. Whatever may take more than a few milliseconds belongs inside the task.
    fn start(&self, workspace: &Workspace) -> Task<Self::Output>;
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
