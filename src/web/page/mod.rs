//! The page and its engine.
//!
//! Each module imports only from those before it: [`engine`] computes, [`state`] is what the
//! page shows, [`browser`] wraps the browser's services, [`store`] joins those three,
//! [`opening`], [`linking`] and [`messages`] connect it to files, the address and an embedding
//! page, [`hooks`] let components follow the store, and [`components`] render.

pub mod browser;
pub mod components;
pub mod engine;
pub mod hooks;
pub mod linking;
pub mod messages;
pub mod opening;
pub mod state;
pub mod store;

use wasm_bindgen::JsCast;

/// Shows the page, unless this is a worker.
pub fn start() {
    if web_sys::window().is_some() {
        let query = browser::address::query();
        let embed = state::Embed::from_query(&query);
        let is_embed = embed.is_some();
        let mut first = opening::first_actions(is_embed);
        first.push(state::Action::Present(state::asks_to_present(&query)));
        store::start(embed, first);
        linking::start();
        browser::dom::hide_composing_keys();
        if is_embed {
            messages::start();
        }
        let root = gloo::utils::document().create_element("div");
        if let Ok(root) = root.and_then(|root| gloo::utils::body().append_child(&root)) {
            yew::Renderer::<components::App>::with_root(root.unchecked_into()).render();
        }
    }
}
