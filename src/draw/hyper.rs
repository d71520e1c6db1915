//! The drawing of the hyper network.

use super::hyper_growth::{Growth, usable, whole};
use super::hyper_nodes::{hyper_nodes, names_a_dummy};
use super::layout::Layout;
use super::selection::Selection;
use super::{Link, LinkKind, Plan, Request, Scene};
use crate::model::Model;
use crate::network::{Hyper, HyperEdge, HyperNode, Layers, Network, ServiceId};
use crate::words;

/// The paths listed in a scene.
const MOST_PLANS: usize = 200;
/// Past either of these, not even one path is drawn.
const MOST_LAYERS: u32 = 200;
const MOST_PARAMETERS: usize = 2_000;
/// This many layers fit in a pane, whatever the answer needs.
const READABLE_LAYERS: u32 = 8;
/// The height that a hyper node needs to be read.
const NODE_HEIGHT: f32 = 85.0;

/// Draws the whole hyper network if that is small, and else the answer's paths.
pub fn draw(model: &Model, network: &Network, request: &Request) -> Scene {
    let all: Vec<ServiceId> = network.service_ids().collect();
    let everything = Layers::new(network, &all);
    if !everything.reach_the_end() {
        return empty(
            "No plan produces everything wanted, so the hyper network has no path.",
            false,
        );
    }
    let mut selection = Selection::of_answer(network, &request.chosen);
    selection.complete();
    let chosen = selection.services();
    let answer = Layers::new(network, &chosen);
    if answer.end > MOST_LAYERS || answer.parameters.len() > MOST_PARAMETERS {
        let size = words::count(chosen.len(), "service");
        return empty(&format!("Too large to draw: the paths of {size} are not shown."), true);
    }

    let has_path = usable(&everything, &chosen).is_some();
    if let Some(hyper) = whole(&everything).filter(|_| has_path) {
        return arrange(model, &hyper, request.pane);
    }
    // Layers of the whole network can be many more than the answer needs, and can set aside a
    // link that it depends on. Layers of fewer services do neither.
    let keeps_answer = |layers: &Layers| {
        layers.end <= answer.end.max(READABLE_LAYERS) && usable(layers, &chosen).is_some()
    };
    let layers = if keeps_answer(&everything) {
        everything
    } else {
        let mut near = chosen.clone();
        for alternative in selection.alternatives(model) {
            near.push(alternative);
            if !keeps_answer(&Layers::new(network, &near)) {
                near.pop();
            }
        }
        Layers::new(network, &near)
    };
    let mut scene = partial(model, &layers, &chosen, request);
    if !has_path && !request.chosen.is_empty() {
        scene.add_note("The answer needs a link that closes a cycle in the whole network.");
    }
    scene
}

fn empty(note: &str, partial: bool) -> Scene {
    Scene { width: 200.0, height: 40.0, note: note.into(), partial, ..Scene::default() }
}

fn partial(model: &Model, layers: &Layers, chosen: &[ServiceId], request: &Request) -> Scene {
    let Some(mut growth) = Growth::new(layers, chosen, &request.backups) else {
        return empty("The answer has no path to draw.", true);
    };
    let is_all = growth.add_answer(((request.pane[1] / NODE_HEIGHT) as usize).clamp(2, 8));
    for &key in &request.expanded {
        growth.expand(key);
    }
    let mut scene = arrange(model, &growth.hyper, request.pane);
    let paths = match (request.chosen.is_empty(), is_all) {
        (true, _) => "a few paths",
        (false, true) => "the answer's paths",
        (false, false) => "some of the answer's paths",
    };
    let more = if request.expanded.is_empty() { "" } else { " and those expanded" };
    let (used, total) = (layers.services.len(), layers.network.services.len());
    let scope = if used < total {
        format!(", built from {used} of {}", words::count(total, "relevant service"))
    } else {
        String::new()
    };
    let rest = std::mem::replace(&mut scene.note, format!("Partial: {paths}{more}{scope}."));
    if scene.nodes.iter().any(|node| node.expand.is_some()) {
        scene.add_note("A + marks more ways in.");
    }
    scene.add_note(&rest);
    scene.partial = true;
    scene
}

fn arrange(model: &Model, hyper: &Hyper, pane: [f32; 2]) -> Scene {
    let network = hyper.layers.network;
    let (nodes, places) = hyper_nodes(model, hyper, pane);
    let link = |edge: &HyperEdge| {
        let (from, to) = (places[edge.from], places[edge.to]);
        let kind = match &nodes[from] {
            node if node.is_terminal() || nodes[to].is_terminal() => LinkKind::Terminal,
            node if node.layer % 2 == 1 => LinkKind::Input,
            _ => LinkKind::Output,
        };
        let outputs = edge.outputs.clone();
        Link { kind, from, to, outputs, ..Link::default() }
    };
    let plan = |links: Vec<usize>| Plan { subnetwork: hyper.subnetwork(&links), links };
    let mut is_drawn = vec![false; network.services.len()];
    for service in hyper.nodes.iter().flat_map(HyperNode::services) {
        is_drawn[service.0 as usize] = true;
    }
    let drawn = network.service_ids().filter(|service| is_drawn[service.0 as usize]);
    let mut scene = Scene {
        links: hyper.edges.iter().map(link).collect(),
        plans: hyper.paths().take(MOST_PLANS).map(plan).collect(),
        services: drawn.map(|service| network[service].index).collect(),
        nodes,
        ..Scene::default()
    };
    scene.hidden = network.services.len() - scene.services.len();
    Layout::new(&mut scene, pane).finish(&mut scene, false);

    if scene.nodes.iter().any(names_a_dummy) {
        scene.add_note("A name in brackets only passes through, on a dummy node.");
    }
    if hyper.path_count() > MOST_PLANS as f64 {
        let count = words::number(hyper.path_count());
        scene.add_note(&format!("The first {MOST_PLANS} of the {count} paths drawn are listed."));
    }
    let feedback = hyper.layers.feedback.len();
    if feedback > 0 {
        let links = words::count(feedback, "feedback link");
        scene.add_note(&format!("Paths leave out {links}, which the answer's probability counts."));
    }
    scene
}
