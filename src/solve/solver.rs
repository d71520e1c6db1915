//! The ways in: one call with a time limit, or paced work that a caller drives.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::time::Duration;

use super::answer::missing;
use super::question::{Question, is_required, named};
use super::schedule::Knowledge;
use super::schedule::target::search;
use super::{Answer, Status, paper};
use crate::model::{Algorithm, Cost, Minimise, Model, Options, Probability};
use crate::network::{Network, TooManyLinks};
use crate::on_demand;
use crate::probability::{Circuits, Effort, Estimate, Evaluation, Evaluator, Problem};
use crate::task::{Pace, Task};
use crate::time_limit::{self, Interim};

/// Solves one model after another, and is quicker when only numbers have changed.
#[derive(Clone, Default)]
pub struct Solver {
    circuits: Circuits,
    /// The names in the last answer.
    last: Rc<RefCell<BTreeSet<String>>>,
}

impl Solver {
    /// The answer. On a hard model it may never come, so `report` hears true statements on the
    /// way, each better than the last. If it does come, it does not depend on earlier ones.
    pub async fn answer(
        &self,
        model: &Model,
        network: &Network,
        options: &Options,
        pace: &Pace,
        report: &dyn Fn(Answer),
    ) -> Answer {
        let answer = match options.algorithm {
            Algorithm::Best => self.search(model, network, options, pace, report).await,
            Algorithm::Exhaustive => {
                on_demand::wait_for(|| paper::exhaustive(model, network, options, pace)).await
            }
            Algorithm::Astar => {
                on_demand::wait_for(|| paper::astar(model, network, options, pace)).await
            }
        };
        answer.with_cost_bound(model)
    }

    async fn search(
        &self,
        model: &Model,
        network: &Network,
        options: &Options,
        pace: &Pace,
        report: &dyn Fn(Answer),
    ) -> Answer {
        let question = Question::new(model, network, options);
        let hint = named(model, network, &self.last.borrow());
        let publish = |known: &Knowledge| {
            let answer = describe(known, model, network, options, &question);
            if answer.meets_target() {
                *self.last.borrow_mut() = answer.services.iter().cloned().collect();
            }
            report(answer.with_cost_bound(model));
        };
        let known = search(&question, &hint, &self.circuits, pace, &publish).await;
        describe(&known, model, network, options, &question)
    }

    /// [`Self::answer`] as a task.
    #[cfg(test)]
    pub(super) fn start(&self, model: Rc<Model>, options: &Options) -> Task<Answer> {
        let (solver, options) = (self.clone(), options.clone());
        Task::new(move |pace, report| async move {
            let network = Network::new(&model).unwrap();
            solver.answer(&model, &network, &options, &pace, &|answer| report.send(answer)).await
        })
    }

    /// The number of structures that it has compiled, or tried to.
    #[cfg(test)]
    pub(super) fn compilations(&self) -> usize {
        self.circuits.attempts()
    }
}

pub(super) fn describe(
    known: &Knowledge,
    model: &Model,
    network: &Network,
    options: &Options,
    question: &Question,
) -> Answer {
    let mut answer = match (&known.best, known.shortfall, known.contradiction) {
        (Some(best), _, contradiction) => {
            // Only target 0 is known to be met without arithmetic.
            let is_met = best.estimate.exact || model.alpha == Probability::ZERO;
            let is_proved = best.weight == known.least_weight && is_met && contradiction.is_none();
            let status = if is_proved { Status::Optimal } else { Status::Feasible };
            Answer::new(status, model, network, &best.services, best.estimate)
                .with_required(model, options)
        }
        (None, Some(shortfall), None) => Answer {
            missing: missing(&question.problem, network),
            ..Answer::new(Status::Infeasible, model, network, &[], shortfall)
        },
        (None, ..) => Answer::unknown(NOTHING_YET),
    };
    answer.states = known.states;
    if let Some(what) = known.contradiction {
        answer.lower_bound = 0;
        answer.limit = Some(format!("a fault in Composure spoiled the proof ({what})"));
    } else if answer.status != Status::Infeasible {
        let required = || model.services.iter().filter(|s| is_required(&s.name, options));
        let heaviest = question.problem.services.iter().map(|service| service.weight).max();
        let paid = known.least_weight.div_ceil(heaviest.unwrap_or(1).max(1)) as usize;
        answer.lower_bound = known.fewest_services.max(paid + required().count());
        if model.minimise == Minimise::Cost {
            let chosen = Cost::from_ticks(known.least_weight * question.unit);
            answer.cost_bound = chosen + required().map(|service| service.cost).sum();
        }
        if known.has_open_tie {
            answer.limit = Some(
                "an equally good set was too costly to evaluate, and may be likelier".to_owned(),
            );
        }
    }
    answer
}

const NOTHING_YET: &str = "no set is known to meet the target yet";

/// The fewest, or the cheapest, services that meet the model's target, or the best found when the
/// time is up.
pub fn solve(model: &Model, options: &Options, time_limit: Duration) -> Answer {
    solve_with(model, options, time_limit, |_| ControlFlow::Continue(()))
        .unwrap_or_else(|error| Answer::unknown(&error.to_string()))
}

/// Like [`solve()`], with an observer that can cancel the search.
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
        Ok(Solver::default().answer(model, &network, options, &pace, &report).await)
    });
    time_limit::run(task, Answer::unknown(NOTHING_YET), time_limit, on_progress)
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

/// Why [`probability`] gave no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProbabilityError {
    /// The model has no service of this name.
    #[error("there is no service named \"{0}\"")]
    UnknownService(String),
    /// The model is past a limit.
    #[error("{0}")]
    TooLarge(String),
}

impl From<TooManyLinks> for ProbabilityError {
    fn from(error: TooManyLinks) -> Self {
        Self::TooLarge(error.to_string())
    }
}

/// The probability that the named services succeed, or all of them if `services` is `None`.
/// It is exact if time and memory allow. However short the time, a first estimate is finished.
///
/// # Errors
/// If a name is unknown, or the model is past a limit.
pub fn probability(
    model: &Model,
    services: Option<&[String]>,
    time_limit: Duration,
) -> Result<Estimate, ProbabilityError> {
    let network = Network::new(model)?;
    let mut chosen: Vec<_> = network.service_ids().collect();
    if let Some(names) = services {
        let known: BTreeSet<&String> = model.services.iter().map(|service| &service.name).collect();
        if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
            return Err(ProbabilityError::UnknownService(unknown.clone()));
        }
        chosen = named(model, &network, &names.iter().cloned().collect());
    }
    let problem = Problem::new(model, &network, &chosen);
    let mut task = Task::new(|pace, report| async move {
        let (mut evaluation, mut evaluator) =
            (Evaluation::new(problem, &pace).await, Evaluator::default());
        report.send(evaluator.estimate(&mut evaluation, Effort::INSTANT, &pace).await);
        if let Some(exact) =
            evaluator.compute(&mut evaluation, Effort(4 * Effort::BRIEF.0), &pace).await
        {
            return exact;
        }
        report.send(evaluator.sample(&evaluation, Effort::BRIEF, &pace).await);
        evaluator.estimate(&mut evaluation, Effort::UTMOST, &pace).await
    });
    let mut slice = time_limit;
    loop {
        if let Some(estimate) = task.advance(slice) {
            return Ok(estimate);
        }
        slice = Duration::ZERO;
    }
}
