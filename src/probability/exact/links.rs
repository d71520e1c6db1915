//! Rules read as the links of a mesh, in an order that keeps few nodes in hand at a time.

use super::circuit::Gate;
use super::rules::{RuleIx, Rules};
use crate::ids::{Id, IdSet, IdVec};
use crate::probability::{Graph, ParameterIx};
use crate::rank::sort_rising;
use crate::task::Pace;

/// Some of the nodes in hand, or some of the switches in hand, a bit each.
pub type Slots = u16;

/// One decision, with what comes into hand before it and what is done with after it.
#[derive(Default)]
pub struct Link {
    pub gate: Gate,
    /// The switch that this decides, if it is no link between nodes.
    pub sets: Slots,
    /// The switches that must all hold for it to work.
    pub needs: Slots,
    /// The node it starts from; none if it needs no node.
    pub from: Slots,
    pub to: Slots,
    /// The wanted nodes that first come into hand here.
    pub new_wanted: Slots,
    /// What later links still lead out of, lead into, and need.
    pub with_exits: Slots,
    pub with_entries: Slots,
    pub switches: Slots,
    /// Whether a later link needs no node, and whether a wanted node is still to come into hand.
    pub has_later_start: bool,
    pub has_later_wanted: bool,
}

/// A mesh has rules of at most one input, besides its *switches*: parameters that are simply up or
/// down, such as a cause, or a cable that the links in both directions share.
pub struct Links(pub Vec<Link>);

impl Links {
    /// `None` if the rules are no mesh, or one too wide for [`Slots`].
    pub async fn new(rules: &Rules, graph: &Graph<RuleIx>, pace: &Pace) -> Option<Self> {
        pace.spend(10 * graph.size()).await;
        let mesh = Mesh::new(graph)?;
        let mut hand = Hand::new(graph, &mesh);
        let mut links = Vec::new();
        for rule in mesh.order(pace).await? {
            for &switch in graph.inputs.of(rule).iter().filter(|&&p| mesh.switches.contains(p)) {
                if hand.slots[switch] == 0 {
                    let gate = rules.gates[graph.producers.of(switch)[0]];
                    let sets = hand.take_switch(switch)?;
                    links.push(Link { gate, sets, ..hand.afterwards() });
                }
            }
            links.push(Link { gate: rules.gates[rule], ..hand.link(rule)? });
        }
        Some(Self(links))
    }
}

struct Mesh<'a> {
    graph: &'a Graph<RuleIx>,
    switches: IdSet<ParameterIx>,
    wanted: IdSet<ParameterIx>,
}

impl<'a> Mesh<'a> {
    fn new(graph: &'a Graph<RuleIx>) -> Option<Self> {
        let wanted = IdSet::of(graph.parameters(), graph.wanted.iter().copied());
        let is_switch = |&parameter: &ParameterIx| {
            matches!(graph.producers.of(parameter), &[rule]
                if graph.inputs.of(rule).is_empty() && graph.gives.of(rule).len() == 1)
                && !wanted.contains(parameter)
        };
        let switches = IdSet::of(graph.parameters(), graph.producers.keys().filter(is_switch));
        let mesh = Self { graph, switches, wanted };
        let is_link = |rule| {
            mesh.sources(rule).count() <= 1 && graph.gives.of(rule).len() <= Slots::BITS as usize
        };
        graph.inputs.keys().all(is_link).then_some(mesh)
    }

    fn sources(&self, rule: RuleIx) -> impl Iterator<Item = ParameterIx> {
        self.graph.inputs.of(rule).iter().copied().filter(|&input| !self.switches.contains(input))
    }

    fn ends(&self, rule: RuleIx) -> impl Iterator<Item = ParameterIx> {
        self.sources(rule).chain(self.graph.gives.of(rule).iter().copied())
    }

    fn links_at(&self, node: ParameterIx) -> impl Iterator<Item = RuleIx> {
        self.graph.producers.of(node).iter().chain(self.graph.consumers.of(node)).copied()
    }

