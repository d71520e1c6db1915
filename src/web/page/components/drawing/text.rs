//! A drawing as sentences, for a screen reader or for anyone.

use yew::prelude::*;

use crate::web::page::hooks::{Drawn, use_select};
use crate::web::page::store;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub drawn: Drawn,
    pub title: &'static str,
}

#[component]
pub fn TextForm(Props { drawn, title }: &Props) -> Html {
    let (answer, _) = use_select(|state| (state.solution.answer.clone(), state.revisions.latest()));
    let is_stale = use_select(|state| !state.is_solved()) || drawn.is_stale;
    let sentences = use_mut_ref(Vec::new);
    if !drawn.is_stale {
        sentences
            .replace(store::read(|state| drawn.scene.describe(&state.model, answer.as_deref())));
    }
    html! {
        <ul class={classes!("text-form", is_stale.then_some("stale"))} tabindex="0" aria-label={format!("{title} as text")}>
            for sentence in sentences.borrow().iter() { <li>{ sentence }</li> }
        </ul>
    }
}
