//! The services and causes of a set, those that matter most first.

use yew::prelude::*;

use super::parts::{bar, row, span, table};
use crate::explain::{Review, Role};
use crate::figures::percent;
use crate::rank::ranked;
use crate::web::page::components::controls::{Icon, icon};
use crate::web::page::components::{act, flag};
use crate::web::page::state::{Action, State};
use crate::web::page::store;
use crate::words::number;

/// Rows listed. An answer can hold tens of thousands of services.
const RANKED: usize = 60;

pub fn ranking(state: &State, review: &Review) -> Html {
    let services = review.roles.iter().take(RANKED).map(|role| (role, false));
    let causes = review.causes.iter().take(RANKED).map(|role| (role, true));
    let roles = ranked(causes.chain(services).collect(), |(role, _)| role.importance);
    // Near certainty every importance is small, so bars are shares of the greatest.
    let greatest = roles.first().map_or(0.0, |(role, _)| role.importance).max(f64::MIN_POSITIVE);
    let line = |&(role, is_cause): &(&Role, bool)| {
        let is_selected =
            !is_cause && state.selected.is_some_and(|s| state.name_of(s) == role.name);
        let head = if is_cause {
            html! { <b>{ &role.name }<small>{ " cause" }</small></b> }
        } else {
            service(&role.name)
        };
        let importance = match role.importance {
            0.0 if !review.exact => "too small to sample".into(),
            value => {
                format!("{}{}", if review.exact { "" } else { "about " }, percent(value, None))
            }
        };
        let single =
            role.is_single_point_of_failure.then(|| span("single", "single point of failure"));
        let cells = vec![
            html! { <>{ bar(role.importance / greatest, &importance) }{ single }</> },
            switch(state, &role.name, is_cause),
        ];
        row(if is_selected { "selected" } else { "" }, head, cells)
    };
    let mut rows: Vec<Html> = roles.iter().take(RANKED).map(line).collect();
    let rest = review.roles.len() + review.causes.len() - rows.len();
    if rest > 0 {
        rows.push(row("quiet-row", format!("and {} more", number(rest as f64)).into(), Vec::new()));
    }
    table("Services by importance", &["Matters most", "Birnbaum importance", "Take down"], rows)
}

fn service(name: &str) -> Html {
    let own = name.to_owned();
    let index = move || store::read(|state| state.index_of(&own));
    let (point, focus) = (index.clone(), index.clone());
    html! {
        <button type="button" onclick={act(move || Action::Select(index()))}
            onpointerenter={act(move || Action::Point(point()))} onpointerleave={act(|| Action::Point(None))}
            onfocus={act(move || Action::Point(focus()))} onblur={act(|| Action::Point(None))}>{ name }</button>
    }
}

fn switch(state: &State, name: &str, is_cause: bool) -> Html {
    let down = &state.down;
    let (is_down, next) = if is_cause {
        (down.causes.contains(name), down.toggling_cause(name))
    } else {
        (down.services.contains(name), down.toggling_service(name))
    };
    html! {
        <button type="button" class="toggle power" aria-label={format!("What if {name} is down")}
            aria-pressed={flag(is_down)} onclick={act(move || Action::TakeDown(next.clone()))}>{ icon(Icon::Power) }</button>
    }
}
