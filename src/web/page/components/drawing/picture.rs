//! A scene with the answer's emphasis and the model's numbers on it.
//!
//! This renders on every frame of a drag. The lines, and each node, render again only if
//! their own looks or numbers have changed.

use yew::prelude::*;

use super::camera::Region;
use super::focus::Focus;
use super::lines::Lines;
use super::link::LinkNumber;
use super::node::{NodeShape, class};
use crate::draw::{Frame, Idle, Marks, Node, NodeKind, Tone, View};
use crate::formats::lower_case;
use crate::web::page::hooks::{Drawn, use_select};
use crate::web::page::state::{Look, State};
use crate::web::page::store;

/// More flashes at once than this tell nothing, and slow the browser.
const MOST_FLASHES: usize = 16;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub drawn: Drawn,
    /// The node that the keyboard is on.
    pub cursor: Option<usize>,
    /// Where text is worth drawing.
    pub legible: Option<Region>,
    /// The cause that is pointed at.
    pub cause: Option<usize>,
    pub focus: Option<Focus>,
}

#[component]
pub fn Picture(props: &Props) -> Html {
    let drawn = &props.drawn;
    // What `paint` reads.
    use_select(|state| {
        let marked = (state.pointed, state.selected, state.search.clone());
        (state.revisions.latest(), state.solution.answer.clone(), marked)
    });
    let spotlight = use_select(|state| state.spotlight.clone());
    let lit = use_memo((drawn.scene.clone(), spotlight), |(scene, spotlight)| {
        spotlight.as_ref().map(|spotlight| spotlight.looks(scene))
    });
    let painted = use_mut_ref(Html::default);
    // A stale scene's indices are another model's, so it stays as it was last painted.
    if !drawn.is_stale {
        *painted.borrow_mut() = store::read(|state| paint(state, props, Option::as_ref(&lit)));
    }
    painted.borrow().clone()
}

fn paint(state: &State, props: &Props, lit: Option<&Marks<Look>>) -> Html {
    let scene = &props.drawn.scene;
    let is_legible = |frame| props.legible.is_some_and(|region| region.touches(frame));
    let answer = scene.emphasis(&state.model, state.solution.answer.as_deref());
    let mut looks = lit.cloned().unwrap_or_else(|| answer.map(Look::from));
    if let Some(focus) = &props.focus {
        looks.overlay(&focus.lineage(scene).map(|is_in| !is_in), Look::Faded);
    }
    let holds = |node: &Node, service: Option<usize>| {
        service.filter(|service| node.services.contains(service))
    };
    let search = lower_case(state.search.trim());
    let solution = &state.solution;
    let flashes = solution.joined.len() + solution.left.len() <= MOST_FLASHES;

    let node = |(index, node): (usize, &Node)| {
        let is_service = node.kind == NodeKind::Service;
        let pointed = holds(node, state.pointed).filter(|_| is_service);
        let shares_cause = props.cause.is_some_and(|cause| node.causes.contains(&cause));
        let ring = if props.cursor == Some(index) || pointed.is_some() || shares_cause {
            "ring"
        } else if is_service && holds(node, state.selected).is_some() {
            "ring selected"
        } else if !search.is_empty()
            && !node.labels.is_empty()
            && lower_case(&node.title).contains(&search)
        {
            "ring found"
        } else {
            ""
        };
        let has_changed = is_service
            && flashes
            && matches!(node.services[..], [service]
            if solution.joined.iter().chain(&solution.left).any(|name| name == state.name_of(service)));
        let look = looks.nodes[index];
        let is_tagged = scene.view != View::Hyper && look > Look::Faded;
        let tag = if is_tagged { tag(state, node, look) } else { "" };
        html! {
            <NodeShape scene={scene.clone()} {index} look={[class(look), ring]} {tag} {has_changed} {pointed}
                is_chosen={answer.nodes[index] >= Tone::Backup} value={is_legible(node.frame).then(|| node.value(&state.model))}
                cost={node.cost.filter(|_| is_legible(node.frame)).map(|_| node.price(&state.model))} />
        }
    };
    let numbers = scene.links.iter().enumerate().filter_map(|(index, link)| {
        let (at, value) = (link.number?, link.value(&state.model));
        let spot = Frame { x: at.x, y: at.y, ..Frame::default() };
        (value < 1.0 && is_legible(spot)).then(|| html! { <LinkNumber key={index} {index} {at} {value} width={scene.room.link_number} tone={class(looks.links[index])} /> })
    });
    html! {
        <g class={lit.map(|_| "lit")}>
            <Lines scene={scene.clone()} looks={looks.links.clone()} pointed={state.pointed} has_handles={props.legible.is_some()} />
            <g>{ for numbers }</g>
            <g>{ for scene.nodes.iter().enumerate().map(node) }</g>
        </g>
    }
}

/// A word or two on a node of one service, parameter or cause, so that colour never speaks alone.
fn tag(state: &State, node: &Node, look: Look) -> &'static str {
    let name = node.services.first().map(|&service| state.name_of(service));
    match (node.kind, look, name) {
        (NodeKind::Service | NodeKind::Cause, Look::Failed, _) => "down",
        (NodeKind::Service, Look::Stuck, _) => "cut off",
        (NodeKind::Missing, ..) | (NodeKind::Parameter, Look::Failed, _) => "missing",
        (NodeKind::Service, Look::Muted, _) if node.idle == Some(Idle::CannotRun) => "cannot run",
        (NodeKind::Service, Look::Muted, _) if !state.model.query.wanted.is_empty() => "not needed",
        (NodeKind::Service, Look::StandIn, _) => "takes over",
        (NodeKind::Service, _, Some(name)) => state.constraint(name),
        _ => "",
    }
}
