//! The model's title, notes and subtypes.

use yew::prelude::*;

use super::subtypes::Subtypes;
use crate::edit::Edit;
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Modal, button, field};
use crate::web::page::state::{Action, Dialog};
use crate::web::page::store::{self, dispatch};

#[component]
pub fn DetailsDialog() -> Html {
    let (title, notes) =
        store::read(|state| (state.model.title.clone(), state.model.notes.clone()));
    // On blur too, because Escape closes the dialog without a change event.
    let set = |edit: fn(String) -> Edit| {
        Callback::from(move |event: Event| {
            dispatch(Action::Edit(edit(value_of(&event).trim().into())));
        })
    };
    let (set_title, set_notes) = (set(Edit::Title), set(Edit::Notes));
    html! {
        <Modal title="About this model">
            { field("Title", html! {
                <input type="text" value={title} onblur={set_title.reform(Into::into)} onchange={set_title} />
            }) }
            { field("Notes", html! { <textarea rows="3" value={notes} onblur={set_notes.reform(Into::into)} /> }) }
            <Subtypes />
            <h3>{ "Probabilities" }</h3>
            <p>{ button("Fill in probabilities…", act(|| Action::ShowDialog(Some(Dialog::Fill)))) }</p>
        </Modal>
    }
}
