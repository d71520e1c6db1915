//! Text to copy.

use yew::prelude::*;

use super::field;
use crate::web::page::browser::{dom, export};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Empty while it is being written.
    pub text: AttrValue,
    /// Shown beside the button until that is pressed.
    pub hint: String,
}

#[component]
pub fn CopyField(Props { label, text, hint }: &Props) -> Html {
    // The text that was last offered to the clipboard, and whether it was taken.
    let tried = use_state(|| None::<(AttrValue, bool)>);
    let status = match &*tried {
        Some((tried, true)) if tried == text => "Copied.",
        Some((tried, false)) if tried == text => {
            "The browser refused to copy. The text is selected: copy it yourself."
        }
        _ => "",
    };
    // The text may arrive after the focus.
    use_effect_with(text.clone(), |_| dom::select(".copy textarea:focus"));
    let copied = text.clone();
    let copy = move |_| {
        let (tried, text) = (tried.setter(), copied.clone());
        let done = move |outcome: Option<_>| {
            if outcome.is_none() {
                dom::focus(".copy textarea");
            }
            tried.set(Some((text, outcome.is_some())));
        };
        export::then(export::copy(&copied), Box::new(done));
    };
    html! {
        <div class="copy">
            { field(label, html! {
                <textarea class="code" rows="3" readonly=true spellcheck="false" value={text}
                    onfocus={|_| dom::select(".copy textarea")} />
            }) }
            <button type="button" class="button primary" disabled={text.is_empty()} onclick={copy}>{ "Copy" }</button>
            <p role="status">{ status }</p>
            <p class="hint">{ hint }</p>
        </div>
    }
}
