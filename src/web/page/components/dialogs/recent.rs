//! The drafts that this browser holds.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::web::page::browser::storage::{self, Entry};
use crate::web::page::components::controls::{Icon, Modal, icon_button};
use crate::web::page::opening::open_draft;
use crate::words::count;

#[component]
pub fn RecentDialog() -> Html {
    let update = use_force_update();
    let entries = storage::entries();
    let item = |entry: &Entry| {
        let title = if entry.title.is_empty() { "Untitled model" } else { &entry.title };
        let saved = js_sys::Date::new(&(entry.saved as f64).into());
        let saved = String::from(saved.to_locale_string("default", &JsValue::UNDEFINED));
        let kind = if entry.edited { "edited" } else { "opened" };
        let (opened, removed, update) = (entry.key.clone(), entry.key.clone(), update.clone());
        let remove = Callback::from(move |_| {
            storage::remove(&removed);
            update.force_update();
        });
        html! {
            <li>
                <button type="button" class="draft" onclick={move |_| open_draft(&opened)}>
                    <span>{ title }</span>
                    <small>{ format!("{}, {kind} {saved}", count(entry.services, "service")) }</small>
                </button>
                { icon_button(Icon::Close, &format!("Forget {title}"), remove) }
            </li>
        }
    };
    html! {
        <Modal title="Recent work">
            if entries.is_empty() {
                <p>{ "Nothing is stored in this browser." }</p>
            } else {
                <ul class="drafts">{ for entries.iter().map(item) }</ul>
            }
        </Modal>
    }
}
