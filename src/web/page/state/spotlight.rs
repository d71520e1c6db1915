//! What the drawings light up in place of the answer.

use rustc_hash::FxHashSet;

use crate::draw::{LinkKind, Marks, Node, NodeKind, Plan, Scene, Tone, View};
use crate::explain::Moment;
use crate::explain::steps::Picture;
use crate::network::Subnetwork;

/// A step that lights more services than this does not bring the hidden ones into a drawing.
const MOST_BROUGHT_IN: usize = 40;

/// What the drawings light up, while the rest recedes.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// The method has not come to it yet.
    Unbuilt,
    /// It has nothing to do with the node in focus.
    Faded,
    /// It cannot run, or is not needed.
    Muted,
    /// It is up, but can no longer get its inputs.
    Stuck,
    /// It is not chosen, or not lit.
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
            Tone::Muted => Self::Muted,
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
    looks.overlay(marks, look);
    looks
}

impl Marks<Look> {
    /// Gives a look to whatever is marked.
    pub fn overlay(&mut self, marks: &Marks<bool>, look: Look) {
        let all = self.nodes.iter_mut().chain(&mut self.links);
        for (old, &is_marked) in all.zip(marks.nodes.iter().chain(&marks.links)) {
            if is_marked {
                *old = look;
            }
        }
    }
}

fn step(scene: &Scene, picture: &Picture) -> Marks<Look> {
    let part = &picture.lit;
    let mut lit = scene.lit(part);
    let keys: FxHashSet<u32> = scene.nodes.iter().filter_map(|node| node.key).collect();
    let is_drawn = |key: &u32| keys.contains(key);
    let so_far = match (scene.view, &picture.grown) {
        (View::Dependency, _) => picture.built.clone(),
        (View::Hyper, Some(grown)) if grown.is_empty() || !scene.partial => {
            Some(Subnetwork { hyper_nodes: grown.clone(), ..Subnetwork::default() })
        }
        _ => None,
    };
    if scene.view == View::Dependency && part.hyper_nodes.is_empty() {
        for (is_lit, link) in lit.links.iter_mut().zip(&scene.links) {
            *is_lit |= link.kind == LinkKind::Input && lit.nodes[link.to];
        }
    } else if scene.view == View::Hyper && !part.hyper_nodes.iter().all(is_drawn) {
        // The drawing is partial or layered otherwise, or a state of A* holds several of its
        // nodes. They are then known by their members.
        let (services, parameters) = (set(&part.services), set(&part.parameters));
        for (is_lit, node) in lit.nodes.iter_mut().zip(&scene.nodes) {
            *is_lit |= !node.labels.is_empty()
                && node.services.iter().all(|s| services.contains(s))
                && node.parameters.iter().all(|p| parameters.contains(p));
        }
        for (is_lit, link) in lit.links.iter_mut().zip(&scene.links) {
            *is_lit = lit.nodes[link.from] && lit.nodes[link.to];
        }
    }
    let mut looks = lit.map(|_| so_far.as_ref().map_or(Look::Receded, |_| Look::Unbuilt));
    if let Some(so_far) = &so_far {
        looks.overlay(&scene.lit(so_far), Look::Plain);
    }
    looks.overlay(&lit, Look::Chosen);
    looks
}

fn set<T: Eq + std::hash::Hash>(items: &[T]) -> FxHashSet<&T> {
    items.iter().collect()
}

fn run(scene: &Scene, moment: &Moment) -> Marks<Look> {
    let [ran, down, stuck, stand_ins] =
        [&moment.ran, &moment.down, &moment.stuck, &moment.stand_ins].map(|list| set(list));
    let causes_down = set(&moment.causes_down);
    let [produced, lost] = [&moment.produced, &moment.lost].map(|list| set(list));
    let [there, missing] = [&moment.there, &moment.missing].map(|list| set(list));
    let any =
        |node: &Node, among: &FxHashSet<&usize>| node.services.iter().any(|s| among.contains(s));
    let is_done = |node: &Node| match scene.view {
        View::Plan => any(node, &ran) || node.outputs.iter().any(|at| produced.contains(at)),
        _ => {
            node.services.iter().all(|service| ran.contains(service))
                && node.parameters.iter().all(|parameter| there.contains(parameter))
        }
    };
    let is_hyper = scene.view == View::Hyper;
    let mut looks = among_receded(&scene.within(&moment.services), Look::Plain);
    let into = scene.links_into();
    // Nodes come layer by layer, so those before a node in the hyper network are settled.
    for (place, node) in scene.nodes.iter().enumerate() {
        let mut ways_in = into.of(place as u32).iter().map(|&link| &scene.links[link as usize]);
        let is_reached = !is_hyper
            || node.kind == NodeKind::Start
            || ways_in.any(|link| {
                matches!(looks.nodes[link.from], Look::Chosen | Look::StandIn)
                    && link.outputs.iter().all(|at| produced.contains(at))
            });
        // One node of a block diagram may count several services, any of which will do.
        let is_down = match scene.view {
            View::Plan if node.services.len() > 1 => node.services.iter().all(|s| down.contains(s)),
            _ => any(node, &down) || node.causes.iter().any(|cause| causes_down.contains(cause)),
        };
        looks.nodes[place] = match (node.kind, looks.nodes[place]) {
            (NodeKind::Cause, _) if is_down => Look::Failed,
            (NodeKind::Cause, _) => Look::Plain,
            (NodeKind::Stack, look) => look,
            _ if is_down => Look::Failed,
            _ if !is_hyper && node.parameters.iter().any(|p| missing.contains(p)) => Look::Failed,
            _ if !node.outputs.is_empty() && node.outputs.iter().all(|at| lost.contains(at)) => {
                Look::Failed
            }
            _ if any(node, &stuck) => Look::Stuck,
            (_, Look::Receded) => Look::Receded,
            _ if !is_reached || !is_done(node) => Look::Plain,
            _ if any(node, &stand_ins) => Look::StandIn,
            _ => Look::Chosen,
        };
    }
    // Whether the run has got past a node, or past any member of a stack.
    let is_passed = if scene.view == View::Plan {
        scene.reached(is_done)
    } else {
        let with_members = |place: usize| &looks.nodes[place..=place + scene.nodes[place].members];
        let has_run = |look: &Look| matches!(look, Look::Chosen | Look::StandIn);
        (0..scene.nodes.len()).map(|place| with_members(place).iter().any(has_run)).collect()
    };
    for (look, link) in looks.links.iter_mut().zip(&scene.links) {
        if *look == Look::Receded || !is_passed[link.from] {
            continue;
        }
        if link.outputs.iter().any(|at| lost.contains(at)) {
            *look = Look::Failed;
        } else if is_passed[link.to] {
            *look = Look::Chosen;
        }
    }
    looks
}
