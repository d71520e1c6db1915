//! The drawing of the dependency network.

use rustc_hash::FxHashMap;

use super::causes::Signs;
use super::layout::Layout;
use super::names::Names;
use super::{
    Direction, Link, LinkKind, Node, NodeKind, Request, Room, Scene, selection, unfinished,
};
use crate::lists::Lists;
use crate::model::Model;
use crate::network::{Layers, Network, ParameterId, ServiceId};
use crate::words;

/// Past any of these, only the first layers are drawn.
const MOST_NODES: usize = 1_200;
const MOST_LINKS: usize = 5_000;
const MOST_LAYERS: u32 = 200;
/// Up to this many services, dummy nodes are marked on the links.
const MOST_SERVICES_WITH_DUMMIES: usize = 12;

/// A drawing shrinks by this much before its names are shortened.
const SHRINK_FIRST: f32 = 1.2;
/// One that is this much taller than its pane is scrolled, however short its names are.
const SCROLLED: f32 = 1.8;

/// Draws as much of the network as suits the request, or all of a small model that is unfinished.
pub fn draw(model: &Model, network: &Network, request: &Request, direction: Direction) -> Scene {
    let signs = Signs::new(model);
    let mut scene = unfinished::outline(model, network, &signs, direction).unwrap_or_else(|| {
        let services = selection::select(model, network, request, direction);
        let mut scene = outline(model, &Layers::new(network, &services), &signs, direction);
        note_what_is_hidden(&mut scene, network);
        scene
    });
    let mut names = Names::new(&mut scene, request.pane);
    let layout = Layout::new(&mut scene, request.pane);
    if direction == Direction::Right {
        let is_scrolled = layout.height > SCROLLED * request.pane[1];
        let room = if is_scrolled { 0.0 } else { layout.room_for_nodes(&scene, SHRINK_FIRST) };
        names.fit_columns(&mut scene, room);
    }
    let with_dummies = scene.services.len() <= MOST_SERVICES_WITH_DUMMIES;
    layout.finish(&mut scene, with_dummies);
    if scene.links.iter().any(|link| link.kind == LinkKind::Feedback) {
        scene.add_note("Dashed arrows close a cycle.");
    }
    scene.add_key(model, &signs, request.pane[0]);
    scene
}

fn note_what_is_hidden(scene: &mut Scene, network: &Network) {
    let is_cut = scene.nodes.last().is_none_or(|node| node.kind != NodeKind::End);
    scene.hidden = network.services.len() - scene.services.len();
    scene.partial = scene.hidden > 0 || is_cut;
    let total = words::count(network.services.len(), "relevant service");
    let drawn = scene.services.len();
    if is_cut {
        scene.add_note(&format!(
            "Too large to draw: only the beginning is shown, with {drawn} of {total}."
        ));
    } else if scene.partial {
        let hidden = words::number(scene.hidden as f64);
        scene.add_note(&format!("Showing {drawn} of {total}; {hidden} hidden."));
    }
}

/// The nodes with their layers and whole names, and the links between them.
pub fn outline(model: &Model, layers: &Layers, signs: &Signs, direction: Direction) -> Scene {
    let network = layers.network;
    let mut outline = Outline {
        model,
        layers,
        signs,
        scene: Scene { direction, ..Scene::default() },
        services: FxHashMap::default(),
        parameters: FxHashMap::default(),
        link_count: 0,
    };
    outline.scene.nodes.push(Node::dot(NodeKind::Start, 0, "Start"));
    if outline.add_layers().is_some() {
        outline.scene.nodes.push(Node::dot(NodeKind::End, layers.end, "End"));
    }
    outline.add_links();
    let drawn = network.service_ids().filter(|s| outline.services.contains_key(&s.0));
    outline.scene.services = drawn.map(|service| network[service].index).collect();
    outline.scene.room = Room::needed(&outline.scene, model);
    outline.scene
}

/// A node's place in the scene, and that of the stack that holds it or else its own again.
#[derive(Clone, Copy)]
struct Place {
    own: usize,
    shared: usize,
}

struct Outline<'a> {
    model: &'a Model,
    layers: &'a Layers<'a>,
    signs: &'a Signs<'a>,
    scene: Scene,
    services: FxHashMap<u32, Place>,
    parameters: FxHashMap<u32, Place>,
    link_count: usize,
}

