//! The three solvers side by side.

use yew::prelude::*;

use super::parts::{group, progress, row, save_button, span, table, text, toggle};
use super::solver::{ALGORITHMS, choose, name, neighbours};
use crate::explain::comparison_csv;
use crate::figures::{cost, percent, percents};
use crate::model::{Algorithm, Minimise, Probability};
use crate::solve::{Answer, Status};
use crate::web::page::engine::jobs::Contest;
use crate::web::page::hooks::{Outcome, use_panel_job, use_select};
use crate::web::page::state::words::{chance, sentence, violation};
use crate::web::page::store;
use crate::words::{list, number};

/// Services named in a row.
const NAMED: usize = 8;
const HINT: &str = "Each starts from nothing, in this browser. Violation is the shortfall in percent of the target. \
    A state is a branch for Composure, a union of plans for the exhaustive method, and a set of nodes for A*.";

#[component]
pub fn ComparePanel() -> Html {
    let (chosen, n, target, minimise) = use_select(|state| {
        let options = &state.options;
        (options.algorithm, options.neighbours, state.model.alpha, state.model.minimise)
    });
    let outcomes = [
        use_panel_job(Some(Contest(ALGORITHMS[0]))),
        use_panel_job(Some(Contest(ALGORITHMS[1]))),
        use_panel_job(Some(Contest(ALGORITHMS[2]))),
    ];
    let has_costs = store::read(|state| state.model.has_costs());
    let mut columns = vec!["Algorithm", "Services"];
    columns.extend(has_costs.then_some("Cost"));
    columns.extend(["True probability", "Violation", "Time", "States visited", "Result"]);
    let values = outcomes.each_ref().map(|one| one.output.as_ref().map_or(0.0, |a| a.probability));
    let shown = percents(&values, Some(target));

    let rows =
        ALGORITHMS.into_iter().zip(&outcomes).zip(shown).map(|((algorithm, outcome), shown)| {
            let onclick = Callback::from(move |_| choose(algorithm));
            let mut head = vec![toggle(name(algorithm), "", algorithm == chosen, onclick)];
            head.extend((algorithm == Algorithm::Astar).then(|| neighbours(n)));
            let mut cells = vec![String::from("–"); columns.len() - 2];
            let mut result = vec![progress(outcome)];
            if let Some(answer) = outcome.output.as_deref() {
                let of_set = figures(answer, has_costs, &shown);
                cells.splice(..of_set.len(), of_set);
                cells.splice(
                    cells.len() - 2..,
                    [time(outcome.elapsed_ms), number(answer.states as f64)],
                );
                result.insert(0, span("", &verdict(algorithm, answer, target, minimise)));
            }
            let cells = cells.into_iter().map(Html::from).chain([group("result", result)]);
            let is_stale = outcome.output.is_some() && !outcome.is_current;
            row(if is_stale { "stale" } else { "" }, group("solver", head), cells.collect())
        });
    let foot = group("foot", vec![text("hint", HINT), file(&outcomes)]);
    let class = if has_costs { "compare priced" } else { "compare" };
    group(class, vec![table("The three algorithms", &columns, rows.collect()), foot])
}

/// The cells about an answer's set, if it has one.
fn figures(answer: &Answer, has_costs: bool, probability: &str) -> Vec<String> {
    if matches!(answer.status, Status::Infeasible | Status::Unknown) {
        return Vec::new();
    }
    let about = if answer.exact { "" } else { "about " };
    let mut cells = vec![number(answer.services.len() as f64)];
    cells.extend(has_costs.then(|| cost(answer.cost, "")));
    cells.extend([format!("{about}{probability}"), violation(answer)]);
    cells
}

fn time(elapsed_ms: f64) -> String {
    match elapsed_ms {
        ..0.1 => "<0.1 ms".into(),
        ..10.0 => format!("{elapsed_ms:.1} ms"),
        _ => format!("{} ms", number(elapsed_ms)),
    }
}

/// An algorithm that has not answered yet has no row in it.
fn file(outcomes: &[Outcome<Answer>; 3]) -> Html {
    let heard = ALGORITHMS.into_iter().zip(outcomes).filter(|(_, outcome)| outcome.is_current);
    let answers: Vec<_> = heard
        .filter_map(|(algorithm, outcome)| {
            let mut answer = outcome.output.as_deref()?.clone();
            answer.elapsed_ms = outcome.elapsed_ms;
            Some((name(algorithm), answer))
        })
        .collect();
    save_button("compare", "csv", !answers.is_empty(), move |model| comparison_csv(model, &answers))
}

fn verdict(
    algorithm: Algorithm,
    answer: &Answer,
    target: Probability,
    minimise: Minimise,
) -> String {
    let services = list(&answer.services, NAMED);
    let least = if minimise == Minimise::Cost { "cheapest" } else { "fewest" };
    let mut text = match answer.status {
        Status::Optimal => format!("Proved {least}: {services}."),
        Status::Feasible => format!("Best found, not proved {least}: {services}."),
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
