//! One service's name, inputs and outputs. It covers the list, so the drawings stay in view.

use std::rc::Rc;

use yew::prelude::*;

use super::outputs::Outputs;
use crate::edit::{Edit, Number, check_name};
use crate::formats::clean_name;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::{Chips, Icon, NameField, NumberControl, button, icon};
use crate::web::page::components::service_commands::{change, insert};
use crate::web::page::engine::jobs::Warnings;
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub index: usize,
}

#[component]
pub fn ServiceEditor(&Props { index }: &Props) -> Html {
    let service = use_select(move |state| state.model.services.get(index).cloned());
    let warnings = use_job(Some(Warnings)).output;
    let Some(service) = service else {
        return Html::default();
    };
    let warning = warnings.iter().flat_map(|all| &all.0).find(|w| w.service() == Some(index));
    let rename = move |text: String| {
        let name = clean_name(&text);
        store::read(|state| {
            let others =
                state.model.services.iter().enumerate().filter(|&(other, _)| other != index);
            check_name(&name, others.map(|(_, service)| &service.name))
        })?;
        change(index, &|service| service.name.clone_from(&name));
        Ok(())
    };
    let set_inputs =
        move |inputs: Vec<String>| change(index, &|service| service.inputs.clone_from(&inputs));
    let close = move |_| {
        dispatch(Action::Select(Some(index)));
        focus_soon(".row.selected .service");
    };
    let duplicate = {
        let service = service.clone();
        Callback::from(move |_| insert(index + 1, service.clone()))
    };
    let delete = Callback::from(move |_| {
        dispatch(Action::Edit(Edit::Remove(index)));
        focus_soon("#add-service");
    });
    html! {
        <div class="editor" role="group" aria-label="Service editor">
            <button type="button" class="quiet back" onclick={close}>{ icon(Icon::Left) }{ "All services" }</button>
            <div class="title"><NameField label="Service name" value={service.name} completes=false commit={rename} /></div>
            <h3>{ "Availability" }</h3>
            <NumberControl number={Number::Availability(index)} />
            <h3>{ "Inputs" }<small>{ "it runs only when all are there" }</small></h3>
            <Chips noun="input" names={Rc::new(service.inputs)} change={set_inputs} />
            <h3>{ "Outputs" }<small>{ "and how often each comes" }</small></h3>
            <Outputs service={index} outputs={service.outputs} />
            <footer>{ button("Duplicate", duplicate) }{ button("Delete", delete) }</footer>
            if let Some(warning) = warning {
                <p class="warning">{ icon(Icon::Warning) }{ warning.to_string() }</p>
            }
        </div>
    }
}
