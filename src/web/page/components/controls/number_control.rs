//! A slider and a number field for one probability of the model.

use std::cell::Cell;

use yew::prelude::*;

use super::dial::{Dial, room, use_dial};
use crate::edit::{Edit, Number};
use crate::formats::parse_probability;
use crate::model::Probability;
use crate::web::page::engine::Follows;
use crate::web::page::hooks::use_select;
use crate::web::page::state::State;
use crate::web::page::store;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub number: Number,
}

#[component]
pub fn NumberControl(&Props { number }: &Props) -> Html {
    let (value, wanted, structure) = use_select(move |state| {
        let structure = state.revisions.of(Follows::Structure);
        (number.of(&state.model), state.scale_of(number), structure)
    });
    let labels = use_memo((number, structure), |_| store::read(|state| labels(state, number)));
    // A slider that has come to the nines stays there, or it would change under the hand.
    let kept = use_memo((number, structure), |_| Cell::new(wanted));
    let scale = kept.get().or(wanted);
    kept.set(scale);
    use_dial(value.map(|value| Dial {
        labels: (*labels).clone(),
        text: field_text(value),
        room: room(scale),
        place: scale.place(value),
        steps: scale.steps(),
        slide: Callback::from(move |share| Edit::Number(number, scale.value_at(share))),
        read: Callback::from(move |text: String| {
            let value = parse_probability(&text).map_err(|cause| cause.to_string())?;
            Ok(Edit::Number(number, value))
        }),
    }))
}

/// The names of the field and of the slider.
fn labels(state: &State, number: Number) -> [AttrValue; 2] {
    let labels = match (number.owner(&state.model), number.output(&state.model)) {
        (None, _) => ["Target probability".into(), "Target slider".into()],
        (Some(name), None) => {
            [format!("Availability of {name}"), format!("{name}, availability slider")]
        }
        (Some(name), Some(output)) => [
            format!("Probability that {name} produces {output}"),
            format!("{name}, {output} slider"),
        ],
    };
    labels.map(Into::into)
}

/// Every digit of a value, and at least two decimals, so that a column of them lines up.
fn field_text(value: Probability) -> String {
    let text = value.to_string();
    if text.len() < 4 { format!("{:.2}", value.get()) } else { text }
}
