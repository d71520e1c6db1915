//! Undo and redo.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::web::page::browser::dom;
use crate::web::page::components::controls::{Icon, icon};
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::Action;
use crate::web::page::store::dispatch;

#[component]
pub fn UndoButtons() -> Html {
    let (can_undo, can_redo) =
        use_select(|state| (state.history.can_undo(), state.history.can_redo()));
    // Not `disabled`, which would drop the keyboard's focus at the last step.
    let button = |shown, label: &'static str, can: bool, action: fn() -> Action| {
        html! {
            <button type="button" class="quiet square" aria-label={label} title={label}
                aria-disabled={flag(!can)} onclick={act(action)}>{ icon(shown) }</button>
        }
    };
    html! {
        <div class="undo">
            { button(Icon::Undo, "Undo", can_undo, || Action::Undo) }
            { button(Icon::Redo, "Redo", can_redo, || Action::Redo) }
        </div>
    }
}

/// Fields keep these keys for their own history, except the Text view, which shares the page's.
pub fn undo_shortcut(event: &Event) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else {
        return;
    };
    let is_taken =
        || dom::is_for_a_field(event) && dom::closest(event, "[data-model-text]").is_none();
    if !(key.ctrl_key() || key.meta_key()) || key.alt_key() || is_taken() {
        return;
    }
    dispatch(match (key.key().as_str(), key.shift_key()) {
        ("z" | "Z", false) => Action::Undo,
        ("z" | "Z", true) | ("y", _) => Action::Redo,
        _ => return,
    });
    event.prevent_default();
}
