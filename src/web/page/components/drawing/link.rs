//! The number on a link. The lines themselves are drawn together, by the picture.

use yew::prelude::*;

use super::node::px;
use crate::draw::{NUMBER_ROOM, Point, number_text};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub index: usize,
    pub at: Point,
    pub tone: &'static str,
    pub value: f64,
}

#[component]
pub fn LinkNumber(&Props { index, at, tone, value }: &Props) -> Html {
    let [width, height] = NUMBER_ROOM;
    html! {
        <g class={classes!("link-number", tone)} data-link={index.to_string()}>
            <rect x={px(at.x - width / 2.0)} y={px(at.y - height / 2.0)} width={px(width)} height={px(height)} rx="6" />
            <text class="value" x={px(at.x)} y={px(at.y)}>{ if tone == "failed" { "lost".into() } else { number_text(value) } }</text>
        </g>
    }
}
