//! A link to the model.

use yew::prelude::*;

use super::link::{Link, use_link};
use crate::web::page::browser::address;
use crate::web::page::components::controls::{CopyField, Modal};
use crate::web::page::store;
use crate::words::count;

#[component]
pub fn ShareDialog() -> Html {
    let Link { fragment, advice } = use_link();
    let link = fragment.map(|fragment| format!("{}#{fragment}", address::base()));
    let hint = (link.as_ref()).map_or(String::new(), |link| count(link.len(), "character"));
    let (title, purpose) = if store::read(|state| state.embed.is_some()) {
        (
            "Open in full",
            "This frame could not open a new tab. Open one yourself, and paste this link.",
        )
    } else {
        ("Share", "The link itself holds the model and this view of it. Nothing is uploaded.")
    };
    html! {
        <Modal {title}>
            <p>{ purpose }</p>
            <CopyField label="Link" text={link.unwrap_or_default()} {hint} />
            { advice }
        </Modal>
    }
}
