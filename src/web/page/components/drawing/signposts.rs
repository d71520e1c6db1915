//! The names over a drawing that is too small for its own type.

use yew::prelude::*;

use super::node::{plate, px};
use crate::draw::Tone;
use crate::web::page::hooks::{Drawn, use_select};
use crate::web::page::store;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub drawn: Drawn,
    pub scale: f32,
}

#[component]
pub fn Signposts(Props { drawn, scale }: &Props) -> Html {
    // Only who is chosen matters, which most frames of a drag leave alone.
    use_select(|state| {
        state.solution.answer.as_ref().map(|a| (a.services.clone(), a.backups.clone()))
    });
    let scene = &drawn.scene;
    let tones = store::read(|state| scene.emphasis(&state.model, state.solution.answer.as_deref()));
    let posts = scene.signposts(&tones.nodes, *scale).into_iter().map(|post| {
        let class = match tones.nodes[post.node] {
            Tone::Chosen => "signpost service chosen",
            Tone::Backup => "signpost service backup",
            _ => "signpost service",
        };
        let at = post.frame.centre();
        html! {
            <g {class} data-node={post.node.to_string()}>
                { plate("shape", post.frame, 0.0) }
                <text x={px(at.x)} y={px(at.y)} style={format!("font-size:{:.2}px", post.type_size)}>
                    { scene.nodes[post.node].short_name() }
                </text>
            </g>
        }
    });
    html! { <g>if !drawn.is_stale { { for posts } }</g> }
}
