//! The trade-off curve, within a time limit.

use std::ops::ControlFlow;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::curve::{self, TradeOffPoint};
use crate::model::{Model, Options};
use crate::network::{Network, TooManyLinks};
use crate::task::Task;
use crate::time_limit::{self, Interim};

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
        curve::trade_off_csv(model, &self.points)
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

/// Like [`trade_off`], with an observer as for [`solve_with`](crate::solve_with).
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
        let result = |points| Ok(TradeOff { points, ..TradeOff::default() });
        let report = |points| report.send(result(points));
        result(curve::trade_off(model, &network, options, &pace, &report).await)
    });
    time_limit::run(task, TradeOff::default(), time_limit, on_progress)
}

impl Interim for TradeOff {
    fn set_elapsed(&mut self, milliseconds: f64) {
        self.elapsed_ms = milliseconds;
    }

    fn cut_short(&mut self, what: &str) {
        self.limit = Some(format!("{what} came before the curve was finished"));
    }
}
