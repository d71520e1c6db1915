//! The switch between the fewest and the cheapest.

use yew::prelude::*;

use crate::edit::Edit;
use crate::model::Minimise;
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::Action;

/// Shown only for a model with costs.
#[component]
pub fn Objective() -> Html {
    let Some(chosen) = use_select(|state| state.scales.has_costs.then_some(state.model.minimise))
    else {
        return Html::default();
    };
    html! {
        <div class="objective" role="group" aria-label="What to seek">
            for (label, what) in [("Fewest", Minimise::Services), ("Cheapest", Minimise::Cost)] {
                <button type="button" aria-pressed={flag(what == chosen)}
                    onclick={act(move || Action::Edit(Edit::Minimise(what)))}>{ label }</button>
            }
        </div>
    }
}
