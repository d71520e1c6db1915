//! What a set of services depends on, in words and as a ranking.

use yew::prelude::*;

use super::chart::at;
use super::parts::{row, span, table, text};
use crate::explain::{Review, Role};
use crate::figures::percent;
use crate::solve::Status;
use crate::web::page::components::act;
use crate::web::page::state::words::chance;
use crate::web::page::state::{Action, State};
use crate::web::page::store;
use crate::words::{count, number};

/// Services ranked. An answer can hold tens of thousands.
const RANKED: usize = 60;

pub fn findings(
    state: &State,
    review: &Review,
    is_by_hand: bool,
    selected: Option<usize>,
) -> Vec<Html> {
    let target = state.model.alpha;
    let verdict = match review.estimate.interval.map(|end| target.is_met_by(end)) {
        [true, _] => "meets the target",
        [_, true] => "is too near the target to tell",
        _ => "misses the target",
    };
    let whose = if is_by_hand { "Your set" } else { "The answer" };
    let size = count(review.roles.len(), "service");
    let own = chance(review.estimate.probability, review.estimate.exact, target);
    let mut findings = vec![text("sentence", &format!("{whose} of {size} {verdict}: {own}."))];
    if is_by_hand {
        findings.push(text("", &rival(state)));
    }
    findings.push(text(
        "",
        &match &review.best_addition {
            Some(best) => {
                let probability = (review.estimate.probability + best.gain).min(1f64.next_down());
                let reached = chance(probability, best.exact && review.estimate.exact, target);
                format!("The best service to add is {}, which would make it {reached}.", best.name)
            }
            None if review.exact => "No single further service would help.".into(),
            None => "Sampling finds no single further service that helps.".into(),
        },
    ));
    findings.push(match selected.and_then(|service| state.model.services.get(service)) {
        Some(service) => {
            let role = review.roles.iter().find(|role| role.name == service.name);
            let margin = margin(role, service.availability.get(), review.exact);
            text(
                "margin",
                &format!("{} has availability {}. {margin}", service.name, service.availability),
            )
        }
        None => text("hint", "Select a service to see how far its availability may fall."),
    });
    findings
}

/// The solver's answer, to hold a set against.
fn rival(state: &State) -> String {
    let Some(answer) = state.solution.answer.as_deref() else {
        return String::new();
    };
    let whose = match answer.status {
        Status::Optimal => "The proved optimum",
        Status::Feasible => "The best found",
        Status::BelowTarget => "A*'s answer",
        Status::Infeasible => return "The target is out of the solver's reach.".into(),
        Status::Unknown => return "The solver knows no set that meets the target.".into(),
    };
    let chance = chance(answer.probability, answer.exact, state.model.alpha);
    format!("{whose} has {}: {chance}.", count(answer.services.len(), "service"))
}

fn margin(role: Option<&Role>, availability: f64, is_exact: bool) -> String {
    let Some(role) = role else {
        return "It is not in this set, so that makes no difference.".into();
    };
    let how = if is_exact { "" } else { "an estimated " };
    match role.least_availability {
        None => "The set would miss the target even at 1.".into(),
        Some(0.0) if role.is_single_point_of_failure => {
            "The set stops meeting the target only at 0.".into()
        }
        Some(0.0) if is_exact => "The set would meet the target even at 0.".into(),
        Some(least) => {
            let verb = if least > availability + SLACK {
                "would meet the target from"
            } else {
                "stops meeting the target below"
            };
            format!("The set {verb} {how}{}.", rounded_up(least, availability))
        }
    }
}

/// The rounding error that a least availability may have.
const SLACK: f64 = 1e-12;

/// Rounded up, so that it does meet the target, but neither to 1 nor past the `current` value.
fn rounded_up(least: f64, current: f64) -> f64 {
    let is_fair = |&shown: &f64| {
        shown > 0.0 && shown < 1.0 && (shown <= current) == (least <= current + SLACK)
    };
    let up = |digits| ((least - SLACK) * 10f64.powi(digits)).ceil() / 10f64.powi(digits);
    (3..=10).map(up).find(is_fair).unwrap_or(least)
}

pub fn ranking(state: &State, review: &Review) -> Html {
    let selected = state.selected.map(|service| state.name_of(service));
    let line = |role: &Role| {
        let name = role.name.clone();
        let index = move || store::read(|state| state.index_of(&name));
        let (point, focus) = (index.clone(), index.clone());
        let head = html! {
            <button type="button" onclick={act(move || Action::Select(index()))}
                onpointerenter={act(move || Action::Point(point()))} onpointerleave={act(|| Action::Point(None))}
                onfocus={act(move || Action::Point(focus()))} onblur={act(|| Action::Point(None))}>{ &role.name }</button>
        };
        let importance = match role.importance {
            0.0 if !review.exact => "too small to sample".into(),
            value => {
                format!("{}{}", if review.exact { "" } else { "about " }, percent(value, None))
            }
        };
        let bar =
            html! { <span class="bar" style={at([role.importance, 0.0])}>{ importance }</span> };
        let single = if role.is_single_point_of_failure {
            span("single", "single point of failure")
        } else {
            Html::default()
        };
        row(if selected == Some(&role.name) { "selected" } else { "" }, head, vec![bar, single])
    };
    let mut rows: Vec<Html> = review.roles.iter().take(RANKED).map(line).collect();
    if review.roles.len() > RANKED {
        let rest = number((review.roles.len() - RANKED) as f64);
        rows.push(row("quiet-row", format!("and {rest} more").into(), Vec::new()));
    }
    table("Services by importance", &["Matters most", "Birnbaum importance", "Risk"], rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_least_availability_is_short_and_on_the_right_side() {
        let pairs =
            [(0.871_23, 0.93), (0.700_000_000_000_1, 0.7), (0.999_93, 0.999_95), (1.0, 1.0)];
        let shown = pairs.map(|(least, current)| rounded_up(least, current));
        assert_eq!(shown, [0.872, 0.7, 0.999_93, 1.0]);
    }
}
