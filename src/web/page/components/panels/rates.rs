//! The rate of success approaching the computed probability.

use yew::prelude::*;

use super::chart::Chart;
use super::parts::{sentence, text};
use super::scale::round_step;
use crate::figures::pair;
use crate::model::Probability;
use crate::solve::Answer;
use crate::web::page::engine::jobs::Execute;
use crate::web::page::state::words::chance;
use crate::words::number;

/// The chart begins after this many executions.
const FIRST: u32 = 10;
/// The vertical axis counts in these parts of 1.
const PARTS: f64 = 1_000.0;

pub fn summary(rates: &[(u32, u32)], answer: &Answer, target: Probability) -> [Html; 2] {
    let (runs, successes) = rates.last().copied().unwrap_or((1, 0));
    let [all, good] = [runs, successes].map(f64::from);
    let [rate, expected] = pair([good / all, answer.probability], Some(target));
    let how = if answer.exact { "computed value is" } else { "estimated value is about" };
    let words =
        format!("{} of {} succeeded: {rate}. The {how} {expected}.", number(good), number(all));
    let hint = if answer.failure > 0.0 && answer.failure * f64::from(Execute::MANY) < 5.0 {
        "Failures this rare are seldom seen in so few executions. That is why they are computed."
    } else {
        "The band is two standard errors either side. It narrows as the executions add up."
    };
    [
        // Only the last of them is worth hearing.
        if runs == Execute::MANY { sentence(&words) } else { text("sentence", &words) },
        text("hint", hint),
    ]
}

pub fn chart(rates: &[(u32, u32)], answer: &Answer, target: Probability) -> Html {
    let expected = answer.probability;
    let error = |runs: f64| 2.0 * (expected * (1.0 - expected) / runs).sqrt();
    let reach = error(FIRST.into()).max(2.0 / PARTS);
    let [low, high] = [expected - reach, expected + reach].map(|end| end.clamp(0.0, 1.0) * PARTS);
    let step = round_step((high - low) as usize, 4);
    let (low, high) = (low as usize / step * step, (high.ceil() as usize).next_multiple_of(step));
    let up = |rate: f64| (rate * PARTS - low as f64) / (high - low) as f64;
    let decades = libm::log10(f64::from(Execute::MANY / FIRST));
    let across = |runs: f64| libm::log10(runs / f64::from(FIRST)) / decades;

    let line: Vec<_> = (rates.iter().filter(|rate| rate.0 >= FIRST))
        .map(|&(runs, good)| [across(runs.into()), up(f64::from(good) / f64::from(runs))])
        .collect();
    // Out along the lower edge, and back along the upper.
    let band = (-40..=40).map(|place: i32| {
        let x = 1.0 - f64::from(place.abs()) / 40.0;
        let runs = f64::from(FIRST) * libm::pow(10.0, x * decades);
        [x, up((expected + error(runs).copysign(place.into())).clamp(0.0, 1.0))]
    });
    let height = |parts: usize| (up(parts as f64 / PARTS), (parts as f64 / PARTS).to_string());
    Chart {
        titles: ["Executions", "Rate of success"].map(Into::into),
        ticks: [
            [1e1, 1e2, 1e3, 1e4].map(|runs| (across(runs), number(runs))).into(),
            (low..=high).step_by(step).map(height).collect(),
        ],
        line,
        band: band.collect(),
        level: (up(expected), chance(expected, answer.exact, target)),
    }
    .render(Vec::new())
}
