//! The states that A* keeps, and the order in which it takes them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::model::Probability;
use crate::network::{HyperNode, Supply};

/// What a state weighs beside its nodes and links, counted in nodes.
const STATE_WEIGHT: usize = 8;

/// Nodes of one layer, and the way there from the end node.
pub struct State {
    /// The nodes.
    pub node: Rc<HyperNode>,
    /// The place of the state that it is a neighbour of.
    pub parent: Option<usize>,
    /// The links picked into the parent's parameters.
    pub picks: Vec<Supply>,
    /// The services from the end node to here. Dummies and required services are free.
    pub g: u32,
    /// The probability of the way so far, by Eq. 16.
    pub estimate: f64,
}

impl State {
    /// Eq. 15: an AND state's level, and 0 for an OR state.
    pub fn h(&self) -> u32 {
        if self.node.is_and() { self.node.layer } else { 0 }
    }

    /// The cost that orders the open list.
    pub fn f(&self) -> u32 {
        self.g + self.h()
    }

    fn turn(&self, target: Probability) -> Turn {
        let (f, layer, estimate) = (self.f(), self.node.layer, Reverse(self.estimate.to_bits()));
        if target.is_met_by(self.estimate) {
            Turn::Open { f, layer, estimate }
        } else {
            Turn::SetAside { estimate, layer, f }
        }
    }
}

/// When a state is taken, least first. The bits of probabilities sort as the numbers do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    /// It meets the target so far.
    Open { f: u32, layer: u32, estimate: Reverse<u64> },
    /// It violates the target, so it waits until the open list is empty.
    SetAside { estimate: Reverse<u64>, layer: u32, f: u32 },
}

/// The places of the two ways to one set of nodes that are worth going on from.
#[derive(Clone, Copy)]
struct Ways {
    /// The first in turn.
    first: usize,
    /// Without it, a fallback could miss the least violation.
    likeliest: usize,
}

/// The states kept, and those of them that wait for their turn.
#[derive(Default)]
pub struct States {
    kept: Vec<State>,
    waiting: BinaryHeap<Reverse<(Turn, usize)>>,
    ways: FxHashMap<Rc<HyperNode>, Ways>,
    weight: usize,
}

impl States {
    /// The state at a place.
    pub fn at(&self, place: usize) -> &State {
        &self.kept[place]
    }

    /// A state and those before it: the paper's cumulative set.
    pub fn way_to(&self, place: usize) -> impl Iterator<Item = &State> {
        std::iter::successors(Some(self.at(place)), |state| Some(self.at(state.parent?)))
    }

    /// The open list, in the order it will be taken.
    #[cfg(feature = "page")]
    pub fn open(&self) -> Vec<&State> {
        let is_open = |&(turn, place): &(Turn, usize)| {
            matches!(turn, Turn::Open { .. }) && self.is_current(place)
        };
        let mut open: Vec<_> = self.waiting.iter().map(|entry| entry.0).filter(is_open).collect();
        open.sort_unstable();
        open.into_iter().map(|(_, place)| self.at(place)).collect()
    }

    /// The memory held, counted in nodes.
    pub(super) fn weight(&self) -> usize {
        self.weight
    }

    /// Keeps a state, unless the known ways to its nodes are as early in turn and as likely.
    pub(super) fn offer(&mut self, state: State, target: Probability) {
        let (place, turn) = (self.kept.len(), state.turn(target));
        let new = Ways { first: place, likeliest: place };
        let ways = self.ways.entry(Rc::clone(&state.node)).or_insert(new);
        if ways.first != place {
            let is_first = turn < self.kept[ways.first].turn(target);
            let known = self.kept[ways.likeliest].estimate;
            if is_first {
                ways.first = place;
            }
            if state.estimate > known || (is_first && state.estimate == known) {
                ways.likeliest = place;
            }
        }
        if ways.first == place || ways.likeliest == place {
            self.weight += STATE_WEIGHT + state.node.members.len() + state.picks.len();
            self.waiting.push(Reverse((turn, place)));
            self.kept.push(state);
        }
    }

    /// The place of the best open state or, failing that, of the one that violates the target least.
    pub(super) fn take(&mut self) -> Option<usize> {
        loop {
            let Reverse((_, place)) = self.waiting.pop()?;
            if self.is_current(place) {
                return Some(place);
            }
        }
    }

    fn is_current(&self, place: usize) -> bool {
        let ways = self.ways[&self.at(place).node];
        place == ways.first || place == ways.likeliest
    }
}
