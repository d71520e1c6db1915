//! Requiring and forbidding services, and picking a set by hand.

use yew::prelude::*;

use super::constraints::toggles;
use super::parts::{body, group, progress, row, table, text};
use super::review;
use crate::draw::places;
use crate::network::words::number;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::button;
use crate::web::page::engine::jobs::{Examine, Listing};
use crate::web::page::hooks::{use_job, use_light, use_panel_job, use_select};
use crate::web::page::state::{Spotlight, State};
use crate::web::page::store;

/// Services listed. The search finds the others.
const LISTED: usize = 80;

#[component]
pub fn WhatIfPanel() -> Html {
    let (answer, is_solved) =
        use_select(|state| (state.solution.answer.clone(), state.is_solved()));
    let (search, selected, _) = use_select(|state| {
        (
            state.search.clone(),
            state.selected,
            state.revisions.latest(),
        )
    });
    let by_hand = use_state(|| None::<Vec<String>>);
    let picked = by_hand
        .as_ref()
        .map(|names| store::read(|state| places(&state.model, names)));
    let names = match &picked {
        Some(picked) => store::read(|state| {
            picked
                .iter()
                .map(|&s| state.name_of(s).to_owned())
                .collect()
        }),
        None => answer
            .as_ref()
            .map_or(Vec::new(), |answer| answer.services.clone()),
    };
    let outcome = use_panel_job(Some(Examine(names.clone())));
    let listing = use_job(Some(Listing(search)));
    use_light(picked.map(Spotlight::Services));

    let (setter, old) = (by_hand.setter(), names.clone());
    let flip = Callback::from(move |name: String| {
        let mut names = old.clone();
        names.retain(|other| *other != name);
        names.extend((names.len() == old.len()).then_some(name));
        setter.set(Some(names));
    });
    let relevant = (listing.output.as_deref().filter(|_| listing.is_current))
        .map_or(&[][..], |listed| &listed[0]);
    let picker = store::read(|state| picker(state, relevant, &names, &flip));

    let is_by_hand = by_hand.is_some();
    let (mut findings, mut ranking) = (Vec::new(), Html::default());
    if names.is_empty() && !is_by_hand && is_solved {
        findings.push(text(
            "sentence",
            "The answer holds no services. Tick some to try a set of your own.",
        ));
    } else if let Some(Some(review)) = outcome.output.as_deref() {
        store::read(|state| {
            findings = review::findings(state, review, is_by_hand, selected);
            ranking = review::ranking(state, review);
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
            body("ranking", is_current, vec![ranking]),
        ],
    )
}

/// The relevant services in the model's order, so that no row moves when it is used.
fn picker(state: &State, relevant: &[usize], names: &[String], flip: &Callback<String>) -> Html {
    let listed = &relevant[..relevant.len().min(LISTED)];
    let selected = state.selected.filter(|service| !listed.contains(service));
    let line = |service: usize| {
        let name = state.name_of(service).to_owned();
        let (checked, own) = (names.contains(&name), name.clone());
        let cells = vec![group("toggles", toggles(&name, &state.options).into())];
        let head = html! {
            <label><input type="checkbox" {checked} onchange={flip.reform(move |_| own.clone())} />{ name }</label>
        };
        row(
            if state.selected == Some(service) {
                "selected"
            } else {
                ""
            },
            head,
            cells,
        )
    };
    let mut rows: Vec<Html> = selected.iter().chain(listed).copied().map(line).collect();
    if relevant.len() > LISTED {
        let rest = number((relevant.len() - LISTED) as f64);
        rows.push(row(
            "quiet-row",
            format!("Search to find {rest} more").into(),
            Vec::new(),
        ));
    }
    table(
        "Services to pick",
        &["Pick a set by hand", "Tell the solver"],
        rows,
    )
}
