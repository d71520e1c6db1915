//! What a set of services depends on, in words.

use yew::prelude::*;

use super::parts::{size, text};
use crate::draw::places;
use crate::explain::{Review, Role};
use crate::figures::{at_most, cost, percents};
use crate::formats::parse_probability;
use crate::model::{Cost, Probability};
use crate::solve::Status;
use crate::web::page::state::State;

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
    let model = &state.model;
    let has_costs = model.has_costs();
    let names: Vec<String> = review.roles.iter().map(|role| role.name.clone()).collect();
    let total: Cost = places(model, &names).into_iter().map(|s| model.services[s].cost).sum();
    let own_size = size(names.len(), has_costs.then_some(total), &model.unit);

    let (exact, probability) = (review.estimate.exact, review.estimate.probability);
    let gain = review.best_addition.as_ref().map_or(0.0, |best| best.gain);
    let rival = state.solution.answer.as_deref().filter(|_| is_by_hand);
    let shown = percents(
        &[
            probability,
            (probability + gain).min(1f64.next_down()),
            rival.map_or(0.0, |a| a.probability),
        ],
        Some(target),
    );
    let about = |is_exact: bool| if is_exact { "" } else { "about " };
    let own = format!("{whose} of {own_size} {verdict}: {}{}.", about(exact), shown[0]);
    let mut findings = vec![text("sentence", &own)];
    if let Some(answer) = rival {
        let size = size(answer.services.len(), has_costs.then_some(answer.cost), &model.unit);
        let figures = format!("{size}: {}{}", about(answer.exact), shown[2]);
        findings.push(text("", &held_against(answer.status, &figures)));
    }
    findings.push(text(
        "",
        &match &review.best_addition {
            Some(best) => {
                let price = (state.index_of(&best.name).filter(|_| has_costs))
                    .map(|index| format!(" for {} more", cost(model.services[index].cost, "")));
                let (name, price) = (&best.name, price.unwrap_or_default());
                let reached = format!("{}{}", about(best.exact && exact), shown[1]);
                format!("The best service to add is {name}, which would make it {reached}{price}.")
            }
            None if review.exact => "No single further service would help.".into(),
            None => "Sampling finds no single further service that helps.".into(),
        },
    ));
    findings.push(match selected.and_then(|service| state.model.services.get(service)) {
        Some(service) => {
            let role = review.roles.iter().find(|role| role.name == service.name);
            let margin = margin(role, service.availability, review.exact);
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
fn held_against(status: Status, figures: &str) -> String {
    match status {
        Status::Optimal => format!("The proved optimum has {figures}."),
        Status::Feasible => format!("The best found has {figures}."),
        Status::BelowTarget => format!("A*'s answer has {figures}."),
        Status::Infeasible => "The target is out of the solver's reach.".into(),
        Status::Unknown => "The solver knows no set that meets the target.".into(),
    }
}

fn margin(role: Option<&Role>, availability: Probability, is_exact: bool) -> String {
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
            let verb = if least > availability.get() + SLACK {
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

/// Rounded up, so that it does meet the target, and written as an availability is.
fn rounded_up(least: f64, current: Probability) -> String {
    let figure = if least < 1.0 {
        at_most(least * (1.0 - SLACK / 2.0), Some(current))
    } else {
        at_most(1.0, None)
    };
    parse_probability(&figure).map_or(figure, |shown| shown.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_least_availability_is_short_and_on_the_right_side() {
        let pairs =
            [(0.871_23, 0.93), (0.700_000_000_000_1, 0.7), (0.999_86, 0.999_95), (1.0, 1.0)];
        let shown = pairs.map(|(least, current)| rounded_up(least, Probability::clamped(current)));
        assert_eq!(shown, ["0.872", "0.7", "0.99986", "1"]);
    }
}
