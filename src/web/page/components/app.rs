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
use super::toolbar::{Toolbar, embed_bar};
use crate::web::page::browser::dom;
use crate::web::page::hooks::{use_event, use_select};
use crate::web::page::state::{Action, SERVICES, State};
use crate::web::page::store::{self, dispatch};

/// The whole page.
#[component]
pub fn App() -> Html {
    use_event(None, "keydown", Callback::from(|event| shortcut(&event)));
    let title = use_select(|state| state.model.title.clone());
    use_effect_with(title.clone(), |_| {
        gloo::utils::document().set_title(&store::read(State::page_title));
    });
    let is_embed = store::read(|state| state.embed.is_some());
    html! {
        <div class={classes!("app", is_embed.then_some("embed"))}>
            if is_embed { { embed_bar(&title) } } else { <Toolbar /> }
            <main>
                <AnswerBar />
                <NoticeBar />
                if store::read(State::shows_a_drawing) { <Drawings /> }
                <Panels />
                if store::read(|state| state.shows(SERVICES)) { <Sidebar /> }
            </main>
            <Dialogs />
            if !is_embed { <DropZone /> }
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
