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

impl Circuit {
    pub(super) fn new(events: usize) -> Self {
        Self { events: events as u32, nodes: Vec::new(), root: NEVER }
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

    /// After [`Self::probability`] has filled `values`: for each event, how fast the probability
    /// rises with its chance. The probability is linear in each. `slopes` is scratch space.
    pub fn slopes<'a>(&self, values: &[f64], slopes: &'a mut Vec<f64>) -> &'a [f64] {
        let first_node = (FIRST_EVENT + self.events) as usize;
        slopes.clear();
        slopes.resize(first_node + self.nodes.len(), 0.0);
        slopes[self.root as usize] = 1.0;
        for (place, &node) in (first_node..slopes.len()).zip(&self.nodes).rev() {
            let [chance, then, otherwise] = node.map(|gate| values[gate as usize]);
            pass_back(slopes, place, node, [then - otherwise, chance, 1.0 - chance]);
        }
        &slopes[FIRST_EVENT as usize..first_node]
    }

    /// The probability and its [`Self::slopes`], which here keep their digits near certainty too:
    /// there a difference is taken between the chances of failure.
    pub fn fine_slopes(&self, chances: &[f64]) -> (f64, Vec<f64>) {
        let mut values = Vec::new();
        let probability = self.probability(chances, &mut values);
        let inputs = &values[..(FIRST_EVENT + self.events) as usize];
        let mut failures: Vec<f64> = inputs.iter().map(|value| 1.0 - value).collect();
        for node in &self.nodes {
            let [condition, then, otherwise] = node.map(|gate| gate as usize);
            failures.push(
                values[condition] * failures[then] + failures[condition] * failures[otherwise],
            );
        }
        let mut slopes = vec![0.0; values.len()];
        slopes[self.root as usize] = 1.0;
        for (place, node) in (inputs.len()..values.len()).zip(&self.nodes).rev() {
            let [condition, then, otherwise] = node.map(|gate| gate as usize);
            let rise = if values[otherwise] < 0.5 {
                values[then] - values[otherwise]
            } else {
                failures[otherwise] - failures[then]
            };
            pass_back(
                &mut slopes,
                place,
                *node,
                [rise.max(0.0), values[condition], failures[condition]],
            );
        }
        (probability, slopes[FIRST_EVENT as usize..inputs.len()].to_vec())
    }
}

/// Hands a node's slope on to its three gates, by how fast the node rises with each.
#[inline]
fn pass_back(slopes: &mut [f64], place: usize, node: [Gate; 3], rises: [f64; 3]) {
    let slope = slopes[place];
    slopes[node[0] as usize] += slope * rises[0];
    slopes[node[1] as usize] += slope * rises[1];
    slopes[node[2] as usize] += slope * rises[2];
}