impl Outline<'_> {
    /// Adds nodes layer by layer, and gives `None` if a limit stops it.
    fn add_layers(&mut self) -> Option<()> {
        let (layers, network) = (self.layers, self.layers.network);
        let by_layer = layers.by_layer();
        let needs = layers.services.iter();
        let needs = needs.flat_map(|&s| network[s].inputs.iter().map(move |p| (p.0, s.0)));
        let to_end = network.wanted.iter().map(|wanted| (wanted.0, u32::MAX));
        let consumers = Lists::group(network.parameters.len(), needs.chain(to_end));
        let mut is_needed = vec![false; network.parameters.len()];
        for parameter in &layers.parameters {
            is_needed[parameter.0 as usize] = true;
        }

        // Nodes with the same neighbours on both sides share a stack.
        let neighbours = |layer: u32, id: u32| -> [Vec<u32>; 2] {
            if layer % 2 == 1 {
                let supplies = layers.supplies(ParameterId(id)).iter();
                let mut before: Vec<u32> = supplies.map(|supply| supply.service.0).collect();
                before.extend(layers.lacks(ParameterId(id)).then_some(u32::MAX));
                return [before, consumers.of(id).to_vec()];
            }
            let gives = network.supplies(ServiceId(id)).map(|supply| supply.parameter.0);
            let mut gives: Vec<u32> = gives.filter(|&p| is_needed[p as usize]).collect();
            gives.sort_unstable();
            [network[ServiceId(id)].inputs.iter().map(|input| input.0).collect(), gives]
        };
        for layer in 1..layers.end.min(MOST_LAYERS) {
            let mut known = FxHashMap::default();
            let mut stacks: Vec<(Vec<u32>, usize)> = Vec::new();
            for &id in by_layer.of(layer) {
                let stack = *known.entry(neighbours(layer, id)).or_insert_with_key(|sides| {
                    stacks.push((Vec::new(), sides[1].len() + sides[0].len()));
                    stacks.len() - 1
                });
                stacks[stack].0.push(id);
            }
            for (members, degree) in stacks {
                self.add_stack(layer, &members, degree)?;
            }
        }
        (layers.end <= MOST_LAYERS).then_some(())
    }

    fn add_stack(&mut self, layer: u32, members: &[u32], degree: usize) -> Option<()> {
        let shared = self.scene.nodes.len();
        if layer.is_multiple_of(2) {
            self.link_count += degree * members.len().min(MOST_NODES / 8);
        }
        if self.link_count > MOST_LINKS || shared + 2 > MOST_NODES {
            return None;
        }
        let fitting = &members[..members.len().min(MOST_NODES - shared)];
        let nodes: Vec<Node> = fitting.iter().map(|&id| self.node(layer, id)).collect();
        if nodes.len() > 1 {
            self.scene.nodes.push(Node {
                kind: NodeKind::Stack,
                layer,
                services: nodes.iter().flat_map(|node| node.services.clone()).collect(),
                parameters: nodes.iter().flat_map(|node| node.parameters.clone()).collect(),
                members: nodes.len(),
                ..Node::default()
            });
        }
        let places = if layer % 2 == 1 { &mut self.parameters } else { &mut self.services };
        for (&id, node) in fitting.iter().zip(nodes) {
            let own = self.scene.nodes.len();
            places.insert(id, Place { own, shared });
            self.scene.nodes.push(node);
        }
        (fitting.len() == members.len()).then_some(())
    }

    fn node(&self, layer: u32, id: u32) -> Node {
        let network = self.layers.network;
        if layer.is_multiple_of(2) {
            let index = network[ServiceId(id)].index;
            return Node { layer, ..Node::service(self.model, index, self.signs) };
        }
        let lacking = self.layers.lacks(ParameterId(id));
        let kind = if lacking { NodeKind::Missing } else { NodeKind::Parameter };
        Node { kind, layer, ..Node::parameter(&network[ParameterId(id)].name) }
    }

    fn add_links(&mut self) {
        let (layers, network) = (self.layers, self.layers.network);
        let Scene { nodes, links, .. } = &mut self.scene;
        let mut link = |kind, from, to, outputs| {
            links.push(Link { kind, from, to, outputs, ..Link::default() });
        };
        // The first member of a stack speaks for all.
        let leads = |place: &&Place| place.own <= place.shared + 1;
        let stack_of = |id: &ParameterId| Some(self.parameters.get(&id.0).filter(leads)?.shared);
        let provided = layers.parameters.iter().filter(|&&id| network[id].provided);
        for to in provided.filter_map(stack_of) {
            link(LinkKind::Terminal, 0, to, Vec::new());
        }
        for &service in &layers.services {
            let Some(place) = self.services.get(&service.0) else {
                continue;
            };
            let inputs = &network[service].inputs;
            if leads(&place) {
                for from in inputs.iter().filter_map(stack_of) {
                    let forward = nodes[from].layer < nodes[place.own].layer;
                    let kind = if forward { LinkKind::Input } else { LinkKind::Feedback };
                    link(kind, from, place.shared, Vec::new());
                }
                if inputs.is_empty() {
                    link(LinkKind::Terminal, 0, place.shared, Vec::new());
                }
            }
            for supply in network.supplies(service) {
                if let Some(to) = self.parameters.get(&supply.parameter.0) {
                    let forward = nodes[to.own].layer > nodes[place.own].layer;
                    let kind = if forward { LinkKind::Output } else { LinkKind::Feedback };
                    link(kind, place.own, to.own, vec![supply.output]);
                }
            }
        }
        if let Some(end) = nodes.iter().rposition(|node| node.kind == NodeKind::End) {
            for from in network.wanted.iter().filter_map(stack_of) {
                link(LinkKind::Terminal, from, end, Vec::new());
            }
        }
    }
}
