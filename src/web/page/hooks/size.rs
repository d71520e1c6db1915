//! Following an element's size.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// An element's width and height: `None` until it is measured, and zero while it is hidden.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<[f32; 2]> {
    let size = use_state_eq(|| None);
    let set = size.setter();
    use_effect_with(node.clone(), move |node| {
        let element: Element = node.cast().unwrap_throw();
        let measured = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            let size = [measured.client_width(), measured.client_height()];
            set.set(Some(size.map(|length| length as f32)));
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).unwrap_throw();
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop(measure);
        }
    });
    *size
}
