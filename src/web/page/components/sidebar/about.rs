//! The model's title and notes, and the way to its text.

use yew::prelude::*;

use super::text::TextView;
use crate::edit::Number;
use crate::examples;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::{Icon, icon_button};
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Dialog, State};
use crate::web::page::store;

#[component]
pub fn About() -> Html {
    let title = use_select(|state| state.model.title.clone());
    let notes = use_select(|state| state.model.notes.clone());
    let (shows_text, document) = use_select(|state| (state.shows_text, state.revisions.document));
    use_effect_with(document, |_| {
        if store::read(|state| state.shows_text && state.model.services.is_empty()) {
            dom::focus_soon("[data-model-text]");
        }
    });
    let example = examples::ALL.iter().find(|example| example.title == title);
    let edit = act(|| Action::ShowDialog(Some(Dialog::Details)));
    let toggle_text = act(move || {
        dom::focus_soon("[data-model-text]");
        Action::ShowText(!shows_text)
    });
    html! {
        <div class="about">
            <header>
                <h2>{ if title.is_empty() { "Untitled model" } else { &title } }</h2>
                if store::read(State::can_restructure) {
                    <button type="button" class="quiet text-switch" aria-pressed={flag(shows_text)}
                        title="Type the model, one line for each service." onclick={toggle_text}>{ "Text" }</button>
                    { icon_button(Icon::Edit, "Edit title, notes and subtypes", edit) }
                }
            </header>
            if shows_text {
                <TextView key={document} />
            } else {
                if !notes.is_empty() { <p class="notes">{ notes }</p> }
                if let Some(example) = example { { suggestion(example.suggestion) } }
            }
        </div>
    }
}

/// The first service or cause that a suggestion names leads to its slider.
fn suggestion(text: &'static str) -> Html {
    let named = store::read(|state| {
        let model = &state.model;
        let services = (0..model.services.len()).map(Number::Availability);
        let numbers = services.chain((0..model.causes.len()).map(Number::Cause));
        let found = numbers
            .filter_map(|number| number.owner(model))
            .filter_map(|name| text.find(name).map(|start| (start, start + name.len())));
        found.min_by_key(|&(start, end)| (start, std::cmp::Reverse(end)))
    });
    let words = named.map_or(text.into(), |(start, end)| {
        let name = &text[start..end];
        let onclick = move |_| dom::point_at(&format!(".rows [aria-label=\"{name}, availability slider\"]"));
        html! { <>{ &text[..start] }<button type="button" title="Show its slider" {onclick}>{ name }</button>{ &text[end..] }</> }
    });
    html! { <p class="suggestion"><b>{ "Try this. " }</b>{ words }</p> }
}
