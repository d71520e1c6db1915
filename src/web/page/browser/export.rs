//! What `www/export.js` does for the page: work that is all calls to the browser.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

#[wasm_bindgen(js_namespace = composureExport)]
extern "C" {
    /// Puts text on the clipboard.
    pub fn copy(text: &str) -> Promise;

    /// Gives the bytes of a PNG of an SVG.
    pub fn png(svg: &str) -> Promise;

    /// Gives the bytes of one HTML file that holds the whole page, and opens on this link.
    #[wasm_bindgen(js_name = offlinePage)]
    pub fn offline_page(fragment: &str) -> Promise;
}

/// Calls `done` with the promise's value, or with nothing if the browser refused.
pub fn then(promise: Promise, done: Box<dyn FnOnce(Option<JsValue>)>) {
    spawn_local(async move { done(JsFuture::from(promise).await.ok()) });
}
