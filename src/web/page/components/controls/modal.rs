//! The frame of every dialog.

use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

use super::button;
use crate::web::page::components::act;
use crate::web::page::state::Action;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: &'static str,
    /// The main button's label, and what it does. The dialog stays open
    /// until an action closes it. Without this, there is only "Done".
    #[prop_or_default]
    pub submit: Option<(&'static str, Callback<()>)>,
    /// Why the last submission was refused.
    #[prop_or_default]
    pub error: String,
    pub children: Html,
}

#[component]
pub fn Modal(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            dialog.show_modal().ok();
        }
        move || {
            if let Some(opener) = opener {
                opener.unchecked_into::<HtmlElement>().focus().ok();
            }
        }
    });
    let close = || Action::ShowDialog(None);
    let submit = props.submit.clone();
    // On the button, which Enter in a field also clicks, because a sandbox lets no form submit.
    let onclick = move |event: MouseEvent| {
        event.prevent_default();
        if let Some((_, submit)) = &submit {
            submit.emit(());
        }
    };
    html! {
        <dialog ref={node} aria-labelledby="dialog-title" onclose={act(close)}>
            <form onsubmit={|event: SubmitEvent| event.prevent_default()}>
                <h2 id="dialog-title">{ props.title }</h2>
                { props.children.clone() }
                if !props.error.is_empty() { <p class="error" role="alert">{ &props.error }</p> }
                <footer>
                    if let Some((label, _)) = props.submit {
                        { button("Cancel", act(close)) }
                        <button class="button primary" {onclick}>{ label }</button>
                    } else {
                        { button("Done", act(close)) }
                    }
                </footer>
            </form>
        </dialog>
    }
}

/// A control with its label above it.
pub fn field(label: &'static str, control: Html) -> Html {
    html! { <label class="field"><span>{ label }</span>{ control }</label> }
}
