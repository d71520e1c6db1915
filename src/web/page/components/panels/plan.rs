//! The order of execution, and which services are backups.

use yew::prelude::*;

use crate::web::page::components::act;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Role, State};
use crate::web::page::store;

/// Services listed. An answer can hold tens of thousands.
const LISTED: usize = 300;

#[component]
pub fn PlanPanel() -> Html {
    let answer = use_select(|state| state.solution.answer.clone());
    let is_stale = use_select(|state| !state.is_solved());
    use_select(|state| state.pointed);
    let Some(answer) = answer.filter(|answer| !answer.stages.is_empty()) else {
        return html! { <p class="empty">{ "There is no plan while no services are chosen." }</p> };
    };
    let mut room = LISTED;
    let stages = answer.stages.iter().enumerate().map_while(|(place, stage)| {
        let listed = &stage[..stage.len().min(room)];
        room -= listed.len();
        (!listed.is_empty()).then(|| html! {
            <li>
                <h3>{ format!("Stage {}", place + 1) }</h3>
                <div>{ for listed.iter().map(|name| store::read(|state| pill(state, name))) }</div>
            </li>
        })
    });
    let stages: Html = stages.collect();
    let unlisted = answer.services.len().saturating_sub(LISTED);
    html! {
        <div class={classes!("plan", is_stale.then_some("stale"))}>
            <ol>{ stages }</ol>
            <p class="hint">
                { "Each stage can run once those before it have. " }
                { if answer.backups.is_empty() {
                    "There are no backups: every service here must succeed."
                } else {
                    "The others can succeed without the backups, which take over when something fails."
                } }
                if unlisted > 0 { { format!(" The last {unlisted} services are not listed.") } }
            </p>
        </div>
    }
}

fn pill(state: &State, name: &str) -> Html {
    let is_backup = state.solution.role(name) == Role::Backup;
    let is_pointed = state.pointed.is_some_and(|index| state.name_of(index) == name);
    let with_index = |action: fn(Option<usize>) -> Action| {
        let name = name.to_owned();
        move || action(store::read(|state| state.index_of(&name)))
    };
    let class = classes!("pill", is_backup.then_some("backup"), is_pointed.then_some("pointed"));
    html! {
        <button type="button" {class} onclick={act(with_index(Action::Select))}
            onpointerenter={act(with_index(Action::Point))} onpointerleave={act(|| Action::Point(None))}
            onfocus={act(with_index(Action::Point))} onblur={act(|| Action::Point(None))}>
            { name }
            if is_backup { <small>{ " backup" }</small> }
        </button>
    }
}
