//! The address of the page.

use wasm_bindgen::JsValue;

use super::dom;

/// All of the address.
pub fn whole() -> String {
    gloo::utils::window().location().href().unwrap_or_default()
}

/// The address without its query and its fragment.
pub fn base() -> String {
    whole().split(['?', '#']).next().unwrap_or_default().into()
}

/// The query, with its `?`.
pub fn query() -> String {
    gloo::utils::window().location().search().unwrap_or_default()
}

/// The fragment, with its `#`.
pub fn fragment() -> String {
    gloo::utils::window().location().hash().unwrap_or_default()
}

/// The link that an offline copy was saved with.
pub fn bundled() -> Option<String> {
    dom::find("[data-link]")?.get_attribute("data-link")
}

/// Whether the address means nothing on another computer.
pub fn is_local() -> bool {
    let host = gloo::utils::window().location().hostname();
    matches!(host.as_deref(), Ok("" | "localhost" | "127.0.0.1" | "[::1]"))
}

/// Sets or removes the fragment, without a new entry in the history. Returns whether the browser
/// allowed it.
pub fn replace_fragment(fragment: Option<&str>) -> bool {
    let mut address = base() + &query();
    address.extend(fragment.into_iter().flat_map(|fragment| ["#", fragment]));
    let history = gloo::utils::window().history();
    history
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address)))
        .is_ok()
}

/// Opens an address in a new tab, and returns whether the browser allowed it.
pub fn open_tab(address: &str) -> bool {
    let tab = gloo::utils::window().open_with_url_and_target(address, "_blank");
    let tab = tab.ok().flatten();
    tab.map(|tab| tab.set_opener(&JsValue::NULL)).is_some()
}
