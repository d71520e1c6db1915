//! The obvious query, for a model that has none.

use yew::prelude::*;

use super::line::{detail, remedy};
use crate::edit::Edit;
use crate::web::page::engine::jobs::ObviousQuery;
use crate::web::page::hooks::use_job;
use crate::web::page::state::words::NAMED;
use crate::web::page::state::{Action, State};
use crate::web::page::store;
use crate::words::list;

#[component]
pub fn QueryOffer() -> Html {
    let found = use_job(store::read(State::can_restructure).then_some(ObviousQuery));
    let Some(Some(query)) = found.output.as_deref().cloned() else {
        let advice = "Name the parameters that you have and those that you want, under Query.";
        return detail(&[(advice, true)]);
    };
    let [provided, wanted] = [&query.provided, &query.wanted].map(|names| list(names, NAMED));
    html! {
        <>
            { detail(&[(&format!("Perhaps {wanted}, from {provided}."), found.is_current)]) }
            { remedy("Use this query", move || Action::Edit(Edit::Query(query.clone()))) }
        </>
    }
}
