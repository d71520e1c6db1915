//! Running a task to a time limit, with an observer that can cancel it.

use std::ops::ControlFlow;
use std::time::Duration;

use crate::task::Task;

/// How long a task works between two calls of its observer.
const SLICE: Duration = Duration::from_millis(50);

/// A result that a search improves as it goes.
pub trait Interim {
    /// Notes the time spent so far.
    fn set_elapsed(&mut self, milliseconds: f64);
    /// Notes that `what` ended the search early.
    fn cut_short(&mut self, what: &str);
}

/// The task's last result, which is `best` until it gives one.
pub fn run<'a, T: Interim, E>(
    mut task: Task<Result<T, E>, dyn Future<Output = Result<T, E>> + 'a>,
    mut best: T,
    time_limit: Duration,
    mut on_progress: impl FnMut(&T) -> ControlFlow<()>,
) -> Result<T, E> {
    let what = loop {
        if let Some(news) = task.advance(SLICE.min(time_limit.saturating_sub(task.elapsed()))) {
            best = news?;
        }
        best.set_elapsed(task.elapsed().as_secs_f64() * 1e3);
        if task.is_done() {
            return Ok(best);
        } else if task.elapsed() >= time_limit {
            break "the time limit";
        } else if on_progress(&best).is_break() {
            break "the request to stop";
        }
    };
    best.cut_short(what);
    Ok(best)
}
