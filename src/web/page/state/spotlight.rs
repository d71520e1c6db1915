//! What the drawings light up in place of the answer.

use crate::draw::{LinkKind, Marks, Node, NodeKind, Plan, Scene, Tone, View};
use crate::explain::Moment;
use crate::explain::steps::Picture;
use crate::network::Subnetwork;

/// A step that lights more services than this does not bring the hidden ones into a drawing.
const MOST_BROUGHT_IN: usize = 40;

/// What both drawings light up, while the rest recedes.
#[derive(Clone, Debug, PartialEq)]
pub enum Spotlight {
    /// A path of the hyper network as it is drawn.
    Plan(Plan),
    /// Some services, by their indices, and what they need.
    Services(Vec<usize>),
    /// A step of the paper's method.
    Step(Picture),
    /// A moment of an execution.
    Run(Moment),
}

/// How a node or link is painted, in the order to paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// The method has not come to it yet.
    Unbuilt,
    /// It plays no part.
    Receded,
    /// It is neither in nor out.
    Plain,
    /// A backup, or there for the sake of one.
    Backup,
    /// In the answer, or lit.
    Chosen,
    /// A backup that has run in another's place.
    StandIn,
    /// It was down, or it did not come.
    Failed,
}

impl From<Tone> for Look {
    fn from(tone: Tone) -> Self {
        match tone {
            Tone::Receded => Self::Receded,
            Tone::Plain => Self::Plain,
            Tone::Backup => Self::Backup,
            Tone::Chosen => Self::Chosen,
        }
    }
}

impl Spotlight {
    /// The look of everything in a scene.
    pub fn looks(&self, scene: &Scene) -> Marks<Look> {
        match self {
            Self::Plan(plan) => among_receded(&scene.on_plan(plan), Look::Chosen),
            Self::Services(services) => among_receded(&scene.within(services), Look::Chosen),
            Self::Step(picture) => step(scene, picture),
            Self::Run(moment) => run(scene, moment),
        }
    }

    /// The indices of the services that a drawing should not hide.
    pub fn services(&self) -> &[usize] {
        match self {
            Self::Plan(plan) => &plan.subnetwork.services,
            Self::Services(services) => services,
            Self::Step(Picture { lit, .. })
                if !lit.hyper_nodes.is_empty() && lit.services.len() <= MOST_BROUGHT_IN =>
            {
                &lit.services
            }
            Self::Step(_) | Self::Run(_) => &[],
        }
    }

    /// Whether the method has yet to begin on the hyper network.
    pub fn is_before_hyper(&self) -> bool {
        matches!(self, Self::Step(Picture { grown: Some(grown), .. }) if grown.is_empty())
    }
}

fn among_receded(marks: &Marks<bool>, look: Look) -> Marks<Look> {
    let mut looks = marks.map(|_| Look::Receded);
    overlay(&mut looks, marks, look);
    looks
}

fn overlay(looks: &mut Marks<Look>, marks: &Marks<bool>, look: Look) {
    let all = looks.nodes.iter_mut().chain(&mut looks.links);
    for (old, &is_marked) in all.zip(marks.nodes.iter().chain(&marks.links)) {
        if is_marked {
            *old = look;
        }
    }
}

fn step(scene: &Scene, picture: &Picture) -> Marks<Look> {
    let part = &picture.lit;
    let mut lit = scene.lit(part);
    let is_drawn = |&key: &u32| scene.nodes.iter().any(|node| node.key == Some(key));
    let so_far = match (scene.view, &picture.grown) {
        (View::Dependency | View::Plan, _) => picture.built.clone(),
        (View::Hyper, Some(grown)) if grown.is_empty() || !scene.partial => {
            Some(Subnetwork { hyper_nodes: grown.clone(), ..Subnetwork::default() })
        }
        (View::Hyper, _) => None,
    };
    if scene.view == View::Dependency && part.hyper_nodes.is_empty() {
        for (is_lit, link) in lit.links.iter_mut().zip(&scene.links) {
            *is_lit |= link.kind == LinkKind::Input && lit.nodes[link.to];
        }
    } else if scene.view == View::Hyper && !part.hyper_nodes.iter().all(is_drawn) {
        // The drawing is partial or layered otherwise, or a state of A* holds several of its
        // nodes. They are then known by their members.
        for (is_lit, node) in lit.nodes.iter_mut().zip(&scene.nodes) {
            *is_lit |= !node.labels.is_empty()
                && node.services.iter().all(|s| part.services.contains(s))
                && node.parameters.iter().all(|p| part.parameters.contains(p));
        }
        for (is_lit, link) in lit.links.iter_mut().zip(&scene.links) {
            *is_lit = lit.nodes[link.from] && lit.nodes[link.to];
        }
    }
    let mut looks = lit.map(|_| so_far.as_ref().map_or(Look::Receded, |_| Look::Unbuilt));
    if let Some(so_far) = &so_far {
        overlay(&mut looks, &scene.lit(so_far), Look::Plain);
    }
    overlay(&mut looks, &lit, Look::Chosen);
    looks
}

fn run(scene: &Scene, moment: &Moment) -> Marks<Look> {
    let mut looks = among_receded(&scene.within(&moment.services), Look::Plain);
    let any = |node: &Node, services: &[usize]| node.services.iter().any(|s| services.contains(s));
    let is_hyper = scene.view == View::Hyper;
    // Nodes come layer by layer, so those before a node in the hyper network are settled.
    for (place, node) in scene.nodes.iter().enumerate() {
        if looks.nodes[place] == Look::Receded || node.kind == NodeKind::Stack {
            continue;
        }
        let mut into = scene.links.iter().filter(|link| link.to == place);
        let is_reached = !is_hyper
            || node.kind == NodeKind::Start
            || into.any(|link| {
                matches!(looks.nodes[link.from], Look::Chosen | Look::StandIn)
                    && link.outputs.iter().all(|at| moment.produced.contains(at))
            });
        let is_done = node.services.iter().all(|s| moment.ran.contains(s))
            && node.parameters.iter().all(|p| moment.there.contains(p));
        let is_missing = !is_hyper && node.parameters.iter().any(|p| moment.missing.contains(p));
        looks.nodes[place] = match is_reached && is_done {
            _ if is_missing || any(node, &moment.down) => Look::Failed,
            true if any(node, &moment.stand_ins) => Look::StandIn,
            true => Look::Chosen,
            false => Look::Plain,
        };
    }
    // Whether something at a node, or at any member of a stack, has one of some looks.
    let has = |node: usize, wanted: &[Look]| {
        let members = &looks.nodes[node..=node + scene.nodes[node].members()];
        members.iter().any(|look| wanted.contains(look))
    };
    for (look, link) in looks.links.iter_mut().zip(&scene.links) {
        if *look == Look::Receded || !has(link.from, &[Look::Chosen, Look::StandIn]) {
            continue;
        }
        if link.outputs.iter().any(|at| moment.lost.contains(at)) {
            *look = Look::Failed;
        } else if has(link.to, &[Look::Chosen, Look::StandIn]) {
            *look = Look::Chosen;
        }
    }
    looks
}
