//! The best probability at every size, whatever the target.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::part::{Part, allocate};
use super::question::Question;
use super::tools::Tools;
use crate::model::{Model, Options};
use crate::network::{Network, ServiceId};
use crate::probability::{Circuits, Effort, Estimate, Evaluation};
use crate::task::Pace;

/// More sizes than this are surveyed at even steps.
const MOST_POINTS: usize = 150;
/// The work for each size in each round. What the last leaves open stays unproved.
const ROUNDS: [u64; 4] = [0, 100_000, 1_000_000, 6_000_000];
const TRIALS: u64 = 1 << 13;
const SAMPLE_BYTES: usize = 32 << 20;

/// The best set found of one size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// The relevant services in it, the required ones included.
    pub services: Vec<ServiceId>,
    /// Their probability.
    pub estimate: Estimate,
    /// Whether it is proved that no set of this size does better.
    pub proved: bool,
}

/// Points of rising size, each likelier than the last; none if nothing can succeed.
/// `report` hears the rougher ones on the way.
pub async fn survey(
    model: &Model,
    network: &Network,
    options: &Options,
    pace: &Pace,
    report: &dyn Fn(&[Point]),
) -> Vec<Point> {
    let question = Question::new(model, network, options);
    let mut tools = Tools::new(&Circuits::default(), pace);
    let Some(mut parts) = Part::all(question.problem.clone(), &question.required, &mut tools).await
    else {
        return Vec::new();
    };
    for part in &mut parts {
        part.advance_cover(Effort::INSTANT.0, &mut tools).await;
        part.compile(Effort(4 * Effort::INSTANT.0), &mut tools).await;
    }
    let bytes = SAMPLE_BYTES / parts.iter().filter(|part| part.is_hard()).count().max(1);
    for part in parts.iter_mut().filter(|part| part.is_worth_exploring()) {
        part.explore(&[], [0.0, part.ceiling.top()], TRIALS, bytes, &mut tools).await;
    }

    let mut points = Vec::new();
    for work in ROUNDS {
        let totals = allocate(&parts, Part::hoped_curve, pace).await.totals();
        let least = *allocate(&parts, Part::ceiling_curve, pace).await.totals().start();
        for total in steps(least..=*totals.end()).filter(|_| work > 0) {
            improve(&mut parts, total, work, &mut tools).await;
        }
        points = best_points(&parts, &question, &mut tools).await;
        report(&points);
    }
    points
}

fn steps(totals: RangeInclusive<usize>) -> impl Iterator<Item = usize> {
    let step = (totals.end() - totals.start()) / MOST_POINTS + 1;
    let (first, last) = totals.into_inner();
    (first..last).step_by(step).chain([last])
}

/// Spends `work` on proof at one total, and as much on local search if that does not settle it.
async fn improve(parts: &mut [Part], total: usize, work: u64, tools: &mut Tools) {
    let pace = tools.pace.clone();
    let until = pace.spent() + work;
    while pace.spent() < until {
        let sizes = allocate(parts, Part::ceiling_curve, &pace).await.spread(total);
        let open = parts.iter_mut().zip(sizes.into_iter().flatten());
        let mut open = open.filter(|(part, size)| !part.is_settled(*size)).peekable();
        if open.peek().is_none() {
            return;
        }
        for (part, size) in open {
            part.prove(size, 0.0, until, tools).await;
        }
    }
    while pace.spent() < until + work {
        let sizes = allocate(parts, Part::hoped_curve, &pace).await.spread(total);
        for (part, size) in parts.iter_mut().zip(sizes.into_iter().flatten()) {
            part.step(size + 1, tools).await;
        }
    }
}

async fn best_points(parts: &[Part], question: &Question, tools: &mut Tools) -> Vec<Point> {
    let ceilings = allocate(parts, Part::ceiling_curve, &tools.pace).await;
    let hopes = allocate(parts, Part::hoped_curve, &tools.pace).await;
    let mut points: Vec<Point> = Vec::new();
    for total in steps(hopes.totals()) {
        let sizes = hopes.spread(total).unwrap_or_default();
        let spread = || parts.iter().zip(sizes.iter().copied());
        let services = question.completed(spread().flat_map(|(part, size)| part.best_hoped(size)));
        let estimate = if spread().all(|(part, size)| part.is_known(size)) {
            question.exactly(&services, spread().map(|(part, size)| part.found.at(size)).product())
        } else {
            let mut evaluation = Evaluation::new(question.only(&services));
            tools.evaluator.estimate(&mut evaluation, Effort::INSTANT, &tools.pace).await
        };
        let highest = parts.iter().zip(ceilings.spread(total).into_iter().flatten());
        let highest: f64 = highest.map(|(part, size)| part.ceiling.at(size)).product();
        let is_new = |last: &Point| {
            services.len() > last.services.len() && estimate.probability > last.estimate.probability
        };
        if points.last().is_none_or(is_new) {
            points.push(Point {
                // The slack is for rounding: the two products may come from different spreads.
                proved: estimate.exact && estimate.probability >= highest * (1.0 - 1e-14),
                services,
                estimate,
            });
        }
    }
    points
}
