//! Listening to events that Yew's attributes cannot reach or cancel.

use gloo::events::{EventListener, EventListenerOptions};
use web_sys::EventTarget;
use yew::prelude::*;

/// Listens on a node, or with `None` on the window, while the component is mounted.
#[hook]
pub fn use_event(node: Option<&NodeRef>, name: &'static str, handle: Callback<Event>) {
    let latest = use_mut_ref(Callback::noop);
    latest.replace(handle);
    use_effect_with(node.cloned(), move |node| {
        let target: Option<EventTarget> = match node {
            Some(node) => node.get().map(Into::into),
            None => Some(gloo::utils::window().into()),
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listener = target.map(|target| {
            EventListener::new_with_options(&target, name, options, move |event| {
                let handle = latest.borrow().clone();
                handle.emit(event.clone());
            })
        });
        move || drop(listener)
    });
}
