//! What a service's editor has beyond the paper's model: a quorum, a cost and shared causes.

use std::rc::Rc;

use yew::prelude::*;

use crate::edit::put_on_causes;
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::controls::{Chips, Completion, CostControl};
use crate::web::page::components::service_commands::change;
use crate::web::page::hooks::use_select;
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

/// The largest quorum offered. The Text view takes any.
const OFFERED: usize = 100;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub service: usize,
}

/// Says how many inputs it takes to run, as a choice if there are several.
#[component]
pub fn Quorum(&Props { service }: &Props) -> Html {
    let found = use_select(move |state| {
        state.model.services.get(service).map(|own| (own.inputs.len(), own.at_least))
    });
    let Some((inputs @ 2.., at_least)) = found else {
        return html! { <small>{ "it runs only when all are there" }</small> };
    };
    let at_least = at_least.filter(|&quorum| quorum < inputs);
    let onchange = move |event: Event| {
        let quorum = value_of(&event).parse().ok();
        change(service, &|service| service.at_least = quorum);
    };
    let quorums = (1..inputs.min(OFFERED)).chain(at_least.filter(|&quorum| quorum >= OFFERED));
    html! {
        <small>
            { "it runs on " }
            <select aria-label="Inputs that it needs" {onchange}>
                for quorum in [None].into_iter().chain(quorums.map(Some)) {
                    // Made anew for each choice, because one that the user has touched ignores `selected`.
                    <option key={format!("{at_least:?} {quorum:?}")} selected={quorum == at_least}
                        value={quorum.map_or(String::new(), |quorum| quorum.to_string())}>
                        { quorum.map_or("all".into(), |quorum| format!("any {quorum}")) }
                    </option>
                }
            </select>
            { " of them" }
        </small>
    }
}

/// Folded away in a model that has neither costs nor causes.
#[component]
pub fn CostAndCauses(&Props { service }: &Props) -> Html {
    let is_wanted = *use_memo((), |()| {
        store::read(|state| state.scales.has_costs || !state.model.causes.is_empty())
    });
    let unit = use_select(|state| state.model.unit.clone());
    let causes = use_select(move |state| {
        state.model.services.get(service).map(|own| own.causes.clone()).unwrap_or_default()
    });
    let change = move |names| {
        if let Some(edit) = store::read(|state| put_on_causes(&state.model, service, names)) {
            dispatch(Action::Edit(edit));
        }
    };
    let fields = html! {
        <>
            <h3>{ "Cost" }<small>{ unit }</small></h3>
            <CostControl {service} />
            <h3>{ "Shared causes" }<small>{ "it is down whenever one of them is" }</small></h3>
            <Chips noun="cause" names={Rc::new(causes)} completion={Completion::Causes} {change} />
        </>
    };
    if is_wanted {
        return fields;
    }
    html! { <details><summary>{ "Cost and shared causes" }</summary>{ fields }</details> }
}
