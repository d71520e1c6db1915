//! A formula for a problem's probability that depends on its structure alone.

use crate::ids::{Id, IdVec, id};
use crate::probability::{Chance, EventIx};

id! {
    /// A place among a circuit's values: the two constants, the events, then the nodes.
    pub(super) Gate
}

pub(super) const NEVER: Gate = Gate(0);
pub(super) const ALWAYS: Gate = Gate(1);
const FIRST_EVENT: usize = 2;

/// Evaluates a problem for any numbers in one pass. Leaving a service out is availability 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Circuit {
    events: usize,
    /// If the first gate then the second, else the third. The first is independent of both.
    nodes: Vec<[Gate; 3]>,
    pub(super) root: Gate,
}

/// What the last evaluation of a circuit found at each of its gates.
#[derive(Default)]
pub struct Values {
    chances: IdVec<Gate, Chance>,
    slopes: IdVec<Gate, f64>,
}

impl Circuit {
    pub(super) fn new(events: usize) -> Self {
        Self { events, nodes: Vec::new(), root: NEVER }
    }

    pub(super) fn event(event: EventIx) -> Gate {
        Gate::new(FIRST_EVENT + event.index())
    }

    pub(super) fn choice(&mut self, condition: Gate, then: Gate, otherwise: Gate) -> Gate {
        match (condition, then, otherwise) {
            (_, ALWAYS, NEVER) => condition,
            _ if condition == ALWAYS || then == otherwise => then,
            _ => {
                self.nodes.push([condition, then, otherwise]);
                Gate::new(self.first_node() + self.nodes.len() - 1)
            }
        }
    }

    fn first_node(&self) -> usize {
        FIRST_EVENT + self.events
    }

    /// The work of one evaluation.
    pub fn size(&self) -> usize {
        self.events + self.nodes.len()
    }

    /// The chance of success, given that of each event. The paths to failure are summed too, so
    /// that it keeps its digits however small it is.
    pub fn evaluate(&self, events: &[Chance], values: &mut Values) -> Chance {
        let values = &mut values.chances;
        if values.len() < self.first_node() + self.nodes.len() {
            values.resize(self.first_node() + self.nodes.len(), Chance::NEVER);
        }
        let values = values.as_mut_slice();
        values[..FIRST_EVENT].copy_from_slice(&[Chance::NEVER, Chance::CERTAIN]);
        values[FIRST_EVENT..self.first_node()].copy_from_slice(events);
        for (place, &[condition, then, otherwise]) in (self.first_node()..).zip(&self.nodes) {
            let (holds, then, otherwise) =
                (values[condition.index()], values[then.index()], values[otherwise.index()]);
            values[place] = Chance {
                success: holds.success * then.success + holds.failure * otherwise.success,
                failure: holds.success * then.failure + holds.failure * otherwise.failure,
            };
        }
        values[self.root.index()]
    }

    /// After [`Self::evaluate`]: for each event, how fast the probability rises with its chance.
    /// The probability is linear in each.
    pub fn slopes<'a>(&self, values: &'a mut Values) -> impl Fn(EventIx) -> f64 + use<'a> {
        let Values { chances, slopes } = values;
        let end = self.first_node() + self.nodes.len();
        slopes.reset(0.0, end);
        slopes[self.root] = 1.0;
        let nodes = (self.first_node()..end).map(Gate::new).zip(&self.nodes);
        for (node, &[condition, then, otherwise]) in nodes.rev() {
            let (slope, high, low) = (slopes[node], chances[then], chances[otherwise]);
            // Near certainty it is the chances of failure whose difference has digits.
            let rise = if low.success < 0.5 {
                high.success - low.success
            } else {
                low.failure - high.failure
            };
            slopes[condition] += slope * rise;
            slopes[then] += slope * chances[condition].success;
            slopes[otherwise] += slope * chances[condition].failure;
        }
        |event| slopes[Self::event(event)].max(0.0)
    }
}
