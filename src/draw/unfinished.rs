//! A small model in which some services cannot run or are not needed. All of it is drawn, so that
//! whoever is building it sees each line that they add, and what is still missing.

use rustc_hash::FxHashSet;

use super::causes::Signs;
use super::{Direction, Frame, Idle, LinkKind, NodeKind, Scene, dependency};
use crate::model::Model;
use crate::network::{Layers, Network, Pruning, Relevance};
use crate::words::{count, list};

const MOST_SERVICES: usize = 24;
/// Inputs, outputs, and names in the query.
const MOST_MENTIONS: usize = 200;
const MOST_SUBTYPE_LINKS: usize = 1_000;
const MOST_NAMES: usize = 4;

/// The outline of the whole model, if it is small and pruning would take something away.
pub fn outline(
    model: &Model,
    network: &Network,
    signs: &Signs,
    direction: Direction,
) -> Option<Scene> {
    if !is_small(model)
        || (network.services.len() == model.services.len() && !model.services.is_empty())
    {
        return None;
    }
    let pruning = Pruning::new(model);
    let unpruned = Network::unpruned(model, &pruning);
    let mut scene = dependency::outline(model, &Layers::of_everything(&unpruned), signs, direction);
    mark(&mut scene, network, &pruning);
    explain(&mut scene, model);
    Some(scene)
}

fn is_small(model: &Model) -> bool {
    let links = model.services.iter().map(|service| service.inputs.len() + service.outputs.len());
    model.services.len() <= MOST_SERVICES
        && links.sum::<usize>() + model.query.provided.len() + model.query.wanted.len()
            <= MOST_MENTIONS
        && model.is_a.values().map(Vec::len).sum::<usize>() <= MOST_SUBTYPE_LINKS
}

fn mark(scene: &mut Scene, network: &Network, pruning: &Pruning) {
    let in_use = network.parameters.iter().filter(|parameter| !parameter.missing);
    let in_use: FxHashSet<&String> = in_use.map(|parameter| &parameter.name).collect();
    for node in &mut scene.nodes {
        node.idle = match (node.services.first(), node.parameters.first()) {
            (Some(&service), _) => match pruning.relevance[service] {
                Relevance::Unreachable => Some(Idle::CannotRun),
                Relevance::Unneeded => Some(Idle::NotNeeded),
                Relevance::Relevant => None,
            },
            (_, Some(name)) => (!in_use.contains(name)).then_some(Idle::NotNeeded),
            _ => None,
        };
    }
    // In a cycle that nothing starts, what is missing is the input that would start it.
    for link in scene.links.iter().filter(|link| link.kind == LinkKind::Feedback) {
        if link.outputs.is_empty() && scene.nodes[link.to].idle == Some(Idle::CannotRun) {
            let last = link.from + scene.nodes[link.from].members;
            let inputs = scene.nodes[link.from..=last].iter_mut();
            for input in inputs.filter(|node| node.kind == NodeKind::Parameter) {
                input.kind = NodeKind::Missing;
            }
        }
    }
    // With nothing provided, or nothing wanted, there is no start or no end to show.
    for (place, node) in scene.nodes.iter_mut().enumerate().filter(|(_, node)| node.is_terminal()) {
        if !scene.links.iter().any(|link| link.from == place || link.to == place) {
            node.frame = Frame::default();
        }
    }
}

fn explain(scene: &mut Scene, model: &Model) {
    let idle = |why| {
        let services = scene.nodes.iter().filter(|node| node.kind == NodeKind::Service);
        services.filter(|node| node.idle == Some(why)).count()
    };
    let missing = scene.nodes.iter().filter(|node| node.kind == NodeKind::Missing);
    let missing: Vec<&str> = missing.map(|node| node.title.as_str()).collect();
    let mut sentences = Vec::new();
    if !missing.is_empty() {
        sentences.push(format!("Missing: {}.", list(&missing, MOST_NAMES)));
    }
    if let stuck @ 1.. = idle(Idle::CannotRun) {
        sentences.push(format!("{} cannot run.", count(stuck, "service")));
    }
    match idle(Idle::NotNeeded) {
        _ if model.query.wanted.is_empty() => sentences.push("Nothing is wanted yet.".into()),
        0 => {}
        1 => sentences.push("1 service is not needed.".into()),
        spare => sentences.push(format!("{spare} services are not needed.")),
    }
    scene.add_note(&sentences.join(" "));
}
