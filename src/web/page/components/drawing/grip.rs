//! Dragging a node as if it were the thumb of its own slider.

use yew::prelude::*;

use crate::edit::{Edit, Number, Scale};
use crate::web::page::hooks::use_select;
use crate::web::page::state::State;

/// How far a node is dragged to go from never to certain, in pixels.
const TRAVEL: f32 = 240.0;

/// A probability that is held by its node.
#[derive(Clone, Copy, PartialEq)]
pub struct Grip {
    number: Number,
    scale: Scale,
    /// Where its slider stood, from 0 to 1.
    start: f64,
    /// Where in the pane it was taken.
    at: [f32; 2],
}

impl Grip {
    pub fn new(state: &State, number: Number, at: [f32; 2]) -> Option<Self> {
        let scale = state.scale_of(number);
        Some(Self { number, scale, start: scale.place(number.of(&state.model)?), at })
    }

    /// The edit for a pointer that has come to `[x, y]`. Both up and right are more.
    pub fn moved_to(self, [x, y]: [f32; 2]) -> Edit {
        let way = f64::from((x - self.at[0] + self.at[1] - y) / TRAVEL);
        Edit::Number(self.number, self.scale.value_at((self.start + way).clamp(0.0, 1.0)))
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub grip: Grip,
}

/// The value that is being dragged, clear of the finger.
#[component]
pub fn Readout(&Props { grip }: &Props) -> Html {
    let shown = use_select(move |state| {
        Some((grip.number.owner(&state.model)?.to_owned(), grip.number.of(&state.model)?))
    });
    let Some((name, value)) = shown else { return Html::default() };
    let style =
        format!("--x:{}px;--y:{}px;--value:{}", grip.at[0], grip.at[1], grip.scale.place(value));
    html! { <p class="readout" {style} aria-hidden="true"><span>{ name }</span><b>{ value.to_string() }</b></p> }
}
