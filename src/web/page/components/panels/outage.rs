//! What follows from taking services and causes down. It is in view whichever panel is open.

use yew::prelude::*;

use super::parts::{chip, group, progress, span};
use crate::explain::Outage;
use crate::figures::pair;
use crate::model::{Down, Probability};
use crate::solve::Answer;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::button;
use crate::web::page::engine::jobs::{Chosen, TakeDown};
use crate::web::page::hooks::{use_backlight, use_panel_job, use_select};
use crate::web::page::state::{Action, Spotlight};
use crate::web::page::store::dispatch;
use crate::words::{list, number};

/// Things that get a chip.
const SHOWN: usize = 6;
/// Names in a list.
const NAMED: usize = 3;

#[component]
pub fn OutageStrip() -> Html {
    let down = use_select(|state| state.down.clone());
    if down.is_empty() {
        Html::default()
    } else {
        html! { <Strip {down} /> }
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    down: Down,
}

#[component]
fn Strip(Props { down }: &Props) -> Html {
    let (answer, is_solved, target) =
        use_select(|state| (state.solution.answer.clone(), state.is_solved(), state.model.alpha));
    let job = answer.as_deref().map(|answer| TakeDown(Chosen::from(answer), down.clone()));
    let outcome = use_panel_job(job);
    let outage = outcome.output.as_deref().and_then(Option::as_ref);
    let answer = answer.as_deref().filter(|answer| !answer.services.is_empty());
    use_backlight(outage.filter(|_| answer.is_some()).map(|o| Spotlight::Run(o.moment.clone())));

    let causes = down.causes.iter().map(|name| (name, down.toggling_cause(name)));
    let services = down.services.iter().map(|name| (name, down.toggling_service(name)));
    let mut chips = vec![span("label", "Down")];
    for (name, rest) in causes.chain(services).take(SHOWN) {
        chips.push(chip(name, &format!("Bring {name} back up"), bring_back(rest)));
    }
    let all = down.causes.len() + down.services.len();
    if all > SHOWN {
        chips.push(span("", &format!("and {} more", number((all - SHOWN) as f64))));
    }
    let words = match (answer, outage) {
        (None, _) if is_solved => "No services are chosen, so there is nothing to lose.".into(),
        (Some(answer), Some(outage)) => html! {
            <><b>{ verdict(outage, answer, target) }</b>{ consequences(outage, all) }</>
        },
        _ => progress(&outcome),
    };
    let is_stale = !(outcome.is_current && is_solved);
    html! {
        <div class="strip outage" data-outage="" data-probability={outage.filter(|_| !is_stale).map(|o| o.estimate.probability.to_string())}>
            { group("list", chips) }
            <div class={classes!("words", is_stale.then_some("stale"))} role="status">{ words }</div>
            if all > 1 { { button("Bring all back", bring_back(Down::default())) } }
        </div>
    }
}

fn bring_back(rest: Down) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        dispatch(Action::TakeDown(rest.clone()));
        focus_soon(".outage button, .tab");
    })
}

fn verdict(outage: &Outage, answer: &Answer, target: Probability) -> String {
    if !outage.is_felt {
        return "The answer loses nothing.".into();
    }
    if !outage.missing.is_empty() {
        return format!("The answer fails: {} cannot come.", list(&outage.missing, NAMED));
    }
    let [left, before] = pair([outage.estimate.probability, answer.probability], Some(target));
    let about = |is_exact: bool| if is_exact { "" } else { "about " };
    let standing = match outage.estimate.interval.map(|end| target.is_met_by(end)) {
        [true, _] => "still meets",
        [_, true] => "may or may not meet",
        _ => "misses",
    };
    let (now, then) = (about(outage.estimate.exact), about(answer.exact));
    if left == before {
        format!("The chance stays at {now}{left}, which {standing} the target.")
    } else {
        format!("The chance goes from {then}{before} to {now}{left}, which {standing} the target.")
    }
}

/// The sentences after the verdict, each with a space before it.
fn consequences(outage: &Outage, taken_down: usize) -> String {
    let them = if taken_down == 1 { "it" } else { "them" };
    let [goes, go] = ["goes", "go"].map(|verb| format!("{verb} down with {them}"));
    let mut words = String::new();
    for (names, [one, many]) in [
        (&outage.dragged_down, [&*goes, &*go]),
        (&outage.stuck, ["can no longer run"; 2]),
        (&outage.stand_ins, ["takes over", "take over"]),
        (
            &outage.reserves,
            ["could take over, but is not chosen", "could take over, but are not chosen"],
        ),
    ] {
        if !names.is_empty() {
            let verb = if names.len() == 1 { one } else { many };
            words = format!("{words} {} {verb}.", list(names, NAMED));
        }
    }
    if !outage.missing.is_empty() && outage.reserves.is_empty() {
        words += " No other service could take over.";
    }
    words
}
