//! What the user has and wants.

use std::rc::Rc;

use yew::prelude::*;

use crate::edit::Edit;
use crate::model::Query;
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::controls::Chips;
use crate::web::page::hooks::use_select;
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

#[component]
pub fn QueryEditor() -> Html {
    let query = use_select(|state| state.model.query.clone());
    let queries = use_select(|state| state.queries.clone());
    let is_asked = use_select(|state| !state.model.services.is_empty()) && query.wanted.is_empty();
    let change = |side: fn(&mut Query) -> &mut Vec<String>| {
        Callback::from(move |names| {
            let mut query = store::read(|state| state.model.query.clone());
            *side(&mut query) = names;
            dispatch(Action::Edit(Edit::Query(query)));
        })
    };
    let current = queries.iter().position(|(_, named)| *named == query);
    let choose = {
        let queries = queries.clone();
        move |event: Event| {
            if let Some((_, query)) =
                value_of(&event).parse().ok().and_then(|n: usize| queries.get(n))
            {
                dispatch(Action::Edit(Edit::Query(query.clone())));
            }
        }
    };
    html! {
        <div class={classes!("query", is_asked.then_some("asked"))}>
            <header>
                <h3>{ "Query" }</h3>
                if queries.len() > 1 {
                    <select aria-label="Query from the files" onchange={choose}>
                        <option hidden=true selected={current.is_none()}>{ "Your own" }</option>
                        for (index, (name, _)) in queries.iter().enumerate() {
                            <option value={index.to_string()} selected={current == Some(index)}>{ name }</option>
                        }
                    </select>
                }
            </header>
            <span>{ "Have" }</span>
            <Chips noun="provided parameter" names={Rc::new(query.provided)} change={change(|query| &mut query.provided)} />
            <span>{ "Want" }</span>
            <Chips noun="wanted parameter" names={Rc::new(query.wanted)} change={change(|query| &mut query.wanted)} />
        </div>
    }
}
