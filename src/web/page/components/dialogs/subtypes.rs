//! Which parameters are kinds of which others.

use std::rc::Rc;

use yew::prelude::*;

use crate::edit::Edit;
use crate::formats::clean_name;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::{Chips, NameField};
use crate::web::page::hooks::use_select;
use crate::web::page::state::Action;
use crate::web::page::store::dispatch;
use crate::words::number;

/// Subtypes listed. A benchmark has thousands, which are reached by name.
const LISTED: usize = 12;

#[component]
pub fn Subtypes() -> Html {
    let named = use_state(Vec::<String>::new);
    let asked = Vec::clone(&named);
    let (rows, count) = use_select(move |state| {
        let is_a = &state.model.is_a;
        let first = is_a.keys().filter(|name| !asked.contains(name)).take(LISTED);
        let row = |name: &String| (name.clone(), is_a.get(name).cloned().unwrap_or_default());
        (first.chain(&asked).map(row).collect::<Vec<_>>(), is_a.len())
    });
    let add = move |text: String| {
        let name = clean_name(&text);
        if !name.is_empty() && !named.contains(&name) {
            named.set([&named[..], &[name]].concat());
            focus_soon(".subtype:last-child .chips > input");
        }
        Ok(())
    };
    let row = |(name, supertypes): (String, Vec<String>)| {
        let subtype = name.clone();
        let change = move |names| dispatch(Action::Edit(Edit::Supertypes(subtype.clone(), names)));
        html! {
            <div class="subtype" key={name.as_str()}>
                <span><b>{ &name }</b>{ " is a" }</span>
                <Chips noun={format!("supertype of {name}")} names={Rc::new(supertypes)} {change} />
            </div>
        }
    };
    html! {
        <>
            <h3>{ "Subtypes" }</h3>
            <p class="hint">
                { "A subtype serves wherever its supertype is needed: an ETicket is a Ticket." }
                if count > LISTED {
                    { format!(" This model has {}; name one below to edit it.", number(count as f64)) }
                }
            </p>
            <div>{ for rows.into_iter().map(row) }</div>
            <div class="chips"><NameField label="Add subtype" placeholder="Add a subtype…" commit={add} /></div>
        </>
    }
}
