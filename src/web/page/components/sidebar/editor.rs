//! One service's name, inputs and outputs. It covers the list, so the drawings stay in view.

use std::rc::Rc;

use yew::prelude::*;

use super::dependence::{CostAndCauses, Quorum};
use super::outputs::Outputs;
use crate::edit::{Edit, Number, check_name, set_inputs};
use crate::formats::clean_name;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::{
    Chips, Completion, Icon, NameField, NumberControl, button, icon,
};
use crate::web::page::components::service_commands::{change, insert};
use crate::web::page::engine::Follows;
use crate::web::page::engine::jobs::WarningOf;
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub index: usize,
}

#[component]
pub fn ServiceEditor(&Props { index }: &Props) -> Html {
    let structure = use_select(|state| state.revisions.of(Follows::Structure));
    let found = use_memo(structure, |_| {
        store::read(|state| {
            let service = state.model.services.get(index)?;
            Some((service.name.clone(), Rc::new(service.inputs.clone())))
        })
    });
    let warning = use_job(Some(WarningOf(index))).output;
    let Some((name, inputs)) = (*found).clone() else {
        return Html::default();
    };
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
    let change_inputs =
        move |inputs: Vec<String>| change(index, &|service| set_inputs(service, inputs.clone()));
    let close = move |_| {
        dispatch(Action::Select(Some(index)));
        focus_soon(".row.selected .service");
    };
    let duplicate = Callback::from(move |_| {
        if let Some(service) = store::read(|state| state.model.services.get(index).cloned()) {
            insert(index + 1, service);
        }
    });
    let delete = Callback::from(move |_| {
        dispatch(Action::Edit(Edit::Remove(index)));
        focus_soon("#add-service");
    });
    html! {
        <div class="editor" role="group" aria-label="Service editor">
            <button type="button" class="quiet back" onclick={close}>{ icon(Icon::Left) }{ "All services" }</button>
            <div class="title"><NameField label="Service name" value={name} completion={Completion::Nothing} commit={rename} /></div>
            <h3>{ "Availability" }</h3>
            <NumberControl number={Number::Availability(index)} />
            <h3>{ "Inputs" }<Quorum service={index} /></h3>
            <Chips noun="input" names={inputs} change={change_inputs} />
            <h3>{ "Outputs" }<small>{ "and how often each comes" }</small></h3>
            <Outputs service={index} />
            <CostAndCauses service={index} />
            <footer>{ button("Duplicate", duplicate) }{ button("Delete", delete) }</footer>
            if let Some(Some(warning)) = warning.as_deref() {
                <p class="warning">{ icon(Icon::Warning) }{ warning.to_string() }</p>
            }
        </div>
    }
}
