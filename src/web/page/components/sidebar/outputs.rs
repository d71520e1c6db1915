//! A service's outputs, in its editor.

use yew::prelude::*;

use crate::edit::{Number, check_name};
use crate::formats::{clean_name, split_names};
use crate::model::{Output, Probability};
use crate::web::page::components::controls::{Icon, NameField, NumberControl, icon_button};
use crate::web::page::components::service_commands::change;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub service: usize,
    pub outputs: Vec<Output>,
}

#[component]
pub fn Outputs(props: &Props) -> Html {
    let service = props.service;
    let row = |(place, output): (usize, &Output)| {
        let mut others = props.outputs.clone();
        others.remove(place);
        let rename = move |text: String| {
            let name = clean_name(&text);
            check_name(&name, others.iter().map(|other| &other.name))?;
            change(service, &|service| {
                if let Some(output) = service.outputs.get_mut(place) {
                    output.name.clone_from(&name);
                }
            });
            Ok(())
        };
        let name = output.name.clone();
        let remove = Callback::from(move |_| {
            change(service, &|service| {
                service.outputs.retain(|o| o.name != name);
            });
        });
        html! {
            <div class="output-row">
                <NameField label={format!("Rename output {}", output.name)} value={output.name.clone()} commit={rename} />
                <NumberControl number={Number::Output(service, place)} />
                { icon_button(Icon::Close, &format!("Remove output {}", output.name), remove) }
            </div>
        }
    };
    let add = move |text: String| {
        change(service, &|service| {
            for name in split_names(&text) {
                if service.outputs.iter().all(|output| output.name != name) {
                    service.outputs.push(Output::new(name, Probability::ONE));
                }
            }
        });
        Ok(())
    };
    html! {
        <>
            <>{ for props.outputs.iter().enumerate().map(row) }</>
            <div class="chips"><NameField label="Add output" placeholder="Add…" commit={add} /></div>
        </>
    }
}
