//! Choosing the algorithm, and A*'s `n`.

use yew::prelude::*;

use super::parts::{change_options, group, select, span};
use crate::model::{Algorithm, Options};
use crate::solve::paper::MOST_NEIGHBOURS;
use crate::web::page::browser::dom::value_of;
use crate::web::page::store;

pub const ALGORITHMS: [Algorithm; 3] = [Algorithm::Best, Algorithm::Exhaustive, Algorithm::Astar];

pub fn name(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Best => "Composure",
        Algorithm::Exhaustive => "Exhaustive",
        Algorithm::Astar => "A*",
    }
}

pub fn choose(algorithm: Algorithm) {
    change_options(&|options| options.algorithm = algorithm);
}

pub fn choice(options: &Options) -> Html {
    let chosen = ALGORITHMS.iter().position(|&one| one == options.algorithm);
    let onchange = &Callback::from(|place: usize| choose(ALGORITHMS[place]));
    let mut parts = vec![
        span("label", "Algorithm"),
        select("Algorithm", &ALGORITHMS.map(name), chosen.unwrap_or(0), onchange),
    ];
    if options.algorithm == Algorithm::Astar {
        parts.push(neighbours(options.neighbours));
    }
    group(if options.algorithm == Algorithm::Best { "solver usual" } else { "solver" }, parts)
}

pub fn neighbours(n: usize) -> Html {
    let onchange = |event: Event| {
        let typed = value_of(&event).parse::<usize>().ok();
        let current = store::read(|state| state.options.neighbours);
        let n = typed.map_or(current, |n| n.clamp(1, MOST_NEIGHBOURS));
        // What was typed may have been mended to the value that the field had before.
        let field: web_sys::HtmlInputElement = event.target_unchecked_into();
        field.set_value(&n.to_string());
        change_options(&|options| options.neighbours = n);
    };
    html! {
        <label class="neighbours" title="The most neighbours that A* makes for a state">
            { "n" }
            <input type="number" aria-label="n, the most neighbours of a state" min="1"
                max={MOST_NEIGHBOURS.to_string()} value={n.to_string()} {onchange} />
        </label>
    }
}
