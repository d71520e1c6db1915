//! The model's title and notes.

use yew::prelude::*;

use crate::examples;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Icon, icon_button};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Dialog, State};
use crate::web::page::store;

#[component]
pub fn About() -> Html {
    let title = use_select(|state| state.model.title.clone());
    let notes = use_select(|state| state.model.notes.clone());
    let example = examples::ALL.iter().find(|example| example.title == title);
    let edit = act(|| Action::ShowDialog(Some(Dialog::Details)));
    html! {
        <div class="about">
            <header>
                <h2>{ if title.is_empty() { "Untitled model" } else { &title } }</h2>
                if store::read(State::can_restructure) { { icon_button(Icon::Edit, "Edit title, notes and subtypes", edit) } }
            </header>
            if !notes.is_empty() { <p class="notes">{ notes }</p> }
            if let Some(example) = example {
                <p class="suggestion"><b>{ "Try this. " }</b>{ example.suggestion }</p>
            }
        </div>
    }
}
