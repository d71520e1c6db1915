//! Saving to a file, and how the autosave is doing.

use yew::prelude::*;

use crate::web::page::browser::files::download;
use crate::web::page::browser::storage::Refusal;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Menu, menu_item};
use crate::web::page::engine::jobs::{ToJson, ToText};
use crate::web::page::hooks::{note_kept, use_autosave, use_select};
use crate::web::page::state::{Action, Dialog};
use crate::web::page::store;

#[component]
pub fn SaveMenu() -> Html {
    let refusal = use_autosave();
    let edited = use_select(|state| state.edited);
    // The autosave renders this component on every frame of a drag.
    let menu = use_memo((refusal, edited), |_| menu(refusal, edited));
    Html::clone(&menu)
}

/// Saves the model file.
pub fn save_json() {
    store::run(ToJson, |json| {
        let title = store::read(|state| state.model.title.clone());
        download(&title, "json", "application/json", json.as_bytes());
        note_kept();
    });
}

fn save_text() {
    let typed = store::read(|state| state.text.as_deref().map(Into::into));
    store::run(ToText(typed), |text| {
        let title = store::read(|state| state.model.title.clone());
        download(&title, "txt", "text/plain", text.as_bytes());
        note_kept();
    });
}

fn menu(refusal: Option<Refusal>, edited: bool) -> Html {
    let json = Callback::from(|_| save_json());
    let csv = act(|| Action::ShowDialog(Some(Dialog::SaveCsv)));
    let autosave = match refusal {
        None => "Your work is also kept in this browser, under Open, Recent work.",
        Some(Refusal::Forbidden) => {
            "This browser lets the page store nothing, so save a file to keep your work."
        }
        Some(Refusal::Full) => {
            "This browser has no room for this model, so save a file to keep your work."
        }
    };
    html! {
        <>
            <Menu label="Save">
                { menu_item("Save as JSON", "The whole model.", json) }
                { menu_item("Save as text", "The whole model, a line for each service.", Callback::from(|_| save_text())) }
                { menu_item("Save as CSV…", "The services, for a spreadsheet.", csv) }
                <hr />
                <p>{ autosave }</p>
            </Menu>
            if refusal.is_some() && edited {
                <span class="unsaved" title={autosave}>{ "Not autosaved" }</span>
            }
        </>
    }
}
