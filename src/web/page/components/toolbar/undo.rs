//! Undo and redo.

use yew::prelude::*;

use crate::web::page::components::controls::{Icon, icon};
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::Action;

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
