//! The examples, and the way to the generators.

use yew::prelude::*;

use crate::examples;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Menu, menu_item};
use crate::web::page::state::{Action, Dialog};

#[component]
pub fn ExamplesMenu() -> Html {
    let generate = act(|| Action::ShowDialog(Some(Dialog::Generate)));
    html! {
        <Menu label="Examples">
            for example in examples::ALL {
                { menu_item(example.title, example.suggestion, act(|| Action::open(example.model()))) }
            }
            <hr />
            { menu_item("Generate a repository…", "Any size, as in the paper's experiments.", generate) }
        </Menu>
    }
}
