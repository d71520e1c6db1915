//! Small things done to elements.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use crate::formats::parse_float;

/// The text in the `input`, `textarea` or `select` that an event came from.
pub fn value_of(event: &Event) -> String {
    // All three have a `value`, and the call is by name.
    (event.target())
        .map_or(String::new(), |field| field.unchecked_into::<HtmlInputElement>().value())
}

/// The nearest element around an event's target that matches a selector.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.closest(selector).ok()?
}

/// Whether an event belongs to a text field or a dialog, and so is no shortcut.
pub fn is_for_a_field(event: &Event) -> bool {
    closest(event, "input:not([type=range], [type=file]), textarea, dialog").is_some()
}

/// Keeps the keys that belong to an input method, such as the Enter that picks a word, from every
/// listener of the page.
pub fn hide_composing_keys() {
    /// Safari ends the composition before it reports the key, and then only this code tells.
    const INPUT_METHOD: u32 = 229;
    let first = EventListenerOptions::run_in_capture_phase();
    EventListener::new_with_options(&gloo::utils::window(), "keydown", first, |event| {
        let is_composing =
            |key: &KeyboardEvent| key.is_composing() || key.key_code() == INPUT_METHOD;
        if event.dyn_ref().is_some_and(is_composing) {
            event.stop_immediate_propagation();
        }
    })
    .forget();
}

/// The first element of the page that matches a selector.
pub fn find(selector: &str) -> Option<HtmlElement> {
    let element = gloo::utils::document().query_selector(selector).ok()??;
    element.dyn_into().ok()
}

/// Gives the focus to the first match of a selector, and selects its text if it has any.
pub fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        element.focus().ok();
        if let Some(input) = element.dyn_ref::<HtmlInputElement>() {
            input.select();
        }
    }
}

/// Scrolls to the first match of a selector, gives it the focus, and has the style sheet pulse it.
pub fn point_at(selector: &str) {
    const PULSE_MS: u32 = 1500;
    if let Some(element) = find(selector) {
        element.focus().ok();
        element.set_attribute("data-pulse", "").ok();
        let end = move || drop(element.remove_attribute("data-pulse"));
        gloo::timers::callback::Timeout::new(PULSE_MS, end).forget();
    }
}

/// Selects the text in the first `input` or `textarea` that matches a selector.
pub fn select(selector: &str) {
    if let Some(field) = find(selector) {
        field.unchecked_into::<HtmlInputElement>().select();
    }
}

/// Does [`focus`] once the page has rendered what was just dispatched.
pub fn focus_soon(selector: &'static str) {
    gloo::timers::callback::Timeout::new(0, || focus(selector)).forget();
}

/// The text in the open dialog's field with this `name`, or nothing if it has no such field.
pub fn dialog_value(name: &str) -> String {
    let field = find(&format!("dialog [name={name}]"));
    field.map_or(String::new(), |field| field.unchecked_into::<HtmlInputElement>().value())
}

/// The length in a custom property of the style sheet.
pub fn css_pixels(property: &str) -> Option<f64> {
    let root = gloo::utils::document_element();
    let style = gloo::utils::window().get_computed_style(&root).ok()??;
    let value = style.get_property_value(property).ok()?;
    parse_float(value.trim().strip_suffix("px")?)
}
