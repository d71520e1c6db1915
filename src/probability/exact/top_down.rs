//! Builds a circuit by splitting on one ready rule at a time.
//!
//! After each split, what is left is pruned to what can still run and is still needed. Equal
//! remainders share a node. Only ready rules are split on, so a cycle never starts itself.

use rustc_hash::FxHashMap;

use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::remainder::{Remainder, Splitter};
use super::rules::{RuleIx, Rules};
use crate::task::Pace;

/// The most that the remainders may take.
const TABLE_BYTES: usize = 48 << 20;

enum Step {
    Visit { rest: Remainder, after_failure: bool },
    Join(Remainder, Gate),
}

/// A depth-first walk over the remainders, with a stack of its own. `None` if memory runs out.
pub async fn compile(rules: &Rules, order: Vec<RuleIx>, pace: &Pace) -> Option<Circuit> {
    let (mut splitter, mut circuit) = (Splitter::new(rules, order), rules.circuit.clone());
    let rest = splitter.start();
    let most_entries = TABLE_BYTES / (96 + 8 * rest.len());
    let mut table = FxHashMap::<Remainder, Gate>::default();
    let mut steps = vec![Step::Visit { rest, after_failure: true }];
    // The values of the visits that wait to be joined.
    let mut gates = Vec::new();
    while let Some(step) = steps.pop() {
        match step {
            Step::Visit { mut rest, after_failure } => {
                let settled = splitter.prune(&mut rest, after_failure, pace).await;
                if let Some(gate) = settled.or_else(|| table.get(&rest).copied()) {
                    gates.push(gate);
                } else if table.len() + steps.len() >= most_entries {
                    return None;
                } else {
                    let (condition, fired, failed) = splitter.split(&rest);
                    steps.push(Step::Join(rest, condition));
                    steps.push(Step::Visit { rest: fired, after_failure: false });
                    if condition == ALWAYS {
                        gates.push(NEVER);
                    } else {
                        steps.push(Step::Visit { rest: failed, after_failure: true });
                    }
                }
            }
            Step::Join(rest, condition) => {
                let (then, otherwise) = (gates.pop()?, gates.pop()?);
                let gate = circuit.choice(condition, then, otherwise);
                table.insert(rest, gate);
                gates.push(gate);
            }
        }
    }
    circuit.root = gates.pop()?;
    Some(circuit)
}
