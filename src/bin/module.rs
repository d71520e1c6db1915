//! The exports of the JavaScript module. `npm/index.d.ts` documents them.
#![allow(missing_docs, clippy::missing_errors_doc)]

use composure::internals::api;
use wasm_bindgen::prelude::{JsError, JsValue, wasm_bindgen};

#[wasm_bindgen]
pub fn solve(model: &JsValue, options: &JsValue) -> Result<JsValue, JsError> {
    api::solve(model, options)
}

#[wasm_bindgen]
pub fn probability(model: &JsValue, options: &JsValue) -> Result<JsValue, JsError> {
    api::probability(model, options)
}

#[wasm_bindgen]
pub fn draw(model: &JsValue, options: &JsValue) -> Result<String, JsError> {
    api::draw(model, options)
}

#[wasm_bindgen]
pub fn read(files: JsValue, options: &JsValue) -> Result<JsValue, JsError> {
    api::read(files, options)
}

#[wasm_bindgen(js_name = tradeOff)]
pub fn trade_off(model: &JsValue, options: &JsValue) -> Result<JsValue, JsError> {
    api::trade_off(model, options)
}

#[wasm_bindgen]
pub fn link(model: &JsValue, options: &JsValue) -> Result<String, JsError> {
    api::link(model, options)
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(link: &JsValue) -> Result<JsValue, JsError> {
    api::read_link(link)
}

fn main() {}
