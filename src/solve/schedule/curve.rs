//! The best probability within every budget, whatever the target.

use super::Scheduler;
use crate::ids::sort_unique;
use crate::model::{Model, Options};
use crate::network::{Network, ServiceId};
#[cfg(feature = "page")]
use crate::probability::Chance;
use crate::probability::{Circuits, Effort, Estimate, Evaluation, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::{Aim, Allocation, Split};
use crate::solve::idle::without_idle;
use crate::solve::part::Part;
use crate::solve::proof::Progress;
use crate::solve::question::Question;
use crate::task::Pace;

/// A curve with more steps than this is taken at even budgets.
const MOST_POINTS: u64 = 150;
/// The work for each budget in each round. What the last leaves open stays unproved.
const ROUNDS: [u64; 3] = [100_000, 1_000_000, 6_000_000];
/// The work for the one budget below an answer's.
#[cfg(feature = "page")]
const CEILING_WORK: u64 = 30_000_000;
const TRIALS: u64 = 1 << 13;

/// The best set found of one size or cost.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    /// The relevant services in it, the required ones included.
    pub services: Vec<ServiceId>,
    /// Their probability.
    pub estimate: Estimate,
    /// Whether it is proved that no set of this size or cost does better.
    pub proved: bool,
}

/// Points of rising size or cost, each likelier than the last; none if nothing can succeed.
/// `report` hears the rougher ones on the way.
pub async fn curve(
    model: &Model,
    network: &Network,
    options: &Options,
    pace: &Pace,
    report: &dyn Fn(&[Point]),
) -> Vec<Point> {
    let question = Question::new(model, network, options);
    let Some(mut scheduler) = start(&question, pace).await else {
        return Vec::new();
    };
    scheduler.explore(Aim::Spend(Weight::MAX), &[], TRIALS).await;
    let mut points = best_points(&mut scheduler, &question).await;
    for work in ROUNDS {
        report(&points);
        // A point is proved at its own budget. That none is missing is proved just below each.
        let hopes = steps(&scheduler.allocation(Part::hoped_curve).await, pace).await;
        let ceilings = steps(&scheduler.allocation(Part::ceiling_curve).await, pace).await;
        let mut budgets: Vec<_> = ceilings.iter().map(|split| split.total.weight).collect();
        budgets.extend(
            hopes.iter().flat_map(|hope| [hope.total.weight, hope.total.weight.saturating_sub(1)]),
        );
        sort_unique(&mut budgets);
        let work = work * MOST_POINTS / MOST_POINTS.max(budgets.len() as u64);
        for budget in budgets {
            if !settle(&mut scheduler, budget, work).await {
                scheduler.walk(Aim::Spend(budget), work).await;
            }
        }
        points = best_points(&mut scheduler, &question).await;
    }
    points
}

/// For the sets that are lighter than a sorted one: a chance that none exceeds, unless none can
/// succeed at all, and whether one has just that. `None` if the set weighs nothing.
#[cfg(feature = "page")]
pub async fn ceiling_below(
    model: &Model,
    network: &Network,
    options: &Options,
    set: &[ServiceId],
    pace: &Pace,
) -> Option<(Option<Chance>, bool)> {
    let question = Question::new(model, network, options);
    let budget = question.weight(set).checked_sub(1)?;
    let mut scheduler = start(&question, pace).await?;
    let is_settled = settle(&mut scheduler, budget, CEILING_WORK).await;
    let ceiling = scheduler.split(Part::ceiling_curve, Aim::Spend(budget)).await;
    let ceiling = ceiling.map_or((None, true), |split| {
        if is_settled && split.bound == split.total {
            (Some(scheduler.found_set(&split).1), true)
        } else {
            (Some(Chance::from_log(split.bound.merit)), false)
        }
    });
    is_trusted(&scheduler).then_some(ceiling)
}

async fn start(question: &Question, pace: &Pace) -> Option<Scheduler> {
    let context = SearchContext::new(&Circuits::default(), pace);
    let mut scheduler = Scheduler::new(question.problem.clone(), context).await?;
    scheduler.advance_covers(Effort::INSTANT.0).await;
    scheduler.compile(Effort(4 * Effort::INSTANT.0)).await;
    Some(scheduler)
}

fn is_trusted(scheduler: &Scheduler) -> bool {
    debug_assert!(scheduler.is_consistent(), "a set is likelier than its ceiling");
    scheduler.is_consistent()
}

/// Spends at most about `work` on proof. True if the best set within the budget is known then.
async fn settle(scheduler: &mut Scheduler, budget: Weight, work: u64) -> bool {
    let (aim, until) = (Aim::Spend(budget), scheduler.context.after(work));
    while let Some(split) = scheduler.split(Part::ceiling_curve, aim).await {
        let is_last = !scheduler.context.is_before(until);
        match scheduler.prove(&split, aim, until).await {
            Progress::Open if !is_last => {}
            progress => return progress == Progress::Done,
        }
    }
    true
}

/// The splits at which more weight first gives more, from the lightest up.
async fn steps(allocation: &Allocation, pace: &Pace) -> Vec<Split> {
    let (mut splits, mut stride) = (Vec::new(), 1);
    let mut budget = Some(Weight::MAX);
    while let Some(most) = budget
        && let Some(split) = allocation.split(Aim::Spend(most), pace).await
    {
        budget =
            split.total.weight.checked_sub(1).map(|less| less.min(most.saturating_sub(stride)));
        splits.push(split);
        if stride == 1 && splits.len() as u64 > MOST_POINTS {
            splits.truncate(1);
            let lightest = allocation.split(Aim::Reach(f64::MIN), pace).await;
            let least = lightest.map_or(0, |lightest| lightest.total.weight);
            stride = (splits[0].total.weight - least) / MOST_POINTS + 1;
            budget = Some(least + (splits[0].total.weight - least - 1) / stride * stride);
        }
    }
    splits.reverse();
    splits
}

async fn best_points(scheduler: &mut Scheduler, question: &Question) -> Vec<Point> {
    let (pace, is_trusted) = (scheduler.context.pace.clone(), is_trusted(scheduler));
    let ceilings = scheduler.allocation(Part::ceiling_curve).await;
    let mut points: Vec<Point> = Vec::new();
    for split in steps(&scheduler.allocation(Part::hoped_curve).await, &pace).await {
        let (services, chance) = scheduler.hoped_set(&split);
        let services =
            without_idle(question, question.completed(services), &mut scheduler.context).await;
        pace.spend(20 * services.len()).await;
        let estimate = if let Some(chance) = chance {
            question.exactly(&services, chance)
        } else {
            let mut evaluation = Evaluation::new(question.only(&services), &pace).await;
            scheduler.context.evaluator.estimate(&mut evaluation, Effort::INSTANT, &pace).await
        };
        let beats = |last: &Point| {
            estimate.probability > last.estimate.probability
                && estimate.chance().clearly_exceeds(last.estimate.chance())
        };
        if points.last().is_none_or(beats) {
            let highest = ceilings.split(Aim::Spend(split.total.weight), &pace).await;
            let own = estimate.chance().log();
            // The slack is for rounding: the two sums may come from different splits.
            let is_highest =
                highest.is_some_and(|highest| own * (1.0 - 1e-13) + 1e-15 >= highest.bound.merit);
            points.push(Point {
                proved: estimate.exact && is_highest && is_trusted,
                services,
                estimate,
            });
        }
    }
    points
}
