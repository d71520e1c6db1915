//! Plain buttons. They are functions, so their markup is compiled once.

use yew::prelude::*;

use super::{Icon, icon};

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="button" {onclick}>{ label }</button> }
}

/// A button that shows only an icon, with `label` for its name and its tooltip.
pub fn icon_button(shown: Icon, label: &str, onclick: Callback<MouseEvent>) -> Html {
    let label = AttrValue::from(label.to_owned());
    html! {
        <button type="button" class="quiet square" aria-label={&label} title={&label} {onclick}>
            { icon(shown) }
        </button>
    }
}
