//! The ways to pass the model on.

use yew::prelude::*;

use crate::web::page::components::act;
use crate::web::page::components::controls::{Icon, Menu, menu_item};
use crate::web::page::state::{Action, Dialog};

const WAYS: [(&str, &str, Dialog); 3] = [
    ("Share", "A link to this model.", Dialog::Share),
    ("Embed", "A live frame for a course page.", Dialog::Embed),
    ("Export", "Pictures, the answer, an offline copy.", Dialog::Export),
];

/// Three buttons, and the menu that the style sheet shows in their place in a narrow window.
pub fn share_buttons() -> Html {
    let show = |dialog| act(move || Action::ShowDialog(Some(dialog)));
    html! {
        <div class="ways">
            for (label, hint, dialog) in WAYS {
                <button type="button" class="quiet" title={hint} onclick={show(dialog)}>{ label }</button>
            }
            <Menu label="Share" icon={Icon::Share}>
                for (label, hint, dialog) in WAYS { { menu_item(label, hint, show(dialog)) } }
            </Menu>
        </div>
    }
}
