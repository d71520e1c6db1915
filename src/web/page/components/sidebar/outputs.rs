//! A service's outputs, in its editor.

use yew::prelude::*;

use crate::edit::{Number, check_name, new_names};
use crate::formats::clean_name;
use crate::model::{Output, Probability};
use crate::web::page::components::controls::{Icon, NameField, NumberControl, icon_button};
use crate::web::page::components::service_commands::change;
use crate::web::page::hooks::use_select;
use crate::web::page::store;
use crate::words::number;

/// Outputs shown at a time.
const PAGE: usize = 50;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub service: usize,
}

#[component]
pub fn Outputs(&Props { service }: &Props) -> Html {
    let page = use_state_eq(|| 0);
    let asked = *page;
    let (count, first, names) = use_select(move |state| {
        let outputs = state.model.services.get(service).map_or(&[][..], |own| &own.outputs);
        let first = asked.min(outputs.len().saturating_sub(1) / PAGE) * PAGE;
        let names = outputs[first..].iter().take(PAGE).map(|output| output.name.clone());
        (outputs.len(), first, names.collect::<Vec<_>>())
    });
    let turn = |to: usize| {
        let page = page.setter();
        Callback::from(move |_| page.set(to))
    };
    let (before, after) = (turn((first / PAGE).saturating_sub(1)), turn(first / PAGE + 1));
    let [from, to, all] = [first + 1, first + names.len(), count].map(|n| number(n as f64));
    let add = move |text: String| {
        change(service, &|service| {
            let names = new_names(&text, service.outputs.iter().map(|output| &output.name));
            service
                .outputs
                .extend(names.into_iter().map(|name| Output::new(name, Probability::ONE)));
        });
        // The last page, where the new ones are.
        page.set(usize::MAX);
        Ok(())
    };
    html! {
        <>
            if count > PAGE {
                <div class="pages">
                    { icon_button(Icon::Left, "Earlier outputs", before) }
                    <span role="status">{ format!("{from} to {to} of {all}") }</span>
                    { icon_button(Icon::Right, "Later outputs", after) }
                </div>
            }
            <>{ for (first..).zip(names).map(|(place, name)| row(service, place, &name)) }</>
            <div class="chips"><NameField label="Add output" placeholder="Add…" commit={add} /></div>
        </>
    }
}

fn row(service: usize, place: usize, name: &str) -> Html {
    let rename = move |text: String| {
        let name = clean_name(&text);
        store::read(|state| {
            let outputs = state.model.services.get(service).into_iter().flat_map(|s| &s.outputs);
            let others = outputs.enumerate().filter(|&(other, _)| other != place);
            check_name(&name, others.map(|(_, output)| &output.name))
        })?;
        change(service, &|service| {
            if let Some(output) = service.outputs.get_mut(place) {
                output.name.clone_from(&name);
            }
        });
        Ok(())
    };
    let removed = name.to_owned();
    let remove = Callback::from(move |_| {
        change(service, &|service| service.outputs.retain(|output| output.name != removed));
    });
    html! {
        <div class="output-row">
            <NameField label={format!("Rename output {name}")} value={name.to_owned()} commit={rename} />
            <NumberControl number={Number::Output(service, place)} />
            { icon_button(Icon::Close, &format!("Remove output {name}"), remove) }
        </div>
    }
}
