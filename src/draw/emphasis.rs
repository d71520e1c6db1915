//! What stands out in a scene. Cheap enough to work out on every frame of a drag.

use rustc_hash::FxHashSet;

use super::{Link, LinkKind, Node, NodeKind, Plan, Scene, View};
use crate::lists::Lists;
use crate::model::Model;
use crate::network::Subnetwork;
use crate::solve::Answer;

/// What a node or link is to the answer, in the order to paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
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

impl<T: Copy> Marks<T> {
    /// Another value for each node and link.
    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Marks<U> {
        let all = |values: &[T]| values.iter().map(|&value| change(value)).collect();
        Marks { nodes: all(&self.nodes), links: all(&self.links) }
    }
}

impl Scene {
    /// How each node and link stands to an answer.
    pub fn emphasis(&self, model: &Model, answer: Option<&Answer>) -> Marks<Tone> {
        let Some(answer) = answer.filter(|answer| !answer.services.is_empty()) else {
            return Marks {
                nodes: vec![Tone::Plain; self.nodes.len()],
                links: vec![Tone::Plain; self.links.len()],
            };
        };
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

    /// What lies on a plan of the hyper scene, in either scene.
    pub fn on_plan(&self, plan: &Plan) -> Marks<bool> {
        let mut marks = self.lit(&plan.subnetwork);
        if self.view == View::Hyper {
            let on_path = |link| plan.links.contains(&link);
            marks.links = (0..self.links.len()).map(on_path).collect();
        }
        marks
    }

    /// What some services use, as if they were the answer.
    pub fn within(&self, services: &[usize]) -> Marks<bool> {
        self.used_by(&services.iter().copied().collect())
    }

    /// What a step lights up.
    pub fn lit(&self, part: &Subnetwork) -> Marks<bool> {
        let is_lit = |node: &Node| match node.key {
            Some(key) => part.hyper_nodes.contains(&key),
            None => {
                node.services.iter().any(|s| part.services.contains(s))
                    || node.parameters.iter().any(|p| part.parameters.contains(p))
            }
        };
        let nodes: Vec<bool> = self.nodes.iter().map(is_lit).collect();
        let is_terminal = |node: usize| self.nodes[node].is_terminal();
        let link = |link: &Link| match (self.view, link.kind) {
            (View::Dependency, LinkKind::Terminal) => {
                [link.from, link.to].iter().all(|&end| nodes[end] || is_terminal(end))
            }
            (View::Dependency, LinkKind::Output | LinkKind::Feedback) => {
                let gives = &self.nodes[link.to].parameters;
                let mut links = part.links.iter();
                links.any(|(output, name)| link.outputs.contains(output) && gives.contains(name))
            }
            _ => nodes[link.from] && nodes[link.to],
        };
        let links = self.links.iter().map(link).collect();
        Marks { nodes, links }
    }

    /// Whether this scene can show an answer, or a new one should be laid out for it.
    pub fn suits(&self, model: &Model, answer: &Answer) -> bool {
        let chosen = self.drawn_among(model, &answer.services);
        let is_same = |places: &[usize], names: &[String]| {
            let services = places.iter().filter_map(|&s| model.services.get(s));
            services.map(|service| &service.name).eq(names)
        };
        match self.view {
            _ if answer.services.is_empty() => true,
            View::Dependency if !self.partial => true,
            View::Hyper if !self.partial => {
                self.plans.is_empty() || self.used_by(&chosen).links.contains(&true)
            }
            View::Dependency | View::Plan => {
                chosen.len() == answer.services.len() || is_same(&self.drawn_for, &answer.services)
            }

            View::Hyper => {
                is_same(&self.drawn_for, &answer.services)
                    && (self.drawn_backups.is_empty()
                        || is_same(&self.drawn_backups, &answer.backups))
            }
        }
    }

    fn drawn_among(&self, model: &Model, names: &[String]) -> FxHashSet<usize> {
        let names: FxHashSet<&str> = names.iter().map(String::as_str).collect();
        let is_among =
            |&s: &usize| (model.services.get(s)).is_some_and(|s| names.contains(&*s.name));
        self.services.iter().copied().filter(is_among).collect()
    }

    fn used_by(&self, services: &FxHashSet<usize>) -> Marks<bool> {
        match self.view {
            View::Dependency | View::Plan => self.around(services),
            View::Hyper => self.paths_within(services),
        }
    }

    /// The services, what they need, and the links that bring it.
    fn around(&self, services: &FxHashSet<usize>) -> Marks<bool> {
        let is_used =
            |node: &Node| node.is_terminal() || node.services.iter().any(|s| services.contains(s));
        let mut nodes: Vec<bool> = self.nodes.iter().map(is_used).collect();
        for link in self.links.iter().filter(|link| link.outputs.is_empty()) {
            if nodes[link.to] {
                let members = self.nodes[link.from].members();
                nodes[link.from..=link.from + members].fill(true);
            }
        }
        let links = self.links.iter().map(|l| nodes[l.from] && nodes[l.to]);
        Marks { links: links.collect(), nodes }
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
