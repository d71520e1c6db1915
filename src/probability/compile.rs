//! Builds a [`Circuit`] by splitting on one ready rule at a time.
//!
//! After each split, what is left is pruned to what can still run and is still needed. Equal
//! remainders share a node. Only ready rules are split on, so a cycle never starts itself.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Problem;
use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::remainder::{Remainder, Splitter};
use super::rules::{Availability, Rules};
use crate::task::Pace;

/// The most that one compilation's table of remainders may take.
const TABLE_BYTES: usize = 128 << 20;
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

/// The circuit if work and memory suffice, and the work done.
async fn compile(rules: &Rules, limit: u64, pace: &Pace) -> (Option<Circuit>, u64) {
    enum Step {
        Visit {
            rest: Remainder,
            after_failure: bool,
        },
        Join(Remainder, Gate),
    }

    let mut splitter = Splitter::new(rules);
    let mut circuit = rules.circuit.clone();
    let mut table = FxHashMap::<Remainder, Gate>::default();
    let start = splitter.start();
    let most_entries = TABLE_BYTES / (96 + 8 * start.len());
    let (mut steps, mut gates, mut work) = (
        vec![Step::Visit {
            rest: start,
            after_failure: true,
        }],
        Vec::new(),
        0,
    );
    while let Some(step) = steps.pop() {
        match step {
            Step::Visit {
                mut rest,
                after_failure,
            } => {
                if let Some(gate) = splitter
                    .prune(&mut rest, after_failure)
                    .or_else(|| table.get(&rest).copied())
                {
                    gates.push(gate);
                } else {
                    let (condition, fired, failed) = splitter.split(&rest);
                    steps.push(Step::Join(rest, condition));
                    steps.push(Step::Visit {
                        rest: fired,
                        after_failure: false,
                    });
                    if condition == ALWAYS {
                        gates.push(NEVER);
                    } else {
                        steps.push(Step::Visit {
                            rest: failed,
                            after_failure: true,
                        });
                    }
                }
                let done = 40 + std::mem::take(&mut splitter.work);
                work += done as u64;
                if work > limit || table.len() + steps.len() > most_entries {
                    return (None, work);
                }
                pace.spend(done).await;
            }
            Step::Join(rest, condition) => {
                let [otherwise, then] = [gates[gates.len() - 2], gates[gates.len() - 1]];
                gates.truncate(gates.len() - 2);
                let gate = circuit.choice(condition, then, otherwise);
                table.insert(rest, gate);
                gates.push(gate);
            }
        }
    }
    circuit.root = gates[0];
    (Some(circuit), work)
}
