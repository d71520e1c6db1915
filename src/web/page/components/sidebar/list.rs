//! The services, relevant ones first. A long list renders only the rows near the view.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::order::{Group, Row, is_long, rows, use_resting_answer};
use super::row::{Aspect, CauseRow, ServiceRow};
use super::search::SearchBar;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::checkbox;
use crate::web::page::engine::jobs::Listing;
use crate::web::page::hooks::{use_event, use_job, use_select};
use crate::web::page::store;
use crate::words;

/// Up to this many rows are all rendered, so that the browser's own search finds them.
const ALL_ROWS: usize = 200;
/// Past that, the rows rendered, and how far the view moves before they do.
const WINDOW: usize = 130;
const STRIDE: usize = 10;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The element that scrolls the list.
    pub scroller: NodeRef,
}

#[component]
pub fn ServiceList(Props { scroller }: &Props) -> Html {
    let search = use_select(|state| state.search.clone());
    let selected = use_select(|state| state.selected);
    let document = use_select(|state| state.revisions.document);
    let listed = use_job(Some(Listing(search.clone()))).output;
    let has_costs = use_select(|state| state.scales.has_costs);
    let chosen_first = use_state(|| true);
    let is_ordered = listed.as_ref().is_some_and(|all| is_long(Group::Relevant, all[0].len()));
    let (answer, release) = use_resting_answer(is_ordered && *chosen_first);
    let rows = use_memo((listed, answer, selected, has_costs), |(listed, answer, ..)| {
        let rows = |listed| store::read(|state| rows(state, listed, answer.as_deref()));
        listed.as_deref().map(rows).unwrap_or_default()
    });

    let row_height = *use_memo((), |()| dom::css_pixels("--row").unwrap_or(1.0));
    let list = use_node_ref();
    let first = use_state_eq(|| 0);
    let follow = {
        let (list, first) = (list.clone(), first.setter());
        Callback::from(move |_| {
            let top =
                list.cast::<Element>().map_or(0.0, |list| list.get_bounding_client_rect().top());
            first.set(((-top / row_height) as usize / STRIDE).saturating_sub(2) * STRIDE);
        })
    };
    use_event(Some(scroller), "scroll", follow.clone());
    use_event(None, "scroll", follow);
    let (scrolled, to_top) = (scroller.clone(), scroller.clone());
    use_effect_with(document, move |_| {
        to_top.cast::<Element>().iter().for_each(|top| top.set_scroll_top(0));
    });
    let (all, anchor) = (Rc::clone(&rows), list.clone());
    use_effect_with(selected, move |selected| {
        let row = selected.map(|service| Row::Service(service, Aspect::Availability));
        if let Some(place) = all.iter().position(|other| Some(*other) == row) {
            reveal(&scrolled, &anchor, place, row_height);
        }
    });

    let shown = match rows.len() {
        count @ ..=ALL_ROWS => 0..count,
        count => {
            let first = (*first).min(count - WINDOW);
            first..first + WINDOW
        }
    };
    let [above, below] = [shown.start, rows.len() - shown.end].map(|rows| rows as f64 * row_height);
    let found = rows.iter().find_map(|row| match row {
        Row::Service(service, _) => Some(*service),
        _ => None,
    });
    html! {
        <>
            <SearchBar first={found} />
            <div class="rows" ref={list} style={format!("padding-block:{above}px {below}px")}
                onpointerleave={release.reform(|_| ())} onfocusout={release.reform(|_| ())}>
                { for rows[shown].iter().map(|&row| render(row, &chosen_first)) }
            </div>
            if rows.is_empty() && !search.is_empty() {
                <p class="empty">{ "No service or parameter has that in its name." }</p>
            }
        </>
    }
}

fn render(row: Row, chosen_first: &UseStateHandle<bool>) -> Html {
    match row {
        Row::Heading(group, size) => heading(group, size, chosen_first),
        Row::Cause(cause) => html! { <CauseRow key={format!("cause {cause}")} {cause} /> },
        Row::Service(service, aspect) => {
            let key = match aspect {
                Aspect::Availability => service.to_string(),
                Aspect::Output(output) => format!("{service}.{output}"),
                Aspect::Cost => format!("{service} cost"),
            };
            html! { <ServiceRow {key} {service} {aspect} /> }
        }
    }
}

fn heading(group: Group, size: usize, chosen_first: &UseStateHandle<bool>) -> Html {
    let title = match group {
        Group::Causes => "Shared causes",
        Group::Relevant => "Relevant services",
        Group::Unneeded => "Not needed",
        Group::Unreachable => "Cannot run",
    };
    let order = chosen_first.clone();
    html! {
        <div key={title}>
            <h3>{ title }</h3><span class="count">{ words::number(size as f64) }</span>
            if is_long(group, size) {
                { checkbox("Chosen first", **chosen_first, Callback::from(move |_| order.set(!*order))) }
            } else if group == Group::Relevant {
                <span class="column">{ "probability" }</span>
            }
        </div>
    }
}

/// Scrolls a row into view, whether or not it is rendered.
fn reveal(scroller: &NodeRef, list: &NodeRef, row: usize, row_height: f64) -> Option<()> {
    let (scroller, list) = (scroller.cast::<Element>()?, list.cast::<Element>()?);
    let view = scroller.get_bounding_client_rect();
    let top = list.get_bounding_client_rect().top() + row as f64 * row_height - view.top();
    if top < row_height || top + row_height > view.height() {
        scroller.scroll_by_with_x_and_y(0.0, top - view.height() / 2.0);
    }
    Some(())
}
