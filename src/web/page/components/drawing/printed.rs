//! The drawings on paper: whole, light, and laid out for the page rather than for a pane.

use gloo::events::EventListener;
use yew::prelude::*;

use crate::draw::{Figure, View};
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
    // The browser waits for no worker, so this is drawn here.
    let figures = views.iter().filter_map(|&view| store::read(|state| figure(state, view)));
    html! { if *is_printing { <div class="printed">{ for figures }</div> } }
}

fn figure(state: &State, view: View) -> Option<Html> {
    let answer = state.solution.answer.as_deref().filter(|_| state.is_solved());
    let figure = Figure { width: WIDTH.parse().ok(), ..Figure::new(view) };
    // The export escapes every name.
    let svg = Html::from_html_unchecked(figure.draw(&state.model, answer).ok()?.content.into());
    Some(html! { <figure><figcaption>{ view.title() }</figcaption>{ svg }</figure> })
}
