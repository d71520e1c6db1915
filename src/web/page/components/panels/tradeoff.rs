//! The best probability for each number of services.

use yew::prelude::*;

use super::chart::{Chart, at};
use super::parts::{body, group, progress, span, text};
use super::scale::{Nines, round_step, target_between};
use super::solver::choose;
use crate::draw::places;
use crate::edit::{Edit, Number};
use crate::explain::TradeOffPoint;
use crate::model::{Algorithm, Probability};
use crate::web::page::components::flag;
use crate::web::page::engine::Progress;
use crate::web::page::engine::jobs::TradeOff;
use crate::web::page::hooks::{use_light, use_panel_job, use_select};
use crate::web::page::state::words::chance;
use crate::web::page::state::{Action, Spotlight};
use crate::web::page::store::{self, dispatch};
use crate::words::{count, list};

/// More points than this are drawn small.
const ROOMY: usize = 30;
/// Services named beside the chart.
const NAMED: usize = 10;

#[component]
pub fn TradeOffPanel() -> Html {
    let outcome = use_panel_job(Some(TradeOff));
    let (target, size) = use_select(|state| {
        let answer = state.solution.answer.as_ref().filter(|answer| answer.meets_target());
        (state.model.alpha, answer.map(|answer| answer.services.len()))
    });
    let pointed = use_state_eq(|| None::<usize>);
    let points = outcome.output.as_deref().map_or(&[][..], Vec::as_slice);
    let of_size =
        |size: Option<usize>| points.iter().find(|point| Some(point.services.len()) == size);
    let indices =
        |point: &TradeOffPoint| store::read(|state| places(&state.model, &point.services));
    use_light(of_size(*pointed).map(|point| Spotlight::Services(indices(point))));

    let (Some(first), Some(last)) = (points.first(), points.last()) else {
        return match outcome.progress {
            Progress::Done if outcome.is_current => {
                text("empty", "No set of services can succeed, so there is nothing to trade.")
            }
            _ => progress(&outcome),
        };
    };
    let (least, most) = (first.services.len(), last.services.len());
    let across = |size: usize| ((size - least) as f64 + 0.5) / (most - least + 1) as f64;
    let values: Vec<f64> = points.iter().map(|point| point.estimate.probability).collect();
    let scale = Nines::covering(&values);
    let place = |point: &TradeOffPoint| {
        [across(point.services.len()), scale.place(point.estimate.probability)]
    };

    let is_current = outcome.is_current;
    let mark = |(index, point): (usize, &TradeOffPoint)| {
        let rival = index.checked_sub(1).map_or(0.0, |before| points[before].estimate.interval[0]);
        let adopted = target_between(rival, point.estimate.interval[0]);
        let onclick = move |_| {
            if is_current {
                adopt(adopted);
            }
        };
        let own = Some(point.services.len());
        let (enter, leave) = (pointed.setter(), pointed.setter());
        let (enter, leave) =
            (Callback::from(move |()| enter.set(own)), Callback::from(move |()| leave.set(None)));
        html! {
            <button type="button" class={classes!("point", standing(point).0)} style={at(place(point))}
                aria-label={describe(point, target)} aria-current={flag(own == size)} {onclick}
                onpointerenter={enter.reform(drop)} onpointerleave={leave.reform(drop)}
                onfocus={enter.reform(drop)} onblur={leave.reform(drop)} />
        }
    };
    let step = round_step(most - least, 12);
    let sizes = (least.next_multiple_of(step)..=most).step_by(step);
    let level = scale.place(target.get());
    let beyond = match level {
        ..0.0 => " ↓",
        0.0..=1.0 => "",
        _ => " ↑",
    };
    // Sizes that have no point do no better than the one before them.
    let mut line = vec![place(first)];
    for pair in points.windows(2) {
        line.push([across(pair[1].services.len() - 1), place(&pair[0])[1]]);
        line.push(place(&pair[1]));
    }
    let chart = Chart {
        titles: ["Number of services", "Best probability"],
        ticks: [sizes.map(|size| (across(size), size.to_string())).collect(), scale.ticks()],
        line: &line,
        band: &[],
        level: (level.clamp(0.0, 1.0), format!("target {target}{beyond}")),
    };

    let mut aside = match of_size(*pointed).or(of_size(size)) {
        Some(point) => vec![
            text("sentence", &describe(point, target)),
            text("names", &list(&point.services, NAMED)),
        ],
        None => vec![text("sentence", "What does each further service buy?")],
    };
    aside.push(legend(points));
    aside.push(text("hint", "Click a point to adopt it: the target moves there."));
    aside.push(progress(&outcome));
    let class = if points.len() > ROOMY { "split dense" } else { "split" };
    let chart = chart.render(points.iter().enumerate().map(mark).collect());
    body(class, is_current, vec![chart, group("aside", aside)])
}

/// The points are the main solver's, and the paper's algorithms may not find them.
fn adopt(target: Probability) {
    choose(Algorithm::Best);
    dispatch(Action::Edit(Edit::Number(Number::Target, target)));
}

const STANDINGS: [(&str, &str); 3] =
    [("proved", "proved best"), ("found", "best found"), ("estimated", "best found, estimated")];

/// A class, and the same in words.
fn standing(point: &TradeOffPoint) -> (&'static str, &'static str) {
    STANDINGS[usize::from(!point.proved) + usize::from(!point.estimate.exact)]
}

fn describe(point: &TradeOffPoint, target: Probability) -> String {
    let chance = chance(point.estimate.probability, point.estimate.exact, target);
    format!("{}: {chance}, {}", count(point.services.len(), "service"), standing(point).1)
}

fn legend(points: &[TradeOffPoint]) -> Html {
    let used =
        STANDINGS.into_iter().filter(|&one| points.iter().any(|point| standing(point) == one));
    group("key", used.map(|(class, words)| span(class, words)).collect())
}
