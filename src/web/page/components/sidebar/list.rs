//! The services, relevant ones first. A long list renders only the rows near the view.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::row::NumberRow;
use super::search::SearchBar;
use crate::edit::Number;
use crate::model::Model;
use crate::web::page::browser::dom;
use crate::web::page::engine::jobs::{Listed, Listing};
use crate::web::page::hooks::{use_event, use_job, use_select};
use crate::web::page::store;
use crate::words;

/// Up to this many rows are all rendered, so that the browser's own search finds them.
const ALL_ROWS: usize = 200;
/// Past that, the rows rendered, and how far the view moves before they do.
const WINDOW: usize = 130;
const STRIDE: usize = 10;
/// With more services listed than this, only the selected one shows its outputs.
const UNFOLDED: usize = 100;
const GROUPS: [&str; 3] = ["Relevant services", "Not needed", "Cannot run"];

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The element that scrolls the list.
    pub scroller: NodeRef,
}

#[derive(Clone, Copy, PartialEq)]
enum Row {
    /// A group's place in [`GROUPS`], and its size.
    Heading(usize, usize),
    Number(Number),
}

#[component]
pub fn ServiceList(Props { scroller }: &Props) -> Html {
    let search = use_select(|state| state.search.clone());
    let selected = use_select(|state| state.selected);
    let document = use_select(|state| state.revisions.document);
    let listed = use_job(Some(Listing(search.clone()))).output;
    let rows = use_memo((listed, selected), |(listed, _)| {
        let rows = |listed| store::read(|state| rows(&state.model, listed, selected));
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
        let row = selected.map(|service| Row::Number(Number::Availability(service)));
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
        Row::Number(number) => number.service(),
        Row::Heading(..) => None,
    });
    html! {
        <>
            <SearchBar first={found} />
            <div class="rows" ref={list} style={format!("padding-block:{above}px {below}px")}>
                { for rows[shown].iter().map(|&row| render(row)) }
            </div>
            if rows.is_empty() && !search.is_empty() {
                <p class="empty">{ "No service or parameter has that in its name." }</p>
            }
        </>
    }
}

fn render(row: Row) -> Html {
    match row {
        Row::Heading(group, size) => html! {
            <h3 key={GROUPS[group]}>
                { GROUPS[group] }<span class="count">{ words::number(size as f64) }</span>
                if group == 0 { <span class="column">{ "probability" }</span> }
            </h3>
        },
        Row::Number(number @ Number::Output(service, output)) => {
            html! { <NumberRow key={format!("{service}.{output}")} {number} /> }
        }
        Row::Number(number) => html! { <NumberRow key={number.service().unwrap_or(0)} {number} /> },
    }
}

fn rows(model: &Model, listed: &Listed, selected: Option<usize>) -> Vec<Row> {
    let unfolded = listed.iter().map(Vec::len).sum::<usize>() <= UNFOLDED;
    let mut rows = Vec::new();
    for (group, services) in listed.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
        rows.push(Row::Heading(group, services.len()));
        for &index in services {
            rows.push(Row::Number(Number::Availability(index)));
            if let Some(service) =
                model.services.get(index).filter(|_| unfolded || selected == Some(index))
            {
                let outputs = 0..service.outputs.len();
                rows.extend(outputs.map(|output| Row::Number(Number::Output(index, output))));
            }
        }
    }
    rows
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