    /// Takes the nodes breadth first, and each link as soon as all its ends are taken.
    async fn order(&self, pace: &Pace) -> Option<Vec<RuleIx>> {
        let graph = self.graph;
        let is_start = |&rule: &RuleIx| self.sources(rule).next().is_none();
        let starts = graph.inputs.keys().filter(is_start).flat_map(|rule| graph.gives.of(rule));
        let mut seen = self.switches.clone();
        let (mut nodes, mut order) = (Vec::new(), Vec::new());
        let mut ends_left: IdVec<RuleIx, _> =
            graph.inputs.keys().map(|rule| self.ends(rule).count()).collect();
        for &start in starts {
            let mut next = nodes.len();
            nodes.extend(seen.insert(start).then_some(start));
            while let Some(&node) = nodes.get(next) {
                next += 1;
                let first_new = order.len();
                for rule in self.links_at(node) {
                    nodes.extend(self.ends(rule).filter(|&end| seen.insert(end)));
                    ends_left[rule] -= 1;
                    order.extend((ends_left[rule] == 0).then_some(rule));
                }
                // Links between the same nodes come together, so that their switch is soon done with.
                let far_end = |&rule: &RuleIx| self.ends(rule).find(|&end| end != node);
                sort_rising(&mut order[first_new..], |rule| {
                    far_end(rule).map_or(-1.0, |end| end.index() as f64)
                });
                pace.spend(30 * self.links_at(node).count()).await;
            }
        }
        seen.is_full().then_some(order)
    }
}

/// The nodes and switches that some links so far have touched, and that later ones will.
struct Hand<'a> {
    mesh: &'a Mesh<'a>,
    slots: IdVec<ParameterIx, Slots>,
    exits_left: IdVec<ParameterIx, usize>,
    entries_left: IdVec<ParameterIx, usize>,
    starts_left: usize,
    wanted_left: usize,
    with_exits: Slots,
    with_entries: Slots,
    switches: Slots,
}

impl<'a> Hand<'a> {
    fn new(graph: &Graph<RuleIx>, mesh: &'a Mesh<'a>) -> Self {
        let starts = graph.inputs.keys().filter(|&rule| mesh.sources(rule).next().is_none());
        Self {
            mesh,
            slots: IdVec::repeat(0, graph.parameters()),
            exits_left: graph.consumers.keys().map(|p| graph.consumers.of(p).len()).collect(),
            entries_left: graph.producers.keys().map(|p| graph.producers.of(p).len()).collect(),
            starts_left: starts.count() - mesh.switches.count(),
            wanted_left: graph.wanted.len(),
            with_exits: 0,
            with_entries: 0,
            switches: 0,
        }
    }

    fn take_switch(&mut self, switch: ParameterIx) -> Option<Slots> {
        self.slots[switch] = first_free(self.switches)?;
        self.switches |= self.slots[switch];
        Some(self.slots[switch])
    }

    fn link(&mut self, rule: RuleIx) -> Option<Link> {
        let (mesh, mut new_wanted) = (self.mesh, 0);
        for node in mesh.ends(rule) {
            if self.slots[node] == 0 {
                let slot = first_free(self.with_exits | self.with_entries)?;
                self.slots[node] = slot;
                self.with_entries |= slot;
                self.with_exits |= if self.exits_left[node] > 0 { slot } else { 0 };
                if mesh.wanted.contains(node) {
                    new_wanted |= slot;
                    self.wanted_left -= 1;
                }
            }
        }
        let (mut needs, mut from, mut to) = (0, 0, 0);
        for &input in mesh.graph.inputs.of(rule) {
            let (used, in_hand) = if mesh.switches.contains(input) {
                (&mut needs, &mut self.switches)
            } else {
                (&mut from, &mut self.with_exits)
            };
            *used |= self.slots[input];
            self.exits_left[input] -= 1;
            if self.exits_left[input] == 0 {
                *in_hand &= !self.slots[input];
            }
        }
        for &node in mesh.graph.gives.of(rule) {
            to |= self.slots[node];
            self.entries_left[node] -= 1;
            if self.entries_left[node] == 0 {
                self.with_entries &= !self.slots[node];
            }
        }
        self.starts_left -= usize::from(from == 0);
        Some(Link { needs, from, to, new_wanted, ..self.afterwards() })
    }

    /// A link that does nothing, and leaves in hand what is there now.
    fn afterwards(&self) -> Link {
        Link {
            with_exits: self.with_exits,
            with_entries: self.with_entries,
            switches: self.switches,
            has_later_start: self.starts_left > 0,
            has_later_wanted: self.wanted_left > 0,
            ..Link::default()
        }
    }
}

fn first_free(taken: Slots) -> Option<Slots> {
    (1 as Slots).checked_shl(taken.trailing_ones())
}
