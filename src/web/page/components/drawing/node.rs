//! One node.

use yew::prelude::*;

use crate::draw::{
    Badge, Frame, Label, NUMBER_SIZE, NodeKind, Point, Scene, View, cost_text, figure_width,
};
use crate::figures::decimal;
use crate::model::Cost;
use crate::web::page::components::flag;
use crate::web::page::state::{Look, Shared};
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
    /// Its cost, if it shows one.
    pub cost: Option<Cost>,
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
        NodeKind::Cause => "cause",
        NodeKind::Junction => "junction",
    };
    let is_named = props.scene.view != View::Hyper && node.kind == NodeKind::Service;
    let name = (is_named && node.number.is_some()).then(|| node.title.clone());
    let rect = |class, margin| plate(class, node.frame, margin);
    let label = |label: &Label| {
        let is_pointed =
            node.services.len() > 1 && label.service.is_some() && label.service == props.pointed;
        html! {
            <text x={px(label.at.x)} y={px(label.at.y)} class={is_pointed.then_some("pointed")}
                direction={label.is_right_to_left().then_some("rtl")}
                data-points={label.service.map(|service| service.to_string())}>{ &label.text }</text>
        }
    };
    let [tone, ring] = props.look;
    let only_service = (node.kind == NodeKind::Service && node.services.len() == 1)
        .then(|| node.services[0].to_string());
    html! {
        <g class={classes!("node", kind, tone)} data-node={props.index.to_string()} data-points={only_service}
            data-chosen={(node.kind == NodeKind::Service).then_some(flag(props.is_chosen))} data-service={name}
            data-cause={(node.kind == NodeKind::Cause).then(|| node.causes[0].to_string())}>
            <title>{ &node.title }</title>
            if props.has_changed { { rect("flash", 3.0) } }
            if !ring.is_empty() { { rect(ring, 3.5) } }
            { rect("shape", 0.0) }
            if props.value.is_some() {
                { for node.labels.iter().map(label) }
                { for node.badges.iter().map(badge) }
            }
            if let Some((at, value)) = node.number.zip(props.value) {
                { figure(at, decimal(value), props.scene.room.number) }
            }
            if let Some((at, cost)) = node.cost.zip(props.cost) {
                { figure(at, store::read(|state| cost_text(cost, &state.model.unit)), props.scene.room.cost) }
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

/// A frame, grown by a margin.
pub fn plate(class: &'static str, frame: Frame, margin: f32) -> Html {
    html! {
        <rect {class} x={px(frame.x - margin)} y={px(frame.y - margin)} rx={px(frame.radius + margin)}
            width={px(frame.width + 2.0 * margin)} height={px(frame.height + 2.0 * margin)} />
    }
}

/// A probability or a cost. One that has outgrown its room during a drag is set smaller, until
/// the scene is laid out again.
pub fn figure(at: Point, text: String, room: f32) -> Html {
    let size = NUMBER_SIZE * room / figure_width(&text);
    let style = (size < NUMBER_SIZE - 0.5).then(|| format!("font-size:{size:.1}px"));
    html! { <text class="value" x={px(at.x)} y={px(at.y)} {style}>{ text }</text> }
}

fn badge(badge: &Badge) -> Html {
    let at = badge.frame.centre();
    html! {
        <g class="badge" data-cause={badge.cause.map(|cause| cause.to_string())}>
            <rect x={px(badge.frame.x)} y={px(badge.frame.y)} rx={px(badge.frame.radius)}
                width={px(badge.frame.width)} height={px(badge.frame.height)} fill={badge.fill()} />
            <text class="value" x={px(at.x)} y={px(at.y)}>{ &badge.text }</text>
        </g>
    }
}

/// A label on the edge of a node: above it, or where its neighbours leave room.
fn tag(text: &'static str, scene: &Scene, index: usize) -> Html {
    let (frame, width) = (scene.nodes[index].frame, 10.0 + 4.8 * text.len() as f32);
    let is_free = |y: f32| {
        let others = scene.nodes.iter().filter(|other| other.kind != NodeKind::Stack);
        !others.map(|other| other.frame).any(|other| {
            (other.y..other.y + other.height).contains(&y)
                && (other.centre().x - frame.centre().x).abs() < f32::midpoint(other.width, width)
        })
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

/// The classes of a look.
pub fn class(look: Look) -> &'static str {
    match look {
        Look::Unbuilt => "unbuilt",
        Look::Faded => "faded",
        Look::Muted => "muted",
        Look::Stuck => "muted stuck",
        Look::Receded => "receded",
        Look::Plain => "plain",
        Look::Backup => "backup",
        Look::Chosen => "chosen",
        Look::StandIn => "backup stand-in",
        Look::Failed => "failed",
    }
}
