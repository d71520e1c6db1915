//! A drawing as sentences, for a screen reader or for anyone.

use yew::prelude::*;

use crate::draw::Scene;
use crate::web::page::hooks::use_select;
use crate::web::page::state::Shared;
use crate::web::page::store;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
    pub title: &'static str,
}

#[component]
pub fn TextForm(Props { scene, title }: &Props) -> Html {
    let (answer, _) = use_select(|state| (state.solution.answer.clone(), state.revisions.latest()));
    let sentences = store::read(|state| scene.describe(&state.model, answer.as_deref()));
    html! {
        <ul class="text-form" tabindex="0" aria-label={format!("{title} as text")}>
            for sentence in sentences { <li>{ sentence }</li> }
        </ul>
    }
}
