//! The whole page.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::answer::AnswerBar;
use super::dialogs::Dialogs;
use super::drawing::Drawings;
use super::drop_zone::DropZone;
use super::notice::NoticeBar;
use super::panels::Panels;
use super::sidebar::Sidebar;
use super::toolbar::Toolbar;
use crate::web::page::browser::dom;
use crate::web::page::hooks::{use_event, use_select};
use crate::web::page::state::Action;
use crate::web::page::store::dispatch;

/// The whole page.
#[component]
pub fn App() -> Html {
    use_event(None, "keydown", Callback::from(|event| shortcut(&event)));
    let title = use_select(|state| state.model.title.clone());
    use_effect_with(title, |title| {
        let separator = if title.is_empty() { "" } else { " · " };
        gloo::utils::document().set_title(&format!("{title}{separator}Composure"));
    });
    html! {
        <div class="app">
            <Toolbar />
            <main>
                <AnswerBar />
                <NoticeBar />
                <Drawings />
                <Panels />
                <Sidebar />
            </main>
            <Dialogs />
            <DropZone />
        </div>
    }
}

fn shortcut(event: &Event) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else {
        return;
    };
    if !(key.ctrl_key() || key.meta_key()) || key.alt_key() || dom::is_for_a_field(event) {
        return;
    }
    dispatch(match (key.key().as_str(), key.shift_key()) {
        ("z" | "Z", false) => Action::Undo,
        ("z" | "Z", true) | ("y", _) => Action::Redo,
        _ => return,
    });
    event.prevent_default();
}
