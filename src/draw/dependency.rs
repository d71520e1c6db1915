//! The drawing of the dependency network.

use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::{Link, LinkKind, Node, NodeKind, Request, Scene, names};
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

const SERVICE_HEIGHT: f32 = 20.0;
const PARAMETER_HEIGHT: f32 = 17.0;
/// A drawing shrinks by this much before its names are shortened.
const SHRINK_FIRST: f32 = 1.2;

/// Draws `services` and the parameters that they need.
pub fn draw(model: &Model, network: &Network, services: &[ServiceId], request: &Request) -> Scene {
    let layers = Layers::new(network, services);
    let mut scene = outline(model, &layers, request.pane);
    let layout = Layout::new(&mut scene, request.pane);
    let room = layout.room_for_nodes(&scene, SHRINK_FIRST);
    names::fit_labels(&mut scene.nodes, room);
    layout.finish(&mut scene, services.len() <= MOST_SERVICES_WITH_DUMMIES);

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
    if scene.links.iter().any(|link| link.kind == LinkKind::Feedback) {
        scene.add_note("Dashed arrows close a cycle.");
    }
    scene
}

/// The nodes with their layers, heights and whole names, and the links between them.
pub fn outline(model: &Model, layers: &Layers, pane: [f32; 2]) -> Scene {
    let network = layers.network;
    let mut outline = Outline {
        model,
        layers,
        scene: Scene::default(),
        services: FxHashMap::default(),
        parameters: FxHashMap::default(),
        link_count: 0,
    };
    outline.scene.nodes.push(Node::dot(NodeKind::Start, 0, "Start"));
    if outline.add_layers().is_some() {
        outline.scene.nodes.push(Node::dot(NodeKind::End, layers.end, "End"));
    }
    outline.add_links();
    names::add_labels(&mut outline.scene.nodes, pane);
    let drawn = network.service_ids().filter(|s| outline.services.contains_key(&s.0));
    outline.scene.services = drawn.map(|service| network[service].index).collect();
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
                frame: nodes[0].frame,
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
        let mut node = Node { layer, ..Node::default() };
        if layer % 2 == 1 {
            let lacking = self.layers.lacks(ParameterId(id));
            node.kind = if lacking { NodeKind::Missing } else { NodeKind::Parameter };
            node.title.clone_from(&self.layers.network[ParameterId(id)].name);
            node.parameters.push(node.title.clone());
            (node.frame.height, node.frame.radius) = (PARAMETER_HEIGHT, 2.5);
        } else {
            let index = self.layers.network[ServiceId(id)].index;
            node.kind = NodeKind::Service;
            node.title.clone_from(&self.model.services[index].name);
            node.services.push(index);
            (node.frame.height, node.frame.radius) = (SERVICE_HEIGHT, SERVICE_HEIGHT / 2.0);
        }
        node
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
                    link(LinkKind::Input, from, place.shared, Vec::new());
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
