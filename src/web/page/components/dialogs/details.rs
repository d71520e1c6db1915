//! The model's title, notes, subtypes, causes and unit of cost.

use std::rc::Rc;

use yew::prelude::*;

use super::subtypes::Subtypes;
use crate::edit::{Edit, name_causes};
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Chips, Completion, Modal, button, field};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Dialog};
use crate::web::page::store::{self, dispatch};

#[component]
pub fn DetailsDialog() -> Html {
    // Escape closes the dialog without a blur.
    use_effect_with((), |()| || dispatch(Action::Settle));
    // Nothing renders this again, so the fields keep what is typed, blanks and all.
    let [title, notes, unit] = store::read(|state| {
        [&state.model.title, &state.model.notes, &state.model.unit].map(String::clone)
    });
    let has_costs = store::read(|state| state.scales.has_costs) || !unit.is_empty();
    // With each key, so that a reload loses nothing.
    let set = |edit: fn(String) -> Edit| {
        move |event: InputEvent| dispatch(Action::Adjust(edit(value_of(&event).trim().into())))
    };
    let onblur = act(|| Action::Settle);
    html! {
        <Modal title="About this model">
            { field("Title", html! { <input type="text" value={title} oninput={set(Edit::Title)} onblur={&onblur} /> }) }
            { field("Notes", html! { <textarea rows="3" value={notes} oninput={set(Edit::Notes)} onblur={&onblur} /> }) }
            if has_costs {
                { field("Unit of cost", html! {
                    <input type="text" placeholder="€ a month" value={unit} oninput={set(Edit::Unit)} {onblur} />
                }) }
            }
            <Subtypes />
            <Causes />
            <h3>{ "Probabilities" }</h3>
            <p>{ button("Fill in probabilities…", act(|| Action::ShowDialog(Some(Dialog::Fill)))) }</p>
        </Modal>
    }
}

#[component]
fn Causes() -> Html {
    let names = use_select(|state| {
        Rc::new(state.model.causes.iter().map(|cause| cause.name.clone()).collect::<Vec<_>>())
    });
    let change = |names: Vec<String>| {
        dispatch(Action::Edit(store::read(|state| name_causes(&state.model, &names))));
    };
    html! {
        <>
            <h3>{ "Shared causes" }</h3>
            <p class="hint">{ "A zone, a provider or a cable that takes several services down at once. Put a service on it in its editor." }</p>
            <Chips noun="cause of the model" {names} completion={Completion::Nothing} {change} />
        </>
    }
}
