//! The number on a link. The lines themselves are drawn together, by the picture.

use yew::prelude::*;

use super::node::{figure, plate};
use crate::draw::{Frame, NUMBER_HEIGHT, Point};
use crate::figures::decimal;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub index: usize,
    pub at: Point,
    /// The room that the scene keeps for it.
    pub width: f32,
    pub tone: &'static str,
    pub value: f64,
}

#[component]
pub fn LinkNumber(&Props { index, at, width, tone, value }: &Props) -> Html {
    let (x, y) = (at.x - width / 2.0, at.y - NUMBER_HEIGHT / 2.0);
    html! {
        <g class={classes!("link-number", tone)} data-link={index.to_string()}>
            { plate("", Frame { x, y, width, height: NUMBER_HEIGHT, radius: 6.0 }, 0.0) }
            { figure(at, if tone == "failed" { "lost".into() } else { decimal(value) }, width) }
        </g>
    }
}
