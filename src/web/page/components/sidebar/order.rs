//! Which rows the list has, and in what order.

use std::cell::RefCell;
use std::mem::take;

use gloo::timers::callback::Timeout;
use rustc_hash::FxHashSet;
use yew::prelude::*;

use super::row::Aspect;
use crate::formats::lower_case;
use crate::solve::Answer;
use crate::web::page::browser::dom;
use crate::web::page::engine::jobs::Listed;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Shared, State};

/// With more services listed than this, only the selected one shows its outputs and its cost.
const UNFOLDED: usize = 100;
/// With more relevant services than this, the chosen ones are hard to find among the rest.
const LONG: usize = 30;

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Causes,
    Relevant,
    Unneeded,
    Unreachable,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Row {
    /// A group, and its size.
    Heading(Group, usize),
    Cause(usize),
    Service(usize, Aspect),
}

/// Whether a group is long enough to put its chosen services first.
pub fn is_long(group: Group, size: usize) -> bool {
    group == Group::Relevant && size > LONG
}

/// The rows for the listed services, with those of an answer `first` in a long group.
pub fn rows(state: &State, listed: &Listed, first: Option<&Answer>) -> Vec<Row> {
    let model = &state.model;
    let search = lower_case(state.search.trim());
    let is_found = |&cause: &usize| lower_case(&model.causes[cause].name).contains(&search);
    let mut causes: Vec<_> = (0..model.causes.len()).filter(is_found).map(Row::Cause).collect();
    if !causes.is_empty() {
        causes.insert(0, Row::Heading(Group::Causes, causes.len()));
    }
    // So many causes would bury the services, and go last.
    let mut rows = if causes.len() > LONG { Vec::new() } else { take(&mut causes) };

    let chosen: FxHashSet<_> = first.iter().flat_map(|a| &a.services).map(String::as_str).collect();
    let unfolded = listed.iter().map(Vec::len).sum::<usize>() <= UNFOLDED;
    let groups = [Group::Relevant, Group::Unneeded, Group::Unreachable].into_iter().zip(listed);
    for (group, services) in groups.filter(|(_, services)| !services.is_empty()) {
        rows.push(Row::Heading(group, services.len()));
        let (leading, rest): (Vec<usize>, Vec<usize>) = services.iter().partition(|&&index| {
            is_long(group, services.len()) && chosen.contains(state.name_of(index))
        });
        for index in leading.into_iter().chain(rest) {
            rows.push(Row::Service(index, Aspect::Availability));
            let is_open = unfolded || state.selected == Some(index);
            if let Some(service) = model.services.get(index).filter(|_| is_open) {
                let outputs = (0..service.outputs.len()).map(Aspect::Output);
                let aspects = outputs.chain(state.scales.has_costs.then_some(Aspect::Cost));
                rows.extend(aspects.map(|aspect| Row::Service(index, aspect)));
            }
        }
    }
    rows.append(&mut causes);
    rows
}

/// The answer to order the list by, if one `is_wanted`, and a callback for when the hand has left the list. It lags
/// during a drag and while the pointer or the focus is on a row, so that no row jumps from under it.
#[hook]
pub fn use_resting_answer(is_wanted: bool) -> (Option<Shared<Answer>>, Callback<()>) {
    let update = use_force_update();
    let (document, newest) = use_select(move |state| {
        let is_at_rest = is_wanted && state.is_solved() && !state.history.is_open();
        (state.revisions.document, state.solution.answer.clone().filter(|_| is_at_rest))
    });
    let kept = use_memo((document, is_wanted), |_| RefCell::new(None));
    let lags = newest.is_some() && *kept.borrow() != newest;
    let is_held =
        lags && kept.borrow().is_some() && dom::find(".row:hover, .row:focus-within").is_some();
    if lags && !is_held {
        kept.replace(newest);
    }
    let release = Callback::from(move |()| {
        if is_held {
            // By then the focus has arrived wherever it was going.
            let update = update.clone();
            Timeout::new(0, move || update.force_update()).forget();
        }
    });
    let kept = kept.borrow().clone();
    (kept, release)
}
