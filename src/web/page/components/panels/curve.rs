//! The trade-off curve as a chart, for the panel and for its file alike.

use super::chart::Chart;
use super::scale::{Budget, Nines};
use crate::explain::TradeOffPoint;
use crate::model::{Minimise, Model};

/// How well a point is known.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Proved,
    Found,
    Estimated,
}

impl Standing {
    pub fn of(point: &TradeOffPoint) -> Self {
        match (point.estimate.exact, point.proved) {
            (true, true) => Self::Proved,
            (true, false) => Self::Found,
            (false, _) => Self::Estimated,
        }
    }

    /// Those that some points have.
    pub fn among(points: &[TradeOffPoint]) -> impl Iterator<Item = Self> {
        let is_used = |&standing: &Self| points.iter().any(|point| Self::of(point) == standing);
        [Self::Proved, Self::Found, Self::Estimated].into_iter().filter(is_used)
    }

    pub fn class(self) -> &'static str {
        ["proved", "found", "estimated"][self as usize]
    }

    pub fn words(self) -> &'static str {
        ["proved best", "best found", "best found, estimated"][self as usize]
    }
}

pub struct Curve {
    pub chart: Chart,
    /// Where each point stands in the plot.
    pub places: Vec<[f64; 2]>,
}

impl Curve {
    /// The points rise in what the model minimises, and in probability.
    pub fn new(model: &Model, points: &[TradeOffPoint]) -> Self {
        let spent: Vec<f64> = points.iter().map(|point| spending(model, point)).collect();
        let values: Vec<f64> = points.iter().map(|point| point.estimate.probability).collect();
        let (across, up) = (Budget::covering(&spent), Nines::covering(&values));
        let places: Vec<_> =
            spent.iter().zip(values).map(|(&x, y)| [across.place(x), up.place(y)]).collect();

        // Until the next point can be paid for, the one before it is the best there is.
        let short = if model.minimise == Minimise::Cost { 0.0 } else { 1.0 };
        let mut line: Vec<_> = places.iter().copied().take(1).collect();
        for (pair, next) in places.windows(2).zip(spent.iter().skip(1)) {
            line.extend([[across.place(next - short), pair[0][1]], pair[1]]);
        }
        let level = up.place(model.alpha.get());
        let beyond = match level {
            ..0.0 => " ↓",
            0.0..=1.0 => "",
            _ => " ↑",
        };
        let title = match model.minimise {
            Minimise::Cost if model.unit.is_empty() => "Cost".into(),
            Minimise::Cost => format!("Cost ({})", model.unit),
            Minimise::Services => "Number of services".into(),
        };
        let chart = Chart {
            titles: [title, "Best probability".into()],
            ticks: [across.ticks(), up.ticks()],
            line,
            band: Vec::new(),
            level: (level.clamp(0.0, 1.0), format!("target {}{beyond}", model.alpha)),
        };
        Self { chart, places }
    }
}

/// How much a point has of what the model minimises.
pub fn spending(model: &Model, point: &TradeOffPoint) -> f64 {
    match model.minimise {
        Minimise::Cost => point.cost.get(),
        Minimise::Services => point.services.len() as f64,
    }
}
