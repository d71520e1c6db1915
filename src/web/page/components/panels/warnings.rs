//! What looks wrong in the model, and the ways to put it right.

use yew::prelude::*;

use crate::edit::Warning;
use crate::web::page::components::controls::button;
use crate::web::page::components::{act, service_commands};
use crate::web::page::engine::jobs::Warnings;
use crate::web::page::hooks::use_job;
use crate::web::page::state::{Action, State};
use crate::web::page::store;
use crate::words::number;

#[component]
pub fn WarningsPanel() -> Html {
    let Some(found) = use_job(Some(Warnings)).output else {
        return Html::default();
    };
    let (warnings, count) = &*found;
    html! {
        <>
            if warnings.is_empty() {
                <p class="empty">{ "Nothing looks wrong." }</p>
            } else {
                <ul class="warnings">{ for warnings.iter().map(item) }</ul>
            }
            if *count > warnings.len() {
                <p class="hint">
                    { format!("…and {} more. A large repository has many services that one query does not use.",
                        number((count - warnings.len()) as f64)) }
                </p>
            }
        </>
    }
}

/// The number on the tab.
#[component]
pub fn WarningCount() -> Html {
    match use_job(Some(Warnings)).output.as_deref() {
        Some(&(_, count @ 1..)) => html! { <span class="count">{ number(count as f64) }</span> },
        _ => Html::default(),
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
