//! What looks wrong in the model, and the ways to put it right.

use yew::prelude::*;

use crate::edit::{Warning, WarningGroup};
use crate::web::page::components::controls::button;
use crate::web::page::components::{act, service_commands};
use crate::web::page::engine::jobs::Warnings;
use crate::web::page::hooks::use_job;
use crate::web::page::state::{Action, State};
use crate::web::page::store;
use crate::words::number;

/// More warnings of one kind than this are folded into one line.
const UNFOLDED: usize = 6;

#[component]
pub fn WarningsPanel() -> Html {
    match use_job(Some(Warnings)).output.as_deref().map(Vec::as_slice) {
        None => Html::default(),
        Some([]) => html! { <p class="empty">{ "Nothing looks wrong." }</p> },
        Some(groups) => html! { <ul class="warnings">{ for groups.iter().map(group) }</ul> },
    }
}

/// The number on the tab: the lines that the panel opens with.
#[component]
pub fn WarningCount() -> Html {
    let groups = use_job(Some(Warnings)).output;
    let lines = |group: &WarningGroup| if group.count > UNFOLDED { 1 } else { group.count };
    match groups.iter().flat_map(|groups| groups.iter()).map(lines).sum::<usize>() {
        0 => Html::default(),
        count => html! { <span class="count">{ count }</span> },
    }
}

fn group(group: &WarningGroup) -> Html {
    let items = html! { { for group.first.iter().map(item) } };
    if group.count <= UNFOLDED {
        return items;
    }
    let hidden = group.count - group.first.len();
    html! {
        <li class="group">
            <details>
                <summary>{ group.to_string() }</summary>
                <ul class="warnings">{ items }</ul>
                if hidden > 0 { <p class="hint">{ format!("…and {} more.", number(hidden as f64)) }</p> }
            </details>
        </li>
    }
}

fn item(warning: &Warning) -> Html {
    let fix = store::read(|state| warning.fix(&state.model)).map(|(meant, edit)| {
        button(&format!("Use {meant}"), act(move || Action::Edit(edit.clone())))
    });
    let edit = (warning.service())
        .map(|index| button("Edit", Callback::from(move |_| service_commands::open(index))));
    html! { <li><span>{ warning.to_string() }</span>if store::read(State::can_restructure) { { fix }{ edit } }</li> }
}
