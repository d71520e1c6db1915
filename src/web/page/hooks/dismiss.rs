//! Closing a menu or a popover.

use wasm_bindgen::JsCast;
use web_sys::Node;
use yew::prelude::*;

use super::use_event;

/// Calls `close` on a press or on focus outside a node, and with `true` on Escape inside it.
#[hook]
pub fn use_dismiss(node: &NodeRef, close: Callback<bool>) {
    let (inside, on_escape) = (node.clone(), close.clone());
    let outside = Callback::from(move |event: Event| {
        let target = event.target_dyn_into::<Node>();
        if (inside.get()).is_some_and(|node| !node.contains(target.as_ref())) {
            close.emit(false);
        }
    });
    let escape = Callback::from(move |event: Event| {
        if (event.dyn_ref::<KeyboardEvent>()).is_some_and(|event| event.key() == "Escape") {
            on_escape.emit(true);
        }
    });
    use_event(None, "pointerdown", outside.clone());
    use_event(None, "focusin", outside);
    use_event(Some(node), "keydown", escape);
}
