//! Pasting a table or a model.

use yew::prelude::*;

use crate::web::page::browser::dom::dialog_value;
use crate::web::page::components::controls::{Modal, field};
use crate::web::page::opening::open_text;

const SAMPLE: &str = "Service, Inputs, Outputs, Output probabilities, Availability
Search, City; Date, Flight, 0.99, 0.95
Book, Flight; Card, Ticket, 1, 90%";

#[component]
pub fn PasteDialog() -> Html {
    let error = use_state(String::new);
    let refuse = error.setter();
    let open = Callback::from(move |()| {
        let refuse = refuse.clone();
        open_text(dialog_value("text"), move |cause| refuse.set(cause));
    });
    html! {
        <Modal title="Paste a table" submit={("Open", open)} error={String::clone(&error)}>
            <p>{ "Copy cells from a spreadsheet, with their header. The two columns of \
                  probabilities may be left out. Text, JSON and XML work too." }</p>
            { field("Table", html! {
                <textarea name="text" class="code" rows="9" wrap="off" spellcheck="false" placeholder={SAMPLE} />
            }) }
        </Modal>
    }
}
