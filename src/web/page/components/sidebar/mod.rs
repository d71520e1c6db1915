//! The model: its title, its query, and its services with their sliders.

mod about;
mod dependence;
mod editor;
mod list;
mod order;
mod outputs;
mod query;
mod row;
mod search;
mod text;
mod text_marks;

use yew::prelude::*;

use crate::web::page::hooks::use_select;
use about::About;
use editor::ServiceEditor;
use list::ServiceList;
use query::QueryEditor;

#[component]
pub fn Sidebar() -> Html {
    let scroller = use_node_ref();
    let editing = use_select(|state| state.selected.filter(|_| state.editing));
    let document = use_select(|state| state.revisions.document);
    html! {
        <section class="sidebar" aria-label="Model">
            // Covered, not removed, so that it keeps its place.
            <div class="scroller" ref={&scroller} inert={editing.is_some()}>
                <About />
                <><QueryEditor key={document} /></>
                <ServiceList {scroller} />
            </div>
            if let Some(index) = editing {
                <ServiceEditor key={index} {index} />
            }
        </section>
    }
}
