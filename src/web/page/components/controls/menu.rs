//! A button that folds out a list of commands.

use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Icon, icon};
use crate::web::page::browser::dom;
use crate::web::page::components::flag;
use crate::web::page::hooks::use_dismiss;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Shown in place of the label.
    #[prop_or_default]
    pub icon: Option<Icon>,
    pub children: Html,
}

#[component]
pub fn Menu(props: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let (menu, opener) = (use_node_ref(), use_node_ref());
    let close = {
        let (is_open, opener) = (is_open.setter(), opener.clone());
        Callback::from(move |refocus: bool| {
            is_open.set(false);
            if let (true, Some(opener)) = (refocus, opener.cast::<HtmlElement>()) {
                opener.focus().ok();
            }
        })
    };
    use_dismiss(&menu, close.clone());
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div class="menu" ref={menu} onkeydown={|event| step(&event)}>
            <button type="button" class="quiet" ref={opener} aria-expanded={flag(*is_open)}
                aria-label={props.icon.map(|_| props.label)} onclick={toggle}>
                if props.icon.is_none() { { props.label } }
                { icon(props.icon.unwrap_or(Icon::Down)) }
            </button>
            if *is_open {
                <div class="items" onclick={close.reform(|_| true)}>{ props.children.clone() }</div>
            }
        </div>
    }
}

/// A command, with a line of explanation unless `hint` is empty.
pub fn menu_item(label: &'static str, hint: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" {onclick}>
            <span>{ label }</span>
            if !hint.is_empty() { <small>{ hint }</small> }
        </button>
    }
}

/// Moves the focus with the arrow keys.
fn step(event: &KeyboardEvent) {
    dom::focus(match event.key().as_str() {
        "ArrowDown" => ".menu :focus ~ button, .menu > :focus + .items > button",
        "ArrowUp" => ".menu button:has(+ :focus), .menu button:has(+ hr + :focus)",
        _ => return,
    });
    event.prevent_default();
}
