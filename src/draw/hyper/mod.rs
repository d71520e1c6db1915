//! The drawing of the hyper network.

mod growth;
mod nodes;

use rustc_hash::FxHashSet;

use super::causes::Signs;
use super::layout::Layout;
use super::selection::Selection;
use super::{Direction, Link, LinkKind, Plan, Request, Room, Scene, View};
use crate::model::Model;
use crate::network::{Hyper, HyperEdge, HyperNode, Layers, Network, ServiceId};
use crate::words;
use growth::{Growth, Usable, whole};
use nodes::{Contents, names_a_dummy};

/// The paths listed in a scene.
const MOST_PLANS: usize = 200;
/// Past either of these, not even one path is drawn.
const MOST_LAYERS: u32 = 200;
const MOST_PARAMETERS: usize = 2_000;
/// This many layers fit in a pane, whatever the answer needs.
const READABLE_LAYERS: u32 = 8;
/// The share of its usual length that a line of names has in a pane that is short of width.
const NARROWER: f32 = 0.72;
/// The height that a hyper node needs to be read, and the width.
const NODE_SIZE: [f32; 2] = [85.0, 130.0];

/// Draws the whole hyper network if that is small, and else the answer's paths.
pub fn draw(model: &Model, network: &Network, request: &Request, direction: Direction) -> Scene {
    let all: Vec<ServiceId> = network.service_ids().collect();
    let everything = Layers::new(network, &all);
    if !everything.reach_the_end() {
        return Scene::empty(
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
        return Scene::empty(
            &format!("Too large to draw: the paths of {size} are not shown."),
            true,
        );
    }

    let has_path = Usable::new(&everything, &chosen).is_some();
    if let Some(hyper) = whole(&everything).filter(|_| has_path) {
        return arrange(model, &hyper, request.pane, direction);
    }
    let mut likeliest = chosen.clone();
    likeliest.retain(|&service| request.backups.binary_search(&network[service].index).is_err());
    if !Layers::new(network, &likeliest).reach_the_end() {
        likeliest.clone_from(&chosen);
    }
    // Layers of the whole network can be many more than the answer needs, and can set aside a
    // link that its likeliest plan depends on. Layers of fewer services, led by that plan, do neither.
    let is_short = |layers: &Layers| layers.end <= answer.end.max(READABLE_LAYERS);
    let layers = if is_short(&everything) && Usable::new(&everything, &likeliest).is_some() {
        everything
    } else {
        let mut near = chosen.clone();
        for alternative in selection.alternatives(model) {
            near.push(alternative);
            if !is_short(&Layers::led_by(network, &near, &likeliest)) {
                near.pop();
            }
        }
        Layers::led_by(network, &near, &likeliest)
    };
    let Some(growth) = Growth::new(model, &layers, &chosen, &likeliest) else {
        return Scene::empty("The answer has no path to draw.", true);
    };
    let mut scene = partial(model, growth, request, direction);
    if !has_path && !request.chosen.is_empty() {
        scene.add_note("The answer needs a link that closes a cycle in the whole network.");
    }
    scene
}

fn partial(model: &Model, mut growth: Growth, request: &Request, direction: Direction) -> Scene {
    let layers = growth.hyper.layers;
    let abreast = direction.orient(request.pane)[1] / direction.orient(NODE_SIZE)[0];
    let is_all = growth.add_answer((abreast as usize).clamp(2, 8));
    for &key in &request.expanded {
        growth.expand(key);
    }
    let mut scene = arrange(model, &growth.hyper, request.pane, direction);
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

/// A scene with more lines of names is taken if that shows it larger, and loses none of them.
fn or_narrower(scene: Scene, narrower: impl FnOnce() -> Scene, pane: [f32; 2]) -> Scene {
    let whole_names = |scene: &Scene| {
        let labels = scene.nodes.iter().flat_map(|node| &node.labels);
        labels.filter(|label| !label.text.contains(['…', '+'])).count()
    };
    let is_worth_trying = (0.6..1.0).contains(&(pane[0] / scene.width));
    let is_better = |other: &Scene| {
        other.scale_in(pane) > 1.04 * scene.scale_in(pane)
            && whole_names(other) >= whole_names(&scene)
    };
    is_worth_trying.then(narrower).filter(is_better).unwrap_or(scene)
}

fn arrange(model: &Model, hyper: &Hyper, pane: [f32; 2], direction: Direction) -> Scene {
    let network = hyper.layers.network;
    let signs = Signs::new(model);
    let (nodes, contents) = Contents::new(model, hyper, &signs);
    let places = &contents.places;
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
    let mut plans: Vec<Plan> = hyper.paths().take(MOST_PLANS).map(plan).collect();
    // Two ways to meet a quorum are one plan where another service needs the inputs anyway.
    let mut seen = FxHashSet::default();
    plans.retain(|Plan { subnetwork, .. }| {
        seen.insert((subnetwork.hyper_nodes.clone(), subnetwork.links.clone()))
    });
    let mut scene = Scene {
        view: View::Hyper,
        direction,
        links: hyper.edges.iter().map(link).collect(),
        plans,
        services: drawn.map(|service| network[service].index).collect(),
        nodes,
        ..Scene::default()
    };
    scene.hidden = network.services.len() - scene.services.len();
    scene.room = Room::needed(&scene, model);
    let lay_out = |narrowed| {
        let mut scene = scene.clone();
        contents.write(&mut scene, hyper, pane, narrowed);
        Layout::new(&mut scene, pane).finish(&mut scene, false);
        scene
    };
    let mut scene = or_narrower(lay_out(1.0), || lay_out(NARROWER), pane);

    if scene.nodes.iter().any(names_a_dummy) {
        scene.add_note("A name in brackets only passes through, on a dummy node.");
    }
    if hyper.path_count() > MOST_PLANS as f64 {
        let count = words::number(hyper.path_count());
        scene.add_note(&format!("The first {MOST_PLANS} of the {count} paths drawn are listed."));
    }
    let feedback = hyper.layers.feedback.len() + hyper.layers.late_inputs.len();
    if feedback > 0 {
        let links = words::count(feedback, "feedback link");
        scene.add_note(&format!("Paths leave out {links}, which the answer's probability counts."));
    }
    scene.add_key(model, &signs, pane[0]);
    scene
}
