//! Builds a circuit for a mesh by deciding its links in a fixed order (the frontier method).
//!
//! All that the links so far can mean to the rest is which of the nodes in hand are reached, and
//! which lead to which. Outcomes that agree on that share a node of the circuit.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::links::{Link, Links, Slots};
use super::rules::Rules;
use crate::ids::{IdVec, id};
use crate::task::Pace;

/// The most states after one link, and after all of them together: about 80 MB each.
const MOST_AT_ONCE: usize = 450_000;
const MOST_IN_ALL: usize = 8_000_000;
const STATE_WORK: usize = 60;

const WIDTH: usize = Slots::BITS as usize;

id! {
    /// A state after one of the links. The first two are failure and success.
    StateIx
}

const FAILURE: StateIx = StateIx(0);
const SUCCESS: StateIx = StateIx(1);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct State {
    reached: Slots,
    /// The switches in hand that hold.
    switches: Slots,
    /// For each node that is not reached, the others that would be if it were.
    leads_to: [Slots; WIDTH],
    /// For each wanted node that is not reached, the nodes that lead to it. Falling, then zeros.
    owed: [Slots; WIDTH - 2],
}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u32(u32::from(self.reached) << Slots::BITS | u32::from(self.switches));
        Slots::hash_slice(&self.leads_to, hasher);
        Slots::hash_slice(&self.owed, hasher);
    }
}

enum Outcome {
    Open(State),
    Settled(StateIx),
}

/// `None` if memory runs out.
pub async fn compile(rules: &Rules, links: &Links, pace: &Pace) -> Option<Circuit> {
    let (mut states, mut total) = (vec![State::default()], 0);
    // For each link and each open state before it, the state after it if it works and if not.
    let mut moves: Vec<Vec<[StateIx; 2]>> = Vec::new();
    for link in &links.0 {
        let mut next = IdVec::<StateIx, State>::repeat(State::default(), 2);
        let (mut places, mut row) = (FxHashMap::default(), Vec::with_capacity(states.len()));
        for &state in &states {
            let mut find = |works: bool| {
                Some(match state.after(link, works)? {
                    Outcome::Open(state) => *places.entry(state).or_insert_with(|| next.add(state)),
                    Outcome::Settled(end) => end,
                })
            };
            let then = find(true)?;
            row.push([then, if link.gate == ALWAYS { then } else { find(false)? }]);
            if next.len() > MOST_AT_ONCE {
                return None;
            }
            pace.spend(STATE_WORK).await;
        }
        total += row.len();
        if total > MOST_IN_ALL {
            return None;
        }
        moves.push(row);
        next.drain(..2);
        states = std::mem::take(&mut *next);
    }
    assert!(states.is_empty(), "the last link settles everything");

    let mut circuit = rules.circuit.clone();
    let mut gates = IdVec::<StateIx, Gate>::from(vec![NEVER, ALWAYS]);
    for (link, row) in links.0.iter().zip(moves).rev() {
        let (mut before, mut made) = (vec![NEVER, ALWAYS], FxHashMap::default());
        for [then, otherwise] in row {
            let (then, otherwise) = (gates[then], gates[otherwise]);
            let gate = made.entry((then, otherwise));
            before.push(*gate.or_insert_with(|| circuit.choice(link.gate, then, otherwise)));
            pace.spend(STATE_WORK / 6).await;
        }
        gates = before.into();
    }
    circuit.root = gates.pop()?;
    Some(circuit)
}

impl State {
    /// `None` if more is owed than a state can hold.
    fn after(mut self, link: &Link, works: bool) -> Option<Outcome> {
        for slot in members(link.new_wanted) {
            *self.owed.iter_mut().find(|owed| **owed == 0)? = 1 << slot;
        }
        if works && self.switches & link.needs == link.needs {
            self.switches |= link.sets;
            self.join(link.from, link.to);
        }

        // Whether a node is reached matters only to its exits, and what it leads to only to its entries.
        for owed in self.owed.iter_mut().filter(|owed| **owed != 0) {
            if *owed & self.reached != 0 {
                *owed = 0;
            } else if *owed & link.with_entries == 0 {
                return Some(Outcome::Settled(FAILURE));
            }
            *owed &= link.with_entries;
        }
        let (enterable, targets) =
            (link.with_entries & !self.reached, link.with_exits & !self.reached);
        for (slot, leads_to) in self.leads_to.iter_mut().enumerate() {
            *leads_to &= if enterable >> slot & 1 == 1 { targets & !(1 << slot) } else { 0 };
        }
        self.switches &= link.switches;
        self.reached &= link.with_exits;
        self.tidy_owed();

        Some(if self.owed[0] == 0 && !link.has_later_wanted {
            Outcome::Settled(SUCCESS)
        } else if self.reached == 0 && !link.has_later_start {
            Outcome::Settled(FAILURE)
        } else {
            Outcome::Open(self)
        })
    }

    /// Adds a working link.
    fn join(&mut self, from: Slots, to: Slots) {
        let beyond = members(to).fold(to, |all, slot| all | self.leads_to[slot]);
        if from & !self.reached == 0 {
            self.reached |= beyond;
            return;
        }
        let mut before = from;
        for (slot, leads_to) in self.leads_to.iter_mut().enumerate() {
            if (*leads_to | 1 << slot) & from != 0 {
                before |= 1 << slot;
                *leads_to |= beyond;
            }
        }
        for owed in self.owed.iter_mut().filter(|owed| **owed & to != 0) {
            *owed |= before;
        }
    }

    /// Drops each debt that another implies, and sorts the rest.
    fn tidy_owed(&mut self) {
        if self.owed[1..] == [0; WIDTH - 3] {
            return;
        }
        for place in 0..self.owed.len() {
            let own = std::mem::take(&mut self.owed[place]);
            if !self.owed.iter().any(|&other| other != 0 && other & !own == 0) {
                self.owed[place] = own;
            }
        }
        self.owed.sort_unstable_by(|first, second| second.cmp(first));
    }
}

fn members(mut slots: Slots) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (slots != 0).then(|| slots.trailing_zeros() as usize)?;
        slots &= slots - 1;
        Some(first)
    })
}
