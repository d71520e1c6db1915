//! The bar at the top of an embed.

use yew::prelude::*;

use super::UndoButtons;
use crate::web::page::browser::address;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Icon, icon};
use crate::web::page::linking::whole_link;
use crate::web::page::state::{Action, Dialog, State};
use crate::web::page::store::{self, dispatch};

pub fn embed_bar(title: &str) -> Html {
    html! {
        <header class="toolbar">
            <h1>{ if title.is_empty() { "Composure" } else { title } }</h1>
            if store::read(State::can_restructure) { <UndoButtons /> }
            <button type="button" class="quiet" onclick={act(|| Action::Reset)}>{ "Reset" }</button>
            <button type="button" class="quiet" onclick={|_| open_in_full()}>
                { "Open in full" }{ icon(Icon::Outside) }
            </button>
        </header>
    }
}

/// Where a sandbox forbids new tabs, or the model is too large, the Share dialog has the way.
fn open_in_full() {
    whole_link(Box::new(|fragment| {
        let open = |fragment| address::open_tab(&format!("{}#{fragment}", address::base()));
        if !fragment.is_ok_and(open) {
            dispatch(Action::ShowDialog(Some(Dialog::Share)));
        }
    }));
}
