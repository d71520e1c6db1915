//! A small map of a drawing that overflows its pane.

use std::fmt::Write;

use web_sys::Element;
use yew::prelude::*;

use super::camera::Camera;
use super::node::px;
use crate::draw::{Frame, NodeKind, Scene, Tone};
use crate::web::page::hooks::{Drawn, use_select};
use crate::web::page::store;

/// The most of the pane's width and height that it takes.
const SHARE: f32 = 0.24;
const LARGEST: [f32; 2] = [180.0, 100.0];
/// A long, thin drawing is stretched to this, so that there is something to point at.
const THINNEST: f32 = 26.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub drawn: Drawn,
    pub size: [f32; 2],
    pub camera: Camera,
    pub set_camera: Callback<Option<Camera>>,
}

/// The keyboard pans the drawing itself, so this is only for pointers.
#[component]
pub fn Overview(props: &Props) -> Html {
    let (scene, camera, size) = (&props.drawn.scene, props.camera, props.size);
    let answer = use_select(|state| state.solution.answer.clone());
    let paths = use_memo((scene.clone(), answer), |(scene, answer)| {
        let tones = store::read(|state| scene.emphasis(&state.model, answer.as_deref()));
        [false, true]
            .map(|is_chosen| nodes(scene, &|n| (tones.nodes[n] >= Tone::Backup) == is_chosen))
    });
    let extent = [scene.width, scene.height];
    let scale = scene.scale_in([0, 1].map(|axis| LARGEST[axis].min(size[axis] * SHARE)));
    let [width, height] = extent.map(|side| (side * scale).max(THINNEST));

    let set_camera = props.set_camera.clone();
    let steer = Callback::from(move |event: PointerEvent| {
        if event.buttons() == 1 {
            let map: Element = event.target_unchecked_into();
            map.set_pointer_capture(event.pointer_id()).ok();
            let shares = [event.offset_x() as f32 / width, event.offset_y() as f32 / height];
            let at = [0, 1].map(|axis| shares[axis].clamp(0.0, 1.0) * extent[axis]);
            set_camera.emit(Some(camera.centred_on(at, size)));
        }
    });
    let seen = camera.seen(size);
    html! {
        <div class="overview" aria-hidden="true" onpointerdown={&steer} onpointermove={steer}>
            <svg width={px(width)} height={px(height)} preserveAspectRatio="none"
                viewBox={format!("0 0 {} {}", scene.width, scene.height)}>
                <path d={paths[0].clone()} /><path class="chosen" d={paths[1].clone()} />
                <rect x={px(seen.x)} y={px(seen.y)} width={px(seen.width)} height={px(seen.height)} />
            </svg>
        </div>
    }
}

/// Some of the services, as one path.
fn nodes(scene: &Scene, is_among: &dyn Fn(usize) -> bool) -> AttrValue {
    let mut path = String::new();
    for (place, node) in scene.nodes.iter().enumerate() {
        if node.kind == NodeKind::Service && is_among(place) {
            let Frame { x, y, width, height, .. } = node.frame;
            let _ = write!(path, "M{x:.0} {y:.0}h{width:.0}v{height:.0}h-{width:.0}z");
        }
    }
    path.into()
}
