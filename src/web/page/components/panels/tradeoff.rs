//! The best probability for each number of services, or for each budget.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::chart::at;
use super::curve::{Curve, Standing, spending};
use super::curve_file::to_svg;
use super::parts::{body, group, pointing, progress, save_button, size, span, text};
use super::scale::target_between;
use crate::draw::places;
use crate::edit::{Edit, Number};
use crate::explain::{TradeOffPoint, trade_off_csv};
use crate::figures::{downtime, percents};
use crate::model::{Algorithm, Minimise, Model, Probability};
use crate::web::page::components::flag;
use crate::web::page::engine::jobs::TradeOff;
use crate::web::page::engine::{Follows, Progress};
use crate::web::page::hooks::{use_light, use_panel_job, use_select};
use crate::web::page::state::{Action, Shared, Spotlight, State};
use crate::web::page::store::{self, dispatch};
use crate::words::list;

/// More points than this are drawn small, and take one stop of the Tab key together.
const ROOMY: usize = 30;
/// Services named beside the chart.
const NAMED: usize = 10;

#[component]
pub fn TradeOffPanel() -> Html {
    let outcome = use_panel_job(Some(TradeOff));
    use_select(|state| state.revisions.of(Follows::Everything));
    let (answered, minimise) = use_select(|state| (answered(state), state.model.minimise));
    // A point is known by what it spends, since the curve may be refined under the pointer.
    let pointed = use_state_eq(|| None::<f64>);
    // A curve over sizes makes no sense on an axis of costs, not even faded.
    let measured = use_mut_ref(|| minimise);
    if outcome.is_current {
        measured.replace(minimise);
    }
    let curve = outcome.output.clone().filter(|_| *measured.borrow() == minimise);
    let points = curve.as_deref().map_or(&[][..], Vec::as_slice);
    let spent: Vec<f64> =
        store::read(|state| points.iter().map(|point| spending(&state.model, point)).collect());
    let find = |amount: Option<f64>| spent.iter().position(|&own| Some(own) == amount);
    let (current, looked_at) = (find(answered), find(*pointed));
    let lit = looked_at.map(|at| store::read(|state| places(&state.model, &points[at].services)));
    use_light(lit.map(Spotlight::Services));

    let Some(curve) = curve.as_ref().filter(|curve| !curve.is_empty()) else {
        return match outcome.progress {
            Progress::Done if outcome.is_current => {
                text("empty", "No set of services can succeed, so there is nothing to trade.")
            }
            _ => progress(&outcome),
        };
    };
    let (Curve { chart, places }, labels) =
        store::read(|state| (Curve::new(&state.model, points), describe(&state.model, points)));
    let (is_current, is_dense) = (outcome.is_current, points.len() > ROOMY);
    let mark = |(index, point): (usize, &TradeOffPoint)| {
        let rival = index.checked_sub(1).map_or(0.0, |before| points[before].estimate.interval[0]);
        let adopted = target_between(rival, point.estimate.interval[0]);
        let onclick = move |_| {
            if is_current {
                adopt(adopted);
            }
        };
        let (enter, leave) = pointing(&pointed, spent[index]);
        let next = places.get(index + 1).map_or(1.0, |next| next[0]);
        let reach = if minimise == Minimise::Cost { next - places[index][0] } else { 0.0 };
        let is_stop = !is_dense || index == looked_at.or(current).unwrap_or(0);
        html! {
            <button type="button" class={classes!("point", Standing::of(point).class())}
                style={format!("{};--reach:{reach:.4}", at(places[index]))} tabindex={if is_stop { "0" } else { "-1" }}
                aria-label={labels[index].clone()} aria-current={flag(current == Some(index))} {onclick}
                onpointerenter={enter.reform(drop)} onpointerleave={leave.reform(drop)}
                onfocus={enter.reform(drop)} onblur={leave.reform(drop)} onkeydown={|key| step_aside(&key)} />
        }
    };

    let (question, hint) = match minimise {
        Minimise::Cost => ("What does more money buy?", "Click a budget to buy its best design."),
        Minimise::Services => {
            ("What does each further service buy?", "Click a point to move the target there.")
        }
    };
    let mut aside = match looked_at.or(current) {
        Some(at) => vec![text("sentence", &labels[at]), text("names", &details(&points[at]))],
        None => vec![text("sentence", question)],
    };
    aside.push(progress(&outcome));
    let key = Standing::among(points).map(|standing| span(standing.class(), standing.words()));
    let foot = vec![group("key", key.collect()), text("hint", hint), files(curve, is_current)];
    aside.push(group("foot", foot));
    let chart = chart.render(points.iter().enumerate().map(mark).collect());
    body(
        if is_dense { "split dense" } else { "split" },
        is_current,
        vec![chart, group("aside", aside)],
    )
}

/// What the answer spends, if it meets the target.
fn answered(state: &State) -> Option<f64> {
    let answer = state.solution.answer.as_ref().filter(|answer| answer.meets_target())?;
    Some(match state.model.minimise {
        Minimise::Cost => answer.cost.get(),
        Minimise::Services => answer.services.len() as f64,
    })
}

/// The points are the main solver's, and the paper's algorithms may not find them.
fn adopt(target: Probability) {
    super::solver::choose(Algorithm::Best);
    dispatch(Action::Edit(Edit::Number(Number::Target, target)));
}

/// The arrow keys move the focus from point to point.
fn step_aside(key: &KeyboardEvent) {
    let own: Element = key.target_unchecked_into();
    let next = match key.key().as_str() {
        "ArrowLeft" => own.previous_element_sibling(),
        "ArrowRight" => own.next_element_sibling(),
        _ => None,
    };
    if let Some(next) = next {
        next.unchecked_into::<HtmlElement>().focus().ok();
    }
}

/// A line for each point, with the digits that tell it from its neighbours.
fn describe(model: &Model, points: &[TradeOffPoint]) -> Vec<String> {
    let has_costs = model.has_costs();
    let line = |(index, point): (usize, &TradeOffPoint)| {
        let first = index.saturating_sub(1);
        let near = points[first..points.len().min(index + 2)].iter();
        let values: Vec<f64> = near.map(|point| point.estimate.probability).collect();
        let chance = &percents(&values, Some(model.alpha))[index - first];
        let about = if point.estimate.exact { "" } else { "about " };
        let size = size(point.services.len(), has_costs.then_some(point.cost), &model.unit);
        format!("{size}: {about}{chance}, {}", Standing::of(point).words())
    };
    points.iter().enumerate().map(line).collect()
}

fn details(point: &TradeOffPoint) -> String {
    let names = list(&point.services, NAMED);
    match point.estimate.failure {
        failure if point.estimate.exact && failure > 0.0 && failure < 1e-3 => {
            format!("{names}. Down for {} a year.", downtime(failure))
        }
        _ => names,
    }
}

fn files(curve: &Shared<Vec<TradeOffPoint>>, is_current: bool) -> Html {
    let save = |extension, write: fn(&Model, &[TradeOffPoint]) -> String| {
        let curve = curve.clone();
        save_button("trade-off", extension, is_current, move |model| write(model, &curve))
    };
    group("files", vec![save("svg", to_svg), save("csv", trade_off_csv)])
}
