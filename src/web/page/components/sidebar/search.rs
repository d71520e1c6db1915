//! The head of the service list: search, and adding a service.

use yew::prelude::*;

use crate::model::{Probability, Service};
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::controls::{Icon, icon};
use crate::web::page::components::service_commands::insert;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, State};
use crate::web::page::store::{self, dispatch};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The service that Enter selects.
    pub first: Option<usize>,
}

#[component]
pub fn SearchBar(&Props { first }: &Props) -> Html {
    let search = use_select(|state| state.search.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            dispatch(Action::Select(first));
        }
    };
    let add = |_| {
        let end = store::read(|state| state.model.services.len());
        insert(end, Service::new("New service", Probability::clamped(0.9)));
    };
    html! {
        <div class="search">
            { icon(Icon::Search) }
            <input type="search" id="search" aria-label="Find a service or parameter" placeholder="Find…"
                autocomplete="off" spellcheck="false" value={search} {onkeydown}
                oninput={|event: InputEvent| dispatch(Action::Search(value_of(&event)))} />
            if store::read(State::can_restructure) {
                <button type="button" class="button" id="add-service" onclick={add}>{ icon(Icon::Plus) }{ "Add service" }</button>
            }
        </div>
    }
}
