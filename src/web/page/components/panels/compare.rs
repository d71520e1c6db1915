//! The three solvers side by side.

use yew::prelude::*;

use super::parts::{group, progress, row, span, table, text, toggle};
use super::solver::{ALGORITHMS, choose, name, neighbours};
use crate::figures::percent;
use crate::model::{Algorithm, Probability};
use crate::solve::{Answer, Status};
use crate::web::page::engine::jobs::Contest;
use crate::web::page::hooks::{use_panel_job, use_select};
use crate::web::page::state::words::{chance, sentence, violation};
use crate::words::{list, number};

/// Services named in a row.
const NAMED: usize = 8;
const COLUMNS: [&str; 7] =
    ["Algorithm", "Services", "True probability", "Violation", "Time", "States visited", "Result"];

#[component]
pub fn ComparePanel() -> Html {
    let (chosen, n, target) = use_select(|state| {
        let options = &state.options;
        (options.algorithm, options.neighbours, state.model.alpha)
    });
    let outcomes = [
        use_panel_job(Some(Contest(ALGORITHMS[0]))),
        use_panel_job(Some(Contest(ALGORITHMS[1]))),
        use_panel_job(Some(Contest(ALGORITHMS[2]))),
    ];
    let rows = ALGORITHMS.into_iter().zip(outcomes).map(|(algorithm, outcome)| {
        let onclick = Callback::from(move |_| choose(algorithm));
        let mut head = vec![toggle(name(algorithm), "", algorithm == chosen, onclick)];
        head.extend((algorithm == Algorithm::Astar).then(|| neighbours(n)));
        let mut cells = vec![Html::from("–"); COLUMNS.len() - 2];
        let mut result = vec![progress(&outcome)];
        if let Some(answer) = outcome.output.as_deref() {
            cells = figures(answer, target, outcome.elapsed_ms).map(Html::from).into();
            result.insert(0, span("", &verdict(algorithm, answer, target)));
        }
        cells.push(group("result", result));
        let is_stale = outcome.output.is_some() && !outcome.is_current;
        row(if is_stale { "stale" } else { "" }, group("solver", head), cells)
    });
    let hint = "Each starts from nothing, in this browser. Violation is the shortfall in percent of the target. \
                A state is a branch for Composure, a union of plans for the exhaustive method, and a set of nodes for A*.";
    group(
        "compare",
        vec![table("The three algorithms", &COLUMNS, rows.collect()), text("hint", hint)],
    )
}

fn figures(answer: &Answer, target: Probability, elapsed_ms: f64) -> [String; 5] {
    let has_set = !matches!(answer.status, Status::Infeasible | Status::Unknown);
    let of_set = |text: String| if has_set { text } else { "–".into() };
    let time = match elapsed_ms {
        ..0.1 => "<0.1 ms".into(),
        ..10.0 => format!("{elapsed_ms:.1} ms"),
        _ => format!("{} ms", number(elapsed_ms)),
    };
    [
        of_set(number(answer.services.len() as f64)),
        of_set(chance(answer.probability, answer.exact, target)),
        of_set(violation(answer)),
        time,
        number(answer.states as f64),
    ]
}

fn verdict(algorithm: Algorithm, answer: &Answer, target: Probability) -> String {
    let services = list(&answer.services, NAMED);
    let mut text = match answer.status {
        Status::Optimal => format!("Proved fewest: {services}."),
        Status::Feasible => format!("Best found, not proved fewest: {services}."),
        Status::BelowTarget => format!("Below the target: {services}."),
        Status::Infeasible => format!(
            "Out of reach: all services together reach {}.",
            chance(answer.probability, answer.exact, target)
        ),
        Status::Unknown => "No answer.".into(),
    };
    if let Some(own) = answer.estimate {
        text = format!("{text} Its own estimate is {}.", percent(own, Some(target)));
    }
    // The main solver has no limit here: it is still at work.
    if let Some(limit) = answer.limit.as_deref().filter(|_| algorithm != Algorithm::Best) {
        text = format!("{text} {}", sentence(limit));
    }
    text
}
