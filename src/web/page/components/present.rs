//! Presenting: keeping `?present` in the address, and the ways out.

use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

use crate::web::page::browser::address;
use crate::web::page::browser::dom::{closest, focus_soon};
use crate::web::page::hooks::{use_event, use_select};
use crate::web::page::state::{Action, asks_to_present, with_present};
use crate::web::page::store::{self, dispatch};

/// The button that ends presenting. It also listens for Escape, and keeps the address true.
#[component]
pub fn Presenter() -> Html {
    let presenting = use_select(|state| state.presenting);
    use_effect_with(presenting, |&presenting| {
        let query = address::query();
        if presenting != asks_to_present(&query) {
            let whole = address::base() + &with_present(&query, presenting) + &address::fragment();
            let history = gloo::utils::window().history();
            history
                .and_then(|all| all.replace_state_with_url(&JsValue::NULL, "", Some(&whole)))
                .ok();
            // The button that was pressed has gone.
            focus_soon(if presenting { ".tab" } else { ".toolbar .present" });
        }
    });
    use_event(None, "keydown", Callback::from(|event| leave_on_escape(&event)));
    html! {
        if presenting {
            <button type="button" class="quiet leave" title="Stop presenting (Escape)"
                onclick={|_| dispatch(Action::Present(false))}>{ "Stop presenting" }</button>
        }
    }
}

/// Escape first closes whatever else is open.
fn leave_on_escape(event: &Event) {
    let is_escape = event.dyn_ref::<KeyboardEvent>().is_some_and(|key| key.key() == "Escape");
    let is_taken = event.default_prevented()
        || closest(event, "input[type=text], input[type=search], textarea, dialog, .popover")
            .is_some();
    if is_escape && !is_taken && store::read(|state| state.presenting) {
        dispatch(Action::Present(false));
    }
}
