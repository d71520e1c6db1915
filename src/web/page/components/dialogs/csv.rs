//! Saving as CSV, after saying what that leaves out.

use yew::prelude::*;

use crate::web::page::browser::files::download;
use crate::web::page::components::controls::Modal;
use crate::web::page::engine::jobs::ToCsv;
use crate::web::page::hooks::use_job;
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

#[component]
pub fn CsvDialog() -> Html {
    let Some(table) = use_job(Some(ToCsv)).output else {
        return Html::default();
    };
    let saved = table.clone();
    let save = Callback::from(move |()| {
        store::read(|state| download(&state.model.title, "csv", "text/csv", saved.0.as_bytes()));
        dispatch(Action::ShowDialog(None));
    });
    html! {
        <Modal title="Save as CSV" submit={("Save CSV", save)}>
            <p>{ "The table holds each service with its inputs, outputs and numbers." }</p>
            if !table.1.is_empty() {
                <p>{ "It cannot hold these, which JSON and text keep:" }</p>
                <ul>for lost in &table.1 { <li>{ lost }</li> }</ul>
            }
        </Modal>
    }
}
