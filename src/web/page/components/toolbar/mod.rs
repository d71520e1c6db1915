//! The bar of commands at the top.

mod embedded;
mod examples;
mod open;
mod save;
mod share;
mod undo;

use yew::prelude::*;

pub use embedded::embed_bar;
pub use save::save_json;
pub use undo::undo_shortcut;

use super::act;
use super::controls::{Icon, icon_button};
use crate::web::page::state::{Action, Dialog};
use examples::ExamplesMenu;
use open::OpenMenu;
use save::SaveMenu;
use undo::UndoButtons;

#[component]
pub fn Toolbar() -> Html {
    html! {
        <header class="toolbar">
            <h1>{ "Composure" }</h1>
            <ExamplesMenu />
            <OpenMenu />
            <SaveMenu />
            <UndoButtons />
            <p class="tagline">{ "The fewest " }<span>{ "unreliable " }</span>{ "services that " }<span>{ "together " }</span>{ "succeed often enough" }</p>
            { share::share_buttons() }
            <button type="button" class="quiet present" title="The layout for a projector."
                onclick={act(|| Action::Present(true))}>{ "Present" }</button>
            { icon_button(Icon::Help, "Help", act(|| Action::ShowDialog(Some(Dialog::Help)))) }
        </header>
    }
}
