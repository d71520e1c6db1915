//! The relevant services, to tick, require or forbid. They keep the model's order, so that no row
//! moves when it is used.

use yew::prelude::*;

use super::constraints::toggles;
use super::parts::{group, row, table};
use crate::figures::cost;
use crate::web::page::engine::Follows;
use crate::web::page::engine::jobs::Listing;
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::store;
use crate::words::number;

/// Services listed. The search finds the others.
const LISTED: usize = 80;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The names that are ticked.
    pub names: Vec<String>,
    pub pick: UseStateSetter<Option<Vec<String>>>,
}

#[component]
pub fn Picker(Props { names, pick }: &Props) -> Html {
    let (search, selected, options) =
        use_select(|state| (state.search.clone(), state.selected, state.options.clone()));
    use_select(|state| state.revisions.of(Follows::Chances));
    let listing = use_job(Some(Listing(search)));
    let relevant = (listing.output.as_deref().filter(|_| listing.is_current))
        .map_or(&[][..], |listed| &listed[0]);
    let (pick, old) = (pick.clone(), names.clone());
    let flip = Callback::from(move |name: String| {
        let mut names = old.clone();
        names.retain(|other| *other != name);
        names.extend((names.len() == old.len()).then_some(name));
        pick.set(Some(names));
    });
    let has_costs = store::read(|state| state.model.has_costs());
    let line = |service: usize| {
        let name = store::read(|state| state.name_of(service).to_owned());
        let (checked, own) = (names.contains(&name), name.clone());
        let price = || store::read(|state| cost(state.model.services[service].cost, "")).into();
        let mut cells: Vec<Html> = has_costs.then(price).into_iter().collect();
        cells.push(group("toggles", toggles(&name, &options).into()));
        let head = html! {
            <label><input type="checkbox" {checked} onchange={flip.reform(move |_| own.clone())} />{ name }</label>
        };
        let class = if selected == Some(service) { "selected" } else { "" };
        row(class, head, cells)
    };
    let listed = &relevant[..relevant.len().min(LISTED)];
    let unlisted = selected.filter(|service| !listed.contains(service));
    let mut rows: Vec<Html> = unlisted.iter().chain(listed).copied().map(line).collect();
    if relevant.len() > LISTED {
        let rest = format!("Search to find {} more", number((relevant.len() - LISTED) as f64));
        rows.push(row("quiet-row", rest.into(), Vec::new()));
    }
    let mut columns = vec!["Pick a set by hand", "Tell the solver"];
    columns.splice(1..1, has_costs.then_some("Cost"));
    table("Services to pick", &columns, rows)
}
