//! The seeded generators.

use yew::prelude::*;

use super::fields::{seed, text_field, whole_number};
use crate::examples::ICEBE_QUERIES;
use crate::model::limits;
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::controls::{Modal, field};
use crate::web::page::engine::jobs::Generate;
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

#[component]
pub fn GenerateDialog() -> Html {
    let error = use_state(String::new);
    let shape = use_state(|| false);
    let (refuse, is_icebe) = (error.setter(), *shape);
    let generate = Callback::from(move |()| match job(is_icebe) {
        Ok(job) => store::run(job, |model| dispatch(Action::open(model))),
        Err(cause) => refuse.set(cause),
    });
    let onchange = move |event: Event| shape.set(value_of(&event) == "icebe");
    html! {
        <Modal title="Generate a repository" submit={("Generate", generate)} error={String::clone(&error)}>
            <p>{ "Made-up services and probabilities, shaped like those of the paper's experiments. \
                  The same settings always give the same repository." }</p>
            { field("Shape", html! {
                <select {onchange}>
                    <option value="travel" selected={!is_icebe}>{ "Travel: 19 categories of rival services" }</option>
                    <option value="icebe" selected={is_icebe}>{ "ICEBE: short chains among many unneeded services" }</option>
                </select>
            }) }
            <div class="fields">
                { text_field("Services", "services", "300") }
                { text_field("Seed", "seed", "1") }
                if is_icebe {
                    { text_field("Inputs each", "inputs", "4") }
                    { text_field("Query", "query", "1") }
                }
            </div>
        </Modal>
    }
}

fn job(is_icebe: bool) -> Result<Generate, String> {
    let icebe = || {
        let inputs = whole_number("inputs", 1..=36)?;
        whole_number("query", 1..=ICEBE_QUERIES).map(|query| (inputs, query - 1))
    };
    Ok(Generate {
        services: whole_number("services", 1..=limits::SERVICES)?,
        seed: seed()?,
        icebe: is_icebe.then(icebe).transpose()?,
    })
}
