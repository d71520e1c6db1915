//! A slider and a number field for the cost of a service.

use yew::prelude::*;

use super::dial::{Dial, room, use_dial};
use crate::edit::{CostScale, Edit};
use crate::formats::parse_cost;
use crate::model::Cost;
use crate::web::page::hooks::use_select;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub service: usize,
}

#[component]
pub fn CostControl(&Props { service }: &Props) -> Html {
    let shown = use_select(move |state| {
        let own = state.model.services.get(service)?;
        Some((own.name.clone(), own.cost, state.scales.costs, room(state.scales.probabilities)))
    });
    use_dial(shown.map(|(name, cost, scale, column)| Dial {
        labels: [format!("Cost of {name}"), format!("{name}, cost slider")].map(Into::into),
        text: cost.to_string(),
        room: longest_stop(scale).max(column),
        place: scale.place(cost),
        steps: CostScale::STEPS,
        slide: Callback::from(move |share| Edit::Cost(service, scale.value_at(share))),
        read: Callback::from(move |text: String| {
            let cost = parse_cost(&text).map_err(|cause| cause.to_string())?;
            Ok(Edit::Cost(service, cost))
        }),
    }))
}

/// The length of the longest stop, which is one of the last two.
fn longest_stop(scale: CostScale) -> usize {
    let length = |cost: Cost| cost.to_string().len();
    length(scale.value_at(0.99)).max(length(scale.value_at(1.0)))
}
