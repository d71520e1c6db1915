//! Searches with a time limit, which tell how far they are and can be cancelled.

use std::ops::ControlFlow;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::explain::{self, TradeOffPoint};
use crate::model::{Model, Options};
use crate::network::{Network, TooManyLinks};
use crate::solve::{Answer, Solver, Status};
use crate::task::Task;

/// How long a search works between two calls of its observer.
const SLICE: Duration = Duration::from_millis(50);

/// Like [`solve`](crate::solve()), with an observer that can cancel the search.
///
/// About every 50 ms `on_progress` gets the best answer so far, whose status is
/// [`Unknown`](Status::Unknown) until there is one. If it breaks, that answer is returned.
///
/// ```
/// use std::ops::ControlFlow;
/// use std::time::Duration;
///
/// # let model = composure::Example::all()[0].model();
/// // Settle for any set that meets the target.
/// let answer = composure::solve_with(&model, &Default::default(), Duration::MAX, |best| {
///     if best.meets_target() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
/// })?;
/// assert!(answer.meets_target());
/// # Ok::<(), composure::TooManyLinks>(())
/// ```
///
/// # Errors
/// If subtypes give the network too many links.
pub fn solve_with(
    model: &Model,
    options: &Options,
    time_limit: Duration,
    on_progress: impl FnMut(&Answer) -> ControlFlow<()>,
) -> Result<Answer, TooManyLinks> {
    let task = Task::new(|pace, report| async move {
        let network = Network::new(model)?;
        let report = |answer| report.send(Ok(answer));
        Ok(Solver::default().answer_on(model, &network, options, &pace, &report).await)
    });
    drive(task, Answer::unknown("no set is known to meet the target yet"), time_limit, on_progress)
}

/// The best probability for each number of services, or for each cost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TradeOff {
    /// Each is larger or dearer than the one before, and likelier. None if nothing can succeed.
    pub points: Vec<TradeOffPoint>,
    /// The time spent searching.
    pub elapsed_ms: f64,
    /// What ended the search early, in words. The curve may then lack points.
    pub limit: Option<String>,
}

impl TradeOff {
    /// The points as CSV, with a header.
    pub fn to_csv(&self, model: &Model) -> String {
        explain::trade_off_csv(model, &self.points)
    }
}

/// What each further service buys or, if the model minimises cost, each further sum of money.
///
/// The target and the choice of algorithm play no part.
///
/// ```
/// # let model = composure::Example::all()[0].model();
/// let curve = composure::trade_off(&model, &Default::default(), std::time::Duration::MAX)?;
/// for point in &curve.points {
///     println!("{} services reach {}", point.services.len(), point.estimate.probability);
/// }
/// assert!(curve.points.iter().all(|point| point.proved));
/// # Ok::<(), composure::TooManyLinks>(())
/// ```
///
/// # Errors
/// If subtypes give the network too many links.
pub fn trade_off(
    model: &Model,
    options: &Options,
    time_limit: Duration,
) -> Result<TradeOff, TooManyLinks> {
    trade_off_with(model, options, time_limit, |_| ControlFlow::Continue(()))
}

/// Like [`trade_off`], with an observer as for [`solve_with`].
///
/// # Errors
/// If subtypes give the network too many links.
pub fn trade_off_with(
    model: &Model,
    options: &Options,
    time_limit: Duration,
    on_progress: impl FnMut(&TradeOff) -> ControlFlow<()>,
) -> Result<TradeOff, TooManyLinks> {
    let task = Task::new(|pace, report| async move {
        let network = Network::new(model)?;
        let curve = |points| Ok(TradeOff { points, ..TradeOff::default() });
        let report = |points| report.send(curve(points));
        curve(explain::trade_off(model, &network, options, &pace, &report).await)
    });
    drive(task, TradeOff::default(), time_limit, on_progress)
}

/// A result that a search improves as it goes.
trait Interim {
    fn set_elapsed(&mut self, milliseconds: f64);
    /// Notes that `what` ended the search early.
    fn cut_short(&mut self, what: &str);
}

impl Interim for Answer {
    fn set_elapsed(&mut self, milliseconds: f64) {
        self.elapsed_ms = milliseconds;
    }

    fn cut_short(&mut self, what: &str) {
        let awaited = match self.status {
            Status::Unknown => "any set was known to meet the target",
            Status::Feasible => "the proof",
            _ => return,
        };
        self.limit = Some(format!("{what} came before {awaited}"));
    }
}

impl Interim for TradeOff {
    fn set_elapsed(&mut self, milliseconds: f64) {
        self.elapsed_ms = milliseconds;
    }

    fn cut_short(&mut self, what: &str) {
        self.limit = Some(format!("{what} came before the curve was finished"));
    }
}

fn drive<'a, T: Interim>(
    mut task: Task<Result<T, TooManyLinks>, dyn Future<Output = Result<T, TooManyLinks>> + 'a>,
    mut best: T,
    time_limit: Duration,
    mut on_progress: impl FnMut(&T) -> ControlFlow<()>,
) -> Result<T, TooManyLinks> {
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
