//! The likeliest ways for the answer to fail.

use yew::prelude::*;

use super::parts::{bar, body, pointing, progress, row, table, text};
use crate::explain::{CutSet, CutSets, Fault};
use crate::figures::{at_most, percent};
use crate::web::page::components::flag;
use crate::web::page::engine::jobs::{Chosen, Failures};
use crate::web::page::hooks::{use_light, use_panel_job, use_select};
use crate::web::page::state::{Spotlight, State};
use crate::web::page::store;
use crate::words::{list, number};

/// Things of one kind that are named in a way to fail.
const NAMED: usize = 6;
/// A smaller chance is given as odds.
const RARE: f64 = 1e-3;

#[component]
pub fn WaysToFail() -> Html {
    let (answer, is_solved) =
        use_select(|state| (state.solution.answer.clone(), state.is_solved()));
    let outcome = use_panel_job(answer.as_deref().map(|answer| Failures(Chosen::from(answer))));
    // A way is known by its faults, since a drag reorders the list.
    let pointed = use_state_eq(|| None::<Vec<Fault>>);
    let pinned = use_state_eq(|| None::<Vec<Fault>>);
    let lit = outcome.output.as_deref().and_then(|(sets, moments)| {
        let faults = pointed.as_ref().or(pinned.as_ref())?;
        Some(moments[sets.found.iter().position(|set| set.faults == *faults)?].clone())
    });
    use_light(lit.map(Spotlight::Run));

    let Some((sets, _)) = outcome.output.as_deref() else {
        return body("failures", true, vec![progress(&outcome)]);
    };
    let line = |set: &CutSet| {
        let is_pinned = pinned.as_ref() == Some(&set.faults);
        let (pin, next) = (pinned.setter(), (!is_pinned).then(|| set.faults.clone()));
        let (enter, leave) = pointing(&pointed, set.faults.clone());
        let head = html! {
            <button type="button" aria-pressed={flag(is_pinned)} onclick={move |_| pin.set(next.clone())}
                onpointerenter={enter.reform(drop)} onpointerleave={leave.reform(drop)}
                onfocus={enter.reform(drop)} onblur={leave.reform(drop)}>
                { store::read(|state| describe(state, &set.faults)) }
            </button>
        };
        let chance = bar(set.chance / sets.found[0].chance, &rarity(set.chance));
        row(if is_pinned { "selected" } else { "" }, head, vec![chance])
    };
    let mut parts = Vec::new();
    if !sets.found.is_empty() {
        let title = if sets.is_cut_short { "Some ways to fail" } else { "Likeliest ways to fail" };
        parts.push(table(title, &[title, "Chance"], sets.found.iter().map(line).collect()));
    }
    parts.push(text("hint", &left_out(sets)));
    body("failures", outcome.is_current && is_solved, parts)
}

/// "Zone A and Bike are down, and Meal from Pizzeria is lost".
fn describe(state: &State, faults: &[Fault]) -> String {
    let (mut down, mut lost) = (Vec::new(), Vec::new());
    for &fault in faults {
        match fault {
            Fault::Cause(cause) => down.push(state.model.causes[cause].name.clone()),
            Fault::Service(service) => down.push(state.name_of(service).to_owned()),
            Fault::Output(at) => {
                let service = &state.model.services[at.service];
                lost.push(format!("{} from {}", service.outputs[at.output].name, service.name));
            }
        }
    }
    let clauses = [(down, "down"), (lost, "lost")].into_iter().filter(|(all, _)| !all.is_empty());
    let clause = |(all, how): (Vec<String>, &str)| {
        let verb = if all.len() == 1 { "is" } else { "are" };
        format!("{} {verb} {how}", list(&all, NAMED))
    };
    clauses.map(clause).collect::<Vec<_>>().join(", and ")
}

/// A percentage, or where that would be a row of zeros, odds.
fn rarity(chance: f64) -> String {
    if chance >= RARE { percent(chance, None) } else { odds(chance) }
}

fn ceiling(chance: f64) -> String {
    if chance >= RARE { at_most(chance, None) } else { odds(chance) }
}

/// "1 in 2.5 million". Two digits, rounded down, so that no failure looks rarer than it is.
fn odds(chance: f64) -> String {
    if chance < 1e-14 {
        return "1 in over 100 trillion".into();
    }
    // The margin forgives the subtraction that gave the chance.
    let odds = (1.0 + 1e-7) / chance;
    let unit = libm::pow(10.0, libm::log10(odds).floor() - 1.0);
    let odds = (odds / unit).floor() * unit;
    let scales = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];
    match scales.into_iter().find(|&(scale, _)| odds >= scale) {
        Some((scale, name)) => format!("1 in {} {name}", odds / scale),
        None => format!("1 in {}", number(odds)),
    }
}

fn left_out(sets: &CutSets) -> String {
    let Some(most) = sets.ceiling.map(ceiling) else {
        return match sets.found.len() {
            0 => "Nothing that can happen makes these services fail.".into(),
            1 => "This is the only way (minimal cut set).".into(),
            all => format!(
                "These {all} are all the ways (minimal cut sets). Several can happen at once."
            ),
        };
    };
    if sets.is_cut_short {
        format!(
            "There are too many ways to rank. Any that is not listed has a chance of at most {most}."
        )
    } else {
        let listed = sets.found.len();
        format!("Any way (minimal cut set) beyond these {listed} has a chance of at most {most}.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rare_chances_read_as_odds_that_never_flatter() {
        assert_eq!(
            [0.07, 1.0 - 0.9999, 1e-3 * 4e-4, 3e-13, 1e-300].map(rarity),
            [
                "7.0%",
                "1 in 10,000",
                "1 in 2.5 million",
                "1 in 3.3 trillion",
                "1 in over 100 trillion"
            ]
        );
        assert_eq!(
            [1_290.0, 9_990.0].map(|one_in| odds(1.0 / one_in)),
            ["1 in 1,200", "1 in 9,900"]
        );
    }
}
