//! Requiring and forbidding services, and picking a set by hand.

use yew::prelude::*;

use super::parts::{body, group, progress, text};
use super::picker::Picker;
use super::{ranking, review};
use crate::draw::places;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::button;
use crate::web::page::engine::jobs::Examine;
use crate::web::page::hooks::{use_light, use_panel_job, use_select};
use crate::web::page::state::Spotlight;
use crate::web::page::store;

#[component]
pub fn WhatIfPanel() -> Html {
    let (answer, is_solved) =
        use_select(|state| (state.solution.answer.clone(), state.is_solved()));
    let (selected, _) = use_select(|state| (state.selected, state.down.clone()));
    let by_hand = use_state(|| None::<Vec<String>>);
    let picked = by_hand.as_ref().map(|names| store::read(|state| places(&state.model, names)));
    let names = match &picked {
        Some(picked) => {
            store::read(|state| picked.iter().map(|&s| state.name_of(s).to_owned()).collect())
        }
        None => answer.as_ref().map_or(Vec::new(), |answer| answer.services.clone()),
    };
    let outcome = use_panel_job(Some(Examine(names.clone())));
    use_light(picked.map(Spotlight::Services));

    let picker = html! { <Picker names={names.clone()} pick={by_hand.setter()} /> };
    let is_by_hand = by_hand.is_some();
    let (mut findings, mut ranked) = (Vec::new(), Html::default());
    if names.is_empty() && !is_by_hand && is_solved {
        findings.push(text(
            "sentence",
            "The answer holds no services. Tick some to try a set of your own.",
        ));
    } else if let Some(Some(review)) = outcome.output.as_deref() {
        store::read(|state| {
            findings = review::findings(state, review, is_by_hand, selected);
            ranked = ranking::ranking(state, review);
        });
    }
    if is_by_hand {
        let back = Callback::from(move |_| {
            by_hand.set(None);
            focus_soon(".panel");
        });
        findings.insert(findings.len().min(1), button("Back to the answer", back));
    }
    findings.push(progress(&outcome));
    let is_current = outcome.is_current && is_solved;
    group(
        "what-if",
        vec![
            body("findings", is_current, findings),
            picker,
            body("ranking", is_current, vec![ranked]),
        ],
    )
}
