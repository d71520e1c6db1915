//! What the page lights up in a scene in place of the answer, and whether a scene still serves.

use rustc_hash::FxHashSet;

use super::{Link, LinkKind, Marks, Node, NodeKind, Plan, Room, Scene, View};
use crate::lists::Lists;
use crate::model::Model;
use crate::network::Subnetwork;
use crate::solve::Answer;

impl<T: Copy> Marks<T> {
    /// Another value for each node and link.
    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Marks<U> {
        let all = |values: &[T]| values.iter().map(|&value| change(value)).collect();
        Marks { nodes: all(&self.nodes), links: all(&self.links) }
    }
}

impl Scene {
    /// What lies on a plan of the hyper scene, in any scene.
    pub fn on_plan(&self, plan: &Plan) -> Marks<bool> {
        let mut marks = self.lit(&plan.subnetwork);
        if self.view == View::Hyper {
            marks.links.fill(false);
            for &link in &plan.links {
                marks.links.get_mut(link).into_iter().for_each(|is_lit| *is_lit = true);
            }
        }
        marks
    }

    /// What some services use, as if they were the answer.
    pub fn within(&self, services: &[usize]) -> Marks<bool> {
        self.used_by(&services.iter().copied().collect())
    }

    /// What a step lights up.
    pub fn lit(&self, subnetwork: &Subnetwork) -> Marks<bool> {
        if self.view == View::Plan {
            return self.within(&subnetwork.services);
        }
        let keys: FxHashSet<_> = subnetwork.hyper_nodes.iter().collect();
        let services: FxHashSet<_> = subnetwork.services.iter().collect();
        let parameters: FxHashSet<_> = subnetwork.parameters.iter().collect();
        let supplies: FxHashSet<_> = subnetwork.links.iter().map(|(at, name)| (at, name)).collect();
        let is_lit = |node: &Node| match node.key {
            Some(key) => keys.contains(&key),
            None => {
                node.services.iter().any(|service| services.contains(service))
                    || node.parameters.iter().any(|name| parameters.contains(name))
            }
        };
        let nodes: Vec<bool> = self.nodes.iter().map(is_lit).collect();
        let link = |link: &Link| match (self.view, link.kind, &link.outputs[..]) {
            (View::Dependency, LinkKind::Terminal, _) => {
                [link.from, link.to].iter().all(|&end| nodes[end] || self.nodes[end].is_terminal())
            }
            (View::Dependency, _, [output]) => {
                supplies.contains(&(output, &self.nodes[link.to].title))
            }
            _ => nodes[link.from] && nodes[link.to],
        };
        let links = self.links.iter().map(link).collect();
        Marks { nodes, links }
    }

    /// What leads to the nodes that `is_focus`, and what they lead to.
    pub fn lineage(&self, is_focus: impl Fn(&Node) -> bool) -> Marks<bool> {
        let mut stacks: Vec<usize> = (0..self.nodes.len()).collect();
        for (place, node) in self.nodes.iter().enumerate() {
            stacks[place + 1..=place + node.members].fill(place);
        }
        let mut marks =
            Marks { nodes: vec![false; stacks.len()], links: vec![false; self.links.len()] };
        for ends in [|link: &Link| [link.from, link.to], |link: &Link| [link.to, link.from]] {
            let by_end =
                self.links.iter().zip(0..).map(|(link, place)| (ends(link)[0] as u32, place));
            let leaving = Lists::group(stacks.len(), by_end);
            let is_origin = |&n: &usize| self.nodes[n].members == 0 && is_focus(&self.nodes[n]);
            let mut open: Vec<usize> = (0..stacks.len()).filter(is_origin).collect();
            let mut seen = vec![false; stacks.len()];
            while let Some(node) = open.pop() {
                if std::mem::replace(&mut seen[node], true) {
                    continue;
                }
                (marks.nodes[node], marks.nodes[stacks[node]]) = (true, true);
                // A link of a stack is a link of each of its members.
                for &link in [node, stacks[node]].iter().flat_map(|&end| leaving.of(end as u32)) {
                    marks.links[link as usize] = true;
                    let next = ends(&self.links[link as usize])[1];
                    if !seen[next] {
                        open.extend(next..=next + self.nodes[next].members);
                    }
                }
            }
        }
        marks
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
            View::Dependency => {
                chosen.len() == answer.services.len() || is_same(&self.drawn_for, &answer.services)
            }
            View::Hyper => {
                is_same(&self.drawn_for, &answer.services)
                    && is_same(&self.drawn_backups, &answer.backups)
            }
            View::Plan => is_same(&self.drawn_for, &answer.services),
        }
    }

    /// Whether the model's figures fit where this scene puts them, and it shows costs if it should.
    pub fn has_room_for(&self, model: &Model) -> bool {
        let (kept, needed) = (self.room, Room::needed(self, model));
        !self.nodes.iter().any(|node| node.kind == NodeKind::Service)
            || (kept.number >= needed.number
                && kept.link_number >= needed.link_number
                && kept.cost >= needed.cost
                && (kept.cost > 0.0) == (needed.cost > 0.0))
    }
}
