//! The lines of a scene's links. All of one look are a single path, which is cheap to paint.

use std::fmt::Write;

use yew::prelude::*;

use super::node::{class, px};
use crate::draw::{LinkKind, Scene, View};
use crate::web::page::state::{Look, Shared};

/// In the order to paint.
const LINK_LOOKS: [Look; 8] = [
    Look::Unbuilt,
    Look::Faded,
    Look::Muted,
    Look::Receded,
    Look::Plain,
    Look::Backup,
    Look::Chosen,
    Look::Failed,
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
    /// For each link.
    pub looks: Vec<Look>,
    /// The service whose links stand out.
    pub pointed: Option<usize>,
    /// Whether the links are large enough to be clicked.
    pub has_handles: bool,
}

/// What never changes in a scene's links.
struct Shapes {
    paths: Vec<String>,
    /// Wide and invisible, to be clicked.
    handles: Html,
}

#[component]
pub fn Lines(Props { scene, looks, pointed, has_handles }: &Props) -> Html {
    let shapes = use_memo(scene.clone(), |scene| shapes(scene));
    let pointed = pointed.filter(|_| scene.view != View::Plan);
    let is_pointed = |link: usize| {
        let ends = [scene.links[link].from, scene.links[link].to];
        pointed.is_some_and(|service| {
            ends.iter().any(|&end| scene.nodes[end].services.contains(&service))
        })
    };
    html! {
        <>
            { for LINK_LOOKS.map(|look| links(scene, &shapes, class(look), &|link| looks[link] == look)) }
            { links(scene, &shapes, "pointed", &is_pointed) }
            <g class="handles">if *has_handles { { shapes.handles.clone() } }</g>
        </>
    }
}

fn shapes(scene: &Scene) -> Shapes {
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
    Shapes { paths: paths.collect(), handles: handles.collect() }
}

/// The links that have one look: a path for each kind of line, and one for the arrowheads.
fn links(
    scene: &Scene,
    shapes: &Shapes,
    look: &'static str,
    has_look: &dyn Fn(usize) -> bool,
) -> Html {
    let mut paths = ["terminal", "line", "feedback", "arrow"].map(|class| (class, String::new()));
    for (index, link) in scene.links.iter().enumerate().filter(|&(index, _)| has_look(index)) {
        let kind = match link.kind {
            LinkKind::Terminal => 0,
            LinkKind::Input | LinkKind::Output | LinkKind::Fold => 1,
            LinkKind::Feedback => 2,
        };
        paths[kind].1.push_str(&shapes.paths[index]);
        paths[3].1.extend(link.arrow());
    }
    html! {
        <g class={classes!("links", look)}>for (class, d) in paths { <path {class} {d} /> }</g>
    }
}
