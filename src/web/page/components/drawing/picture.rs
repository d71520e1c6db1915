//! A scene with the answer's emphasis and the model's numbers on it.
//!
//! This renders on every frame of a drag. All links of one look are a single path, and a node
//! renders again only if its own look or number has changed.

use std::fmt::Write;

use yew::prelude::*;

use super::camera::Region;
use super::link::LinkNumber;
use super::node::{NodeShape, px};
use crate::draw::{Frame, LinkKind, Marks, Node, NodeKind, Scene, Tone, View};
use crate::formats::lower_case;
use crate::web::page::hooks::{Drawn, use_select};
use crate::web::page::state::{Look, State};
use crate::web::page::store;

/// In the order to paint.
const LINK_LOOKS: [Look; 6] =
    [Look::Unbuilt, Look::Receded, Look::Plain, Look::Backup, Look::Chosen, Look::Failed];

/// More flashes at once than this tell nothing, and slow the browser.
const MOST_FLASHES: usize = 16;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub drawn: Drawn,
    /// The node that the keyboard is on.
    pub cursor: Option<usize>,
    /// Where text is worth drawing.
    pub legible: Option<Region>,
}

/// What never changes in a scene's links.
struct Lines {
    paths: Vec<String>,
    /// Wide and invisible, to be clicked.
    handles: Html,
}

#[component]
pub fn Picture(props: &Props) -> Html {
    let drawn = &props.drawn;
    // What `paint` reads.
    use_select(|state| {
        let marked = (state.pointed, state.selected, state.search.clone());
        (state.revisions.latest(), state.solution.answer.clone(), marked)
    });
    let lines = use_memo(drawn.scene.clone(), |scene| lines(scene));
    let spotlight = use_select(|state| state.spotlight.clone());
    let lit = use_memo((drawn.scene.clone(), spotlight), |(scene, spotlight)| {
        spotlight.as_ref().map(|spotlight| spotlight.looks(scene))
    });
    let painted = use_mut_ref(Html::default);
    // A stale scene's indices are another model's, so it stays as it was last painted.
    if !drawn.is_stale {
        *painted.borrow_mut() =
            store::read(|state| paint(state, props, &lines, Option::as_ref(&lit)));
    }
    painted.borrow().clone()
}

fn lines(scene: &Scene) -> Lines {
    let handles = scene.links.iter().enumerate().filter(|(_, link)| !link.outputs.is_empty());
    let handles = handles
        .map(|(index, link)| html! { <path d={link.path()} data-link={index.to_string()} /> });
    let paths = scene.links.iter().map(|link| {
        let mut path = link.path();
        // A ring this small, stroked, is a dot.
        for dot in &link.dummies {
            let _ = write!(path, "M{} {}a1 1 0 102 0a1 1 0 10-2 0", px(dot.x - 1.0), px(dot.y));
        }
        path
    });
    Lines { paths: paths.collect(), handles: handles.collect() }
}

fn paint(state: &State, props: &Props, lines: &Lines, lit: Option<&Marks<Look>>) -> Html {
    let scene = &props.drawn.scene;
    let is_legible = |frame| props.legible.is_some_and(|region| region.touches(frame));
    let answer = scene.emphasis(&state.model, state.solution.answer.as_deref());
    let unlit = answer.map(Look::from);
    let looks = lit.unwrap_or(&unlit);
    let holds = |node: &Node, service: Option<usize>| {
        service.filter(|service| node.services.contains(service))
    };
    let search = lower_case(state.search.trim());
    let solution = &state.solution;
    let flashes = solution.joined.len() + solution.left.len() <= MOST_FLASHES;

    let node = |(index, node): (usize, &Node)| {
        let is_service = node.kind == NodeKind::Service;
        let pointed = holds(node, state.pointed).filter(|_| is_service);
        let ring = if props.cursor == Some(index) || pointed.is_some() {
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
        let is_tagged = scene.view == View::Dependency && look != Look::Unbuilt;
        let tag = if is_tagged { tag(state, node, look) } else { "" };
        html! {
            <NodeShape scene={scene.clone()} {index} look={[class(look), ring]} {tag} {has_changed} {pointed}
                is_chosen={answer.nodes[index] >= Tone::Backup} value={is_legible(node.frame).then(|| node.value(&state.model))} />
        }
    };
    let is_pointed = |link: usize| {
        let link = &scene.links[link];
        [link.from, link.to].iter().any(|&end| holds(&scene.nodes[end], state.pointed).is_some())
    };
    let numbers = scene.links.iter().enumerate().filter_map(|(index, link)| {
        let (at, value) = (link.number?, link.value(&state.model));
        let spot = Frame { x: at.x, y: at.y, ..Frame::default() };
        (value < 1.0 && is_legible(spot)).then(|| html! { <LinkNumber key={index} {index} {at} {value} tone={class(looks.links[index])} /> })
    });
    html! {
        <g class={lit.map(|_| "lit")}>
            { for LINK_LOOKS.map(|look| links(scene, lines, class(look), &|link| looks.links[link] == look)) }
            { links(scene, lines, "pointed", &is_pointed) }
            <g class="handles">if props.legible.is_some() { { lines.handles.clone() } }</g>
            <g>{ for numbers }</g>
            <g>{ for scene.nodes.iter().enumerate().map(node) }</g>
        </g>
    }
}

/// The links that have one look: a path for each kind of line, and one for the arrowheads.
fn links(
    scene: &Scene,
    lines: &Lines,
    look: &'static str,
    has_look: &dyn Fn(usize) -> bool,
) -> Html {
    let mut paths = ["terminal", "line", "feedback", "arrow"].map(|class| (class, String::new()));
    for (index, link) in scene.links.iter().enumerate().filter(|&(index, _)| has_look(index)) {
        let kind = match link.kind {
            LinkKind::Terminal => 0,
            LinkKind::Input | LinkKind::Output => 1,
            LinkKind::Feedback => 2,
        };
        paths[kind].1.push_str(&lines.paths[index]);
        paths[3].1.extend(link.arrow());
    }
    html! {
        <g class={classes!("links", look)}>for (class, d) in paths { <path {class} {d} /> }</g>
    }
}

fn class(look: Look) -> &'static str {
    match look {
        Look::Unbuilt => "unbuilt",
        Look::Receded => "receded",
        Look::Plain => "plain",
        Look::Backup => "backup",
        Look::Chosen => "chosen",
        Look::StandIn => "backup stand-in",
        Look::Failed => "failed",
    }
}

/// A word or two on a node of the dependency network, so that colour never speaks alone.
fn tag(state: &State, node: &Node, look: Look) -> &'static str {
    let name = node.services.first().map(|&service| state.name_of(service));
    match (node.kind, look, name) {
        (NodeKind::Service, Look::Failed, _) => "down",
        (NodeKind::Service, Look::StandIn, _) => "takes over",
        (NodeKind::Parameter, Look::Failed, _) => "missing",
        (NodeKind::Service, _, Some(name)) => state.constraint(name),
        _ => "",
    }
}
