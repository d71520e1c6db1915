//! Builds a [`Circuit`] by splitting on one ready rule at a time.
//!
//! After each split, what is left is pruned to what can still run and is still needed. Equal
//! remainders share a node. Only ready rules are split on, so a cycle never starts itself.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Problem;
use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::order;
use super::remainder::{Remainder, Splitter};
use super::rules::{Availability, Rules};
use crate::task::Pace;

/// The most that the remainders of one order may take.
const TABLE_BYTES: usize = 64 << 20;
/// The work that each order gets at a time.
const TURN: u64 = 300_000;
/// The most that remembered circuits may take.
const CACHE_BYTES: usize = 32 << 20;

/// Compiles circuits, and remembers them for when only numbers have changed.
#[derive(Clone, Default)]
pub struct Circuits(Rc<RefCell<Cache>>);

#[derive(Default)]
struct Cache {
    /// The circuit and the work it took, or the work that was not enough.
    attempts: FxHashMap<Rules, (Option<Rc<Circuit>>, u64)>,
    bytes: usize,
}

impl Circuits {
    /// The circuit for one of [`Problem::into_parts`], unless it takes more than `work` to build.
    /// The result, and the work it is charged, do not depend on what is remembered.
    pub async fn get(
        &self,
        part: &Problem,
        availability: Availability,
        work: u64,
        pace: &Pace,
    ) -> Option<Rc<Circuit>> {
        let rules = Rules::new(part, availability);
        let size = rules.gates.len() + rules.inputs.size() + rules.gives.size();
        pace.spend(20 * size).await;
        let known = self.0.borrow().attempts.get(&rules).cloned();
        let (circuit, cost) = match known {
            Some((circuit, cost)) if circuit.is_some() || cost >= work => (circuit, cost),
            _ => {
                let (circuit, cost) = pace.uncounted(compile(&rules, work, pace)).await;
                let attempt = (circuit.map(Rc::new), cost);
                let nodes = attempt.0.as_ref().map_or(0, |circuit| circuit.size());
                self.remember(rules, attempt.clone(), 400 + 12 * (size + nodes));
                attempt
            }
        };
        pace.spend(cost.min(work) as usize).await;
        circuit.filter(|_| cost <= work)
    }

    fn remember(&self, rules: Rules, attempt: (Option<Rc<Circuit>>, u64), bytes: usize) {
        let mut cache = self.0.borrow_mut();
        if cache.bytes + bytes > CACHE_BYTES {
            *cache = Cache::default();
        }
        cache.bytes += bytes;
        cache.attempts.insert(rules, attempt);
    }
}

/// The circuit if work and memory suffice, and the work done. Which order suits a problem is hard
/// to foresee, so they take turns until one is through.
async fn compile(rules: &Rules, limit: u64, pace: &Pace) -> (Option<Circuit>, u64) {
    let mut unstarted = [order::by_service, order::by_parameter].into_iter();
    let (mut started, mut work) = (VecDeque::new(), order::work(rules));
    if work > limit {
        return (None, work);
    }
    while let Some(mut compiler) =
        (unstarted.next().map(|order| Compiler::new(rules, order(rules))))
            .or_else(|| started.pop_front())
    {
        let end_of_turn = work + TURN;
        while work < end_of_turn && compiler.has_room() {
            let Some(done) = compiler.step() else {
                return (Some(compiler.circuit), work);
            };
            work += done as u64;
            if work > limit {
                return (None, work);
            }
            pace.spend(done).await;
        }
        if compiler.has_room() {
            started.push_back(compiler);
        }
    }
    (None, work)
}

enum Step {
    Visit { rest: Remainder, after_failure: bool },
    Join(Remainder, Gate),
}

/// A depth-first walk over the remainders, with a stack of its own.
pub(super) struct Compiler {
    splitter: Splitter,
    pub circuit: Circuit,
    table: FxHashMap<Remainder, Gate>,
    most_entries: usize,
    steps: Vec<Step>,
    /// The values of the visits that wait to be joined.
    gates: Vec<Gate>,
}

impl Compiler {
    pub fn new(rules: &Rules, order: Vec<u32>) -> Self {
        let splitter = Splitter::new(rules, order);
        let rest = splitter.start();
        Self {
            splitter,
            circuit: rules.circuit.clone(),
            table: FxHashMap::default(),
            most_entries: TABLE_BYTES / (96 + 8 * rest.len()),
            steps: vec![Step::Visit { rest, after_failure: true }],
            gates: Vec::new(),
        }
    }

    fn has_room(&self) -> bool {
        self.table.len() + self.steps.len() < self.most_entries
    }

    /// The work of one more step, or `None` when the circuit is complete.
    pub fn step(&mut self) -> Option<usize> {
        match self.steps.pop()? {
            Step::Visit { mut rest, after_failure } => {
                let settled = self.splitter.prune(&mut rest, after_failure);
                if let Some(gate) = settled.or_else(|| self.table.get(&rest).copied()) {
                    self.gates.push(gate);
                } else {
                    let (condition, fired, failed) = self.splitter.split(&rest);
                    self.steps.push(Step::Join(rest, condition));
                    self.steps.push(Step::Visit { rest: fired, after_failure: false });
                    if condition == ALWAYS {
                        self.gates.push(NEVER);
                    } else {
                        self.steps.push(Step::Visit { rest: failed, after_failure: true });
                    }
                }
            }
            Step::Join(rest, condition) => {
                let (then, otherwise) = (self.gates.pop()?, self.gates.pop()?);
                let gate = self.circuit.choice(condition, then, otherwise);
                self.table.insert(rest, gate);
                self.gates.push(gate);
            }
        }
        if let (&[root], true) = (&self.gates[..], self.steps.is_empty()) {
            self.circuit.root = root;
        }
        Some(30 + std::mem::take(&mut self.splitter.work))
    }
}
