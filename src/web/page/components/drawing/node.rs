//! One node.

use yew::prelude::*;

use crate::draw::{Label, NodeKind, Scene, View, number_text};
use crate::web::page::components::flag;
use crate::web::page::state::Shared;
use crate::web::page::store;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
    pub index: usize,
    /// Classes for its tone and for its ring, if it has one.
    pub look: [&'static str; 2],
    /// What is written on its edge, if anything.
    pub tag: &'static str,
    /// Whether the answer holds it, whatever is lit.
    pub is_chosen: bool,
    /// Whether it has just joined or left the answer.
    pub has_changed: bool,
    /// The service pointed at, if this node holds it.
    pub pointed: Option<usize>,
    /// Its number, or `None` while its text cannot be read.
    pub value: Option<f64>,
}

#[component]
pub fn NodeShape(props: &Props) -> Html {
    let node = &props.scene.nodes[props.index];
    let kind = match node.kind {
        NodeKind::Start | NodeKind::End => "terminal",
        NodeKind::Service => "service",
        NodeKind::Parameter => "parameter",
        NodeKind::Missing => "missing",
        NodeKind::Dummy => "dummy",
        NodeKind::Stack => "stack",
    };
    let name = match (props.scene.view, node.kind, &node.services[..]) {
        (View::Dependency, NodeKind::Service, &[service]) => {
            Some(store::read(|state| state.name_of(service).to_owned()))
        }
        _ => None,
    };
    let rect = |class: &'static str, margin: f32| {
        let frame = node.frame;
        html! {
            <rect {class} x={px(frame.x - margin)} y={px(frame.y - margin)} rx={px(frame.radius + margin)}
                width={px(frame.width + 2.0 * margin)} height={px(frame.height + 2.0 * margin)} />
        }
    };
    let label = |label: &Label| {
        let is_pointed =
            node.services.len() > 1 && label.service.is_some() && label.service == props.pointed;
        html! {
            <text x={px(label.at.x)} y={px(label.at.y)} class={is_pointed.then_some("pointed")}
                data-points={label.service.map(|service| service.to_string())}>{ &label.text }</text>
        }
    };
    let [tone, ring] = props.look;
    let only_service = (node.kind == NodeKind::Service && node.services.len() == 1)
        .then(|| node.services[0].to_string());
    html! {
        <g class={classes!("node", kind, tone)} data-node={props.index.to_string()} data-points={only_service}
            data-chosen={(node.kind == NodeKind::Service).then_some(flag(props.is_chosen))} data-service={name}>
            <title>{ &node.title }</title>
            if props.has_changed { { rect("flash", 3.0) } }
            if !ring.is_empty() { { rect(ring, 3.5) } }
            { rect("shape", 0.0) }
            if props.value.is_some() { { for node.labels.iter().map(label) } }
            if let Some((at, value)) = node.number.zip(props.value) {
                <text class="value" x={px(at.x)} y={px(at.y)}>{ number_text(value) }</text>
            }
            if !props.tag.is_empty() && props.value.is_some() { { tag(props.tag, &props.scene, props.index) } }
            if let Some(at) = node.expand {
                <g class="expand" transform={format!("translate({} {})", px(at.x), px(at.y))}>
                    <circle r="6" /><path d="M-3 0h6M0-3v6" />
                </g>
            }
        </g>
    }
}

/// A label on the edge of a node: above it, or where its neighbours leave room.
fn tag(text: &'static str, scene: &Scene, index: usize) -> Html {
    let (frame, width) = (scene.nodes[index].frame, 10.0 + 4.8 * text.len() as f32);
    let is_free = |y: f32| {
        let mut layer = scene.nodes.iter().filter(|other| {
            other.layer == scene.nodes[index].layer && other.kind != NodeKind::Stack
        });
        !layer.any(|other| (other.frame.y..other.frame.y + other.frame.height).contains(&y))
    };
    let (middle, bottom) = (frame.x + frame.width / 2.0, frame.y + frame.height);
    let [x, y] = if is_free(frame.y - 9.0) {
        [middle, frame.y - 4.0]
    } else if is_free(bottom + 9.0) {
        [middle, bottom + 4.0]
    } else {
        [frame.x + 4.0 - width / 2.0, frame.y + frame.height / 2.0]
    }
    .map(px);
    html! {
        <g class="tag" data-tag={text} transform={format!("translate({x} {y})")}>
            <rect x={px(-width / 2.0)} y="-6" width={px(width)} height="12" rx="3" /><text>{ text }</text>
        </g>
    }
}

/// A length as an attribute.
pub fn px(length: f32) -> String {
    format!("{length:.1}")
}
