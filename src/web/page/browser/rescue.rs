//! Saving the model after a failure. `www/rescue.js` does it, since a trap ends all Rust code.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = composureRescue)]
extern "C" {
    #[wasm_bindgen(js_name = readModelWith)]
    fn read_model_with(model_file: &JsValue);

    /// Saves the model as a file, with no need of the engine.
    pub fn save();
}

/// Says where the model file comes from. If that gives none, the worker is asked for its copy.
pub fn prepare(model_file: fn() -> Option<String>) {
    read_model_with(&Closure::<dyn Fn() -> Option<String>>::new(model_file).into_js_value());
}
