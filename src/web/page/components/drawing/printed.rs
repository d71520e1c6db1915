//! The drawings on paper: whole, light, and laid out for the page rather than for a pane.

use gloo::events::EventListener;
use yew::prelude::*;

use crate::draw::{Figure, View};
use crate::web::page::engine::jobs::Export;
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::state::State;
use crate::web::page::store;

const WIDTH: &str = "180mm";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub views: Vec<View>,
}

#[component]
pub fn Printed(Props { views }: &Props) -> Html {
    let is_printing = use_state_eq(|| false);
    let (begin, end) = (is_printing.setter(), is_printing.setter());
    let window = gloo::utils::window();
    use_effect_with((), move |()| {
        let listeners = [
            EventListener::new(&window, "beforeprint", move |_| begin.set(true)),
            EventListener::new(&window, "afterprint", move |_| end.set(false)),
        ];
        move || drop(listeners)
    });
    let plan = use_plan(views.contains(&View::Plan));
    // The browser waits for no worker, so the networks are drawn here.
    let figures = views.iter().filter_map(|&view| {
        let svg = if view == View::Plan { plan.clone() } else { store::read(|s| network(s, view)) };
        // The export escapes every name.
        let svg = Html::from_html_unchecked(svg?.into());
        Some(html! { <figure><figcaption>{ view.title() }</figcaption>{ svg }</figure> })
    });
    html! { if *is_printing { <div class="printed">{ for figures }</div> } }
}

/// Only the whole engine can lay out the block diagram, so it keeps one ready between drags.
#[hook]
fn use_plan(is_shown: bool) -> Option<String> {
    let answer = use_select(|state| {
        state.solution.answer.clone().filter(|_| state.is_solved() && !state.history.is_open())
    });
    let answer = answer.as_deref().filter(|_| is_shown).cloned();
    let job = answer.map(|answer| Export { figure: figure(View::Plan), answer: Some(answer) });
    let outcome = use_job(job);
    let [svg, _] = outcome.output.as_deref()?.as_ref().ok()?;
    Some(svg.content.clone())
}

fn network(state: &State, view: View) -> Option<String> {
    let answer = state.solution.answer.as_deref().filter(|_| state.is_solved());
    Some(figure(view).draw(&state.model, answer).ok()?.content)
}

fn figure(view: View) -> Figure {
    Figure { width: WIDTH.parse().ok(), ..Figure::new(view) }
}
