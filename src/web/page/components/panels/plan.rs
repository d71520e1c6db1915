//! How the answer runs, and how it fails.

use yew::prelude::*;

use super::failures::WaysToFail;
use super::parts::{body, group, text};
use crate::draw::places;
use crate::figures::cost;
use crate::model::{Cost, Service};
use crate::solve::Answer;
use crate::web::page::components::act;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Role, State};
use crate::web::page::store;
use crate::words::number;

/// Services listed. An answer can hold tens of thousands.
const LISTED: usize = 300;

#[component]
pub fn PlanPanel() -> Html {
    let answer = use_select(|state| state.solution.answer.clone());
    let is_solved = use_select(State::is_solved);
    use_select(|state| state.pointed);
    let Some(answer) = answer.filter(|answer| !answer.stages.is_empty()) else {
        return text("empty", "There is no plan while no services are chosen.");
    };
    let plan =
        store::read(|state| vec![stages(state, &answer), text("hint", &advice(state, &answer))]);
    group("split halves", vec![body("plan", is_solved, plan), html! { <WaysToFail /> }])
}

fn stages(state: &State, answer: &Answer) -> Html {
    let (mut room, has_costs) = (LISTED, state.model.has_costs());
    let chosen = places(
        &state.model,
        &answer.stages.iter().flatten().take(LISTED).cloned().collect::<Vec<_>>(),
    );
    let named = |name: &String| chosen.iter().copied().find(|&index| state.name_of(index) == name);
    let stages = answer.stages.iter().enumerate().map_while(|(place, stage)| {
        let listed = &stage[..stage.len().min(room)];
        room -= listed.len();
        (!listed.is_empty()).then(|| html! {
            <li>
                <h3>{ format!("Stage {}", place + 1) }</h3>
                <div>{ for listed.iter().filter_map(named).map(|index| pill(state, index, has_costs)) }</div>
            </li>
        })
    });
    html! { <ol>{ for stages }</ol> }
}

fn advice(state: &State, answer: &Answer) -> String {
    let model = &state.model;
    let mut advice = String::from("Each stage can run once those before it have. ");
    if answer.backups.is_empty() {
        advice += "There are no backups: every service here must succeed.";
    } else if model.has_costs() {
        let backups = places(model, &answer.backups).into_iter();
        let share: Cost = backups.map(|index| model.services[index].cost).sum();
        let (share, total) = (cost(share, ""), cost(answer.cost, &model.unit));
        advice = format!(
            "{advice}The backups take over when something fails, and cost {share} of the {total}."
        );
    } else {
        advice +=
            "The others can succeed without the backups, which take over when something fails.";
    }
    match answer.services.len().saturating_sub(LISTED) {
        0 => advice,
        rest => format!("{advice} The last {} services are not listed.", number(rest as f64)),
    }
}

fn pill(state: &State, index: usize, has_costs: bool) -> Html {
    let service = &state.model.services[index];
    let is_backup = state.solution.role(&service.name) == Role::Backup;
    let is_pointed = state.pointed == Some(index);
    let class = classes!("pill", is_backup.then_some("backup"), is_pointed.then_some("pointed"));
    let notes = [
        is_backup.then(|| "backup".to_owned()),
        quorum(service),
        has_costs.then(|| format!("cost {}", cost(service.cost, ""))),
    ];
    let notes = notes.into_iter().flatten().collect::<Vec<_>>().join(", ");
    html! {
        <button type="button" {class} onclick={act(move || Action::Select(Some(index)))}
            onpointerenter={act(move || Action::Point(Some(index)))} onpointerleave={act(|| Action::Point(None))}
            onfocus={act(move || Action::Point(Some(index)))} onblur={act(|| Action::Point(None))}>
            { &service.name }
            if !notes.is_empty() { <small>{ format!(" {notes}") }</small> }
        </button>
    }
}

fn quorum(service: &Service) -> Option<String> {
    let inputs = service.inputs.len();
    service.at_least.filter(|&least| least < inputs).map(|least| format!("{least} of {inputs}"))
}
