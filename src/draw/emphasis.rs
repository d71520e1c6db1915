//! What stands out in a scene. Cheap enough to work out on every frame of a drag.

use rustc_hash::FxHashSet;

use super::{Link, LinkKind, Node, NodeKind, Scene, View};
use crate::lists::Lists;
use crate::model::Model;
use crate::solve::Answer;

/// What a node or link is to the answer, in the order to paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    /// In no plan at all: it cannot run, or is not needed.
    Muted,
    /// Not in the answer.
    Receded,
    /// There is no answer to show.
    Plain,
    /// In the answer, as a backup or only for the sake of one.
    Backup,
    /// In the answer.
    Chosen,
}

/// A value for each node and each link of a scene, in their order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marks<T> {
    /// For [`Scene::nodes`].
    pub nodes: Vec<T>,
    /// For [`Scene::links`].
    pub links: Vec<T>,
}

impl Scene {
    /// How each node and link stands to an answer.
    pub fn emphasis(&self, model: &Model, answer: Option<&Answer>) -> Marks<Tone> {
        let mut tones = match answer.filter(|answer| !answer.services.is_empty()) {
            Some(answer) => self.roles(model, answer),
            None => Marks {
                nodes: vec![Tone::Plain; self.nodes.len()],
                links: vec![Tone::Plain; self.links.len()],
            },
        };
        // A service that is required is chosen, though it may be idle.
        for (tone, node) in tones.nodes.iter_mut().zip(&self.nodes) {
            if node.idle.is_some() && *tone < Tone::Backup {
                *tone = Tone::Muted;
            } else if node.kind == NodeKind::Cause {
                *tone = Tone::Plain;
            }
        }
        for (tone, link) in tones.links.iter_mut().zip(&self.links) {
            if [link.from, link.to].iter().any(|&end| self.nodes[end].idle.is_some()) {
                *tone = Tone::Muted;
            }
        }
        tones
    }

    fn roles(&self, model: &Model, answer: &Answer) -> Marks<Tone> {
        let chosen = self.drawn_among(model, &answer.services);
        let backups = self.drawn_among(model, &answer.backups);
        let all = self.used_by(&chosen);
        let first = self.used_by(&chosen.difference(&backups).copied().collect());
        let tones = |all: &[bool], first: &[bool]| {
            let tone = |pair| match pair {
                (_, &true) => Tone::Chosen,
                (&true, _) => Tone::Backup,
                _ => Tone::Receded,
            };
            all.iter().zip(first).map(tone).collect()
        };
        Marks { nodes: tones(&all.nodes, &first.nodes), links: tones(&all.links, &first.links) }
    }

    pub(super) fn drawn_among(&self, model: &Model, names: &[String]) -> FxHashSet<usize> {
        let names: FxHashSet<&str> = names.iter().map(String::as_str).collect();
        let is_among =
            |&s: &usize| (model.services.get(s)).is_some_and(|s| names.contains(&*s.name));
        self.services.iter().copied().filter(is_among).collect()
    }

    /// What some services use, as if they were the answer.
    pub(super) fn used_by(&self, services: &FxHashSet<usize>) -> Marks<bool> {
        match self.view {
            View::Dependency => self.around(services),
            View::Hyper => self.paths_within(services),
            View::Plan => self.ways_through(services),
        }
    }

    /// The services, what they need, and the links that bring it.
    fn around(&self, services: &FxHashSet<usize>) -> Marks<bool> {
        let is_used =
            |node: &Node| node.is_terminal() || node.services.iter().any(|s| services.contains(s));
        let mut nodes: Vec<bool> = self.nodes.iter().map(is_used).collect();
        // A service with a quorum does without the inputs that none of the services gives.
        let mut comes = vec![false; nodes.len()];
        for link in self.links.iter().filter(|link| nodes[link.from]) {
            let members =
                if link.kind == LinkKind::Terminal { self.nodes[link.to].members } else { 0 };
            comes[link.to..=link.to + members].fill(true);
        }
        for link in self.links.iter().filter(|link| link.outputs.is_empty()) {
            let needed = link.from..=link.from + self.nodes[link.from].members;
            let is_wanted = self.nodes[link.to].kind == NodeKind::End;
            if nodes[link.to] && (is_wanted || comes[needed.clone()].contains(&true)) {
                nodes[needed].fill(true);
            }
        }
        let links = self.links.iter().map(|l| nodes[l.from] && nodes[l.to]);
        Marks { links: links.collect(), nodes }
    }

    /// The services of a block diagram, and the ways through it that need no other.
    fn ways_through(&self, services: &FxHashSet<usize>) -> Marks<bool> {
        let holds = |node: &Node| {
            let producers = node.outputs.iter().map(|output| &output.service);
            node.services.iter().chain(producers).any(|service| services.contains(service))
        };
        let reached = self.reached(holds);
        let mut nodes: Vec<bool> =
            self.nodes.iter().map(|node| node.kind == NodeKind::End).collect();
        let mut links = vec![false; self.links.len()];
        let into = self.links_into();
        for node in (0..nodes.len()).rev().filter(|&node| reached[node]) {
            for &link in into.of(node as u32) {
                let from = self.links[link as usize].from;
                links[link as usize] = nodes[node] && reached[from];
                nodes[from] |= links[link as usize];
            }
        }
        for (is_used, node) in nodes.iter_mut().zip(&self.nodes) {
            *is_used |= node.kind == NodeKind::Service && holds(node);
        }
        Marks { nodes, links }
    }

    /// The nodes of a block diagram that are got past from the start, if the blocks that `work` do.
    pub(crate) fn reached(&self, works: impl Fn(&Node) -> bool) -> Vec<bool> {
        let (into, mut reached) = (self.links_into(), Vec::<bool>::new());
        for (place, node) in (0..).zip(&self.nodes) {
            let ways =
                into.of(place).iter().filter(|&&link| reached[self.links[link as usize].from]);
            let is_open = node.is_terminal() || node.kind == NodeKind::Junction || works(node);
            reached.push(place == 0 || (is_open && ways.count() >= node.at_least.max(1)));
        }
        reached
    }

    /// For each node, the places of the links into it.
    pub(crate) fn links_into(&self) -> Lists {
        Lists::group(
            self.nodes.len(),
            self.links.iter().zip(0..).map(|(l, place)| (l.to as u32, place)),
        )
    }

    /// The paths from start to end that need no other service.
    fn paths_within(&self, services: &FxHashSet<usize>) -> Marks<bool> {
        let reach = |origin: NodeKind, step: fn(&Link) -> (u32, u32)| {
            let next = Lists::group(self.nodes.len(), self.links.iter().map(step));
            let mut reached = vec![false; self.nodes.len()];
            let mut open = Vec::from_iter(self.nodes.iter().position(|node| node.kind == origin));
            while let Some(node) = open.pop() {
                let allowed = self.nodes[node].services.iter().all(|s| services.contains(s));
                if allowed && !std::mem::replace(&mut reached[node], true) {
                    open.extend(next.of(node as u32).iter().map(|&node| node as usize));
                }
            }
            reached
        };
        let forward = reach(NodeKind::Start, |link| (link.from as u32, link.to as u32));
        let backward = reach(NodeKind::End, |link| (link.to as u32, link.from as u32));
        let nodes: Vec<bool> = forward.iter().zip(backward).map(|(&f, b)| f && b).collect();
        let links = self.links.iter().map(|l| nodes[l.from] && nodes[l.to]);
        Marks { links: links.collect(), nodes }
    }
}
