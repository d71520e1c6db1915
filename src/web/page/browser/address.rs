//! The address of the page.

use js_sys::Reflect;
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
    query_and_fragment().0
}

/// The fragment, with its `#`.
pub fn fragment() -> String {
    query_and_fragment().1
}

fn query_and_fragment() -> (String, String) {
    let location = gloo::utils::window().location();
    unescape_link(location.search().unwrap_or_default(), location.hash().unwrap_or_default())
}

/// Some mail and course systems escape the `#` of a link, once or twice. That leaves the model in
/// the query, perhaps before settings of their own.
fn unescape_link(query: String, fragment: String) -> (String, String) {
    let split = ["%23v", "%2523v"].iter().find_map(|mark| query.split_once(mark));
    match split.filter(|(_, link)| link.starts_with(|c: char| c.is_ascii_digit())) {
        Some((settings, link)) => {
            let (link, added) = link.split_at(link.find('&').unwrap_or(link.len()));
            let escapes = [("%25", "%"), ("%26", "&"), ("%3D", "=")];
            let settings = (escapes.iter())
                .fold(settings.to_owned(), |settings, (escape, sign)| {
                    settings.replace(escape, sign)
                });
            let is_anchor = !fragment.starts_with("#v");
            (settings + added, if is_anchor { format!("#v{link}") } else { fragment })
        }
        None => (query, fragment),
    }
}

/// The link that an offline copy was saved with.
pub fn bundled() -> Option<String> {
    dom::find("[data-link]")?.get_attribute("data-link")
}

/// Whether the user came to this address again, by Reload or Back, rather than opening it.
pub fn is_revisited() -> bool {
    let performance = gloo::utils::window().performance();
    let visit = performance.map(|performance| performance.get_entries_by_type("navigation").get(0));
    let kind = visit.and_then(|visit| Reflect::get(&visit, &"type".into()).ok()?.as_string());
    matches!(kind.as_deref(), Some("reload" | "back_forward"))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_escaped_link_is_moved_back_to_the_fragment() {
        for (address, expected) in [
            (("?embed%23v1.AB", ""), ("?embed", "#v1.AB")),
            (
                ("?embed%26show%3Dhyper%23v2.AB&from=mail", ""),
                ("?embed&show=hyper&from=mail", "#v2.AB"),
            ),
            (
                ("?embed%2526edit%253Dstructure%2523v1.AB", "#top"),
                ("?embed&edit=structure", "#v1.AB"),
            ),
            (("?embed%23v1.AB", "#v1.CD"), ("?embed", "#v1.CD")),
            (("?tag=%23vacation", "#v1.CD"), ("?tag=%23vacation", "#v1.CD")),
        ] {
            let (query, fragment) = unescape_link(address.0.into(), address.1.into());
            assert_eq!((&*query, &*fragment), expected);
        }
    }
}
