//! A formula for a problem's probability that depends on its structure alone.

/// A place among a circuit's values: the two constants, the events, then the nodes.
pub(super) type Gate = u32;

pub(super) const NEVER: Gate = 0;
pub(super) const ALWAYS: Gate = 1;
const FIRST_EVENT: Gate = 2;

/// Evaluates a problem for any numbers in one pass. Leaving a service out is availability 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Circuit {
    events: u32,
    /// If the first gate then the second, else the third. The first is independent of both.
    nodes: Vec<[Gate; 3]>,
    pub(super) root: Gate,
}

/// The chances of success and of failure, each accurate even when the other rounds to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Odds {
    /// The chance of success.
    pub success: f64,
    /// The chance of failure.
    pub failure: f64,
}

impl Circuit {
    pub(super) fn new(events: usize) -> Self {
        Self {
            events: events as u32,
            nodes: Vec::new(),
            root: NEVER,
        }
    }

    pub(super) fn event(index: usize) -> Gate {
        FIRST_EVENT + index as u32
    }

    pub(super) fn choice(&mut self, condition: Gate, then: Gate, otherwise: Gate) -> Gate {
        match (condition, then, otherwise) {
            (_, ALWAYS, NEVER) => condition,
            _ if condition == ALWAYS || then == otherwise => then,
            _ => {
                self.nodes.push([condition, then, otherwise]);
                FIRST_EVENT + self.events + self.nodes.len() as u32 - 1
            }
        }
    }

    /// The work of one evaluation.
    pub fn size(&self) -> usize {
        self.events as usize + self.nodes.len()
    }

    /// The chance of success, for chances in the order of [`super::Problem::chances`].
    /// `values` is scratch space.
    pub fn probability(&self, chances: &[f64], values: &mut Vec<f64>) -> f64 {
        let first_node = (FIRST_EVENT + self.events) as usize;
        if values.len() < first_node + self.nodes.len() {
            values.resize(first_node + self.nodes.len(), 0.0);
        }
        values[..FIRST_EVENT as usize].copy_from_slice(&[0.0, 1.0]);
        values[FIRST_EVENT as usize..first_node].copy_from_slice(chances);
        for (place, &[condition, then, otherwise]) in (first_node..).zip(&self.nodes) {
            let chance = values[condition as usize];
            values[place] =
                chance * values[then as usize] + (1.0 - chance) * values[otherwise as usize];
        }
        values[self.root as usize]
    }

    /// Like [`Self::probability`], but with the chance of failure as well.
    pub fn odds(&self, chances: &[f64]) -> Odds {
        let odds = |&success: &f64| Odds {
            success,
            failure: 1.0 - success,
        };
        let mut values: Vec<Odds> = [0.0, 1.0].iter().chain(chances).map(odds).collect();
        for node in &self.nodes {
            let [condition, then, otherwise] = node.map(|gate| values[gate as usize]);
            values.push(Odds {
                success: condition.success * then.success + condition.failure * otherwise.success,
                failure: condition.success * then.failure + condition.failure * otherwise.failure,
            });
        }
        values[self.root as usize]
    }
}
