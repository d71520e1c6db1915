//! Check boxes and radio buttons.

use yew::prelude::*;

pub fn checkbox(label: &str, checked: bool, onchange: Callback<Event>) -> Html {
    choice("checkbox", label, checked, onchange)
}

/// One of the radio buttons of a dialog, which has at most one group of them.
pub fn radio(label: &str, checked: bool, onchange: Callback<Event>) -> Html {
    choice("radio", label, checked, onchange)
}

fn choice(kind: &'static str, label: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label class="choice"><input type={kind} name={kind} {checked} {onchange} />{ label }</label> }
}
