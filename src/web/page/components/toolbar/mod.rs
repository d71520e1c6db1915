//! The bar of commands at the top.

mod examples;
mod open;
mod save;
mod undo;

use yew::prelude::*;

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
        </header>
    }
}
