//! Builds a [`Circuit`] by splitting on one ready rule at a time.
//!
//! After each split, what is left is pruned to what can still run and is still needed. Equal
//! remainders share a node. Only ready rules are split on, so a cycle never starts itself.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Problem;
use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::order::order;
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
        Visit(Remainder),
        Join(Remainder, Gate),
    }

    let mut splitter = Splitter::new(rules);
    let mut circuit = rules.circuit.clone();
    let mut table = FxHashMap::<Remainder, Gate>::default();
    let start = splitter.start();
    let most_entries = TABLE_BYTES / (96 + 8 * start.len());
    let (mut steps, mut gates, mut work) = (vec![Step::Visit(start)], Vec::new(), 0);
    while let Some(step) = steps.pop() {
        match step {
            Step::Visit(mut rest) => {
                if let Some(gate) = splitter
                    .prune(&mut rest)
                    .or_else(|| table.get(&rest).copied())
                {
                    gates.push(gate);
                } else {
                    let (condition, fired, failed) = splitter.split(&rest);
                    steps.push(Step::Join(rest, condition));
                    steps.push(Step::Visit(fired));
                    if condition == ALWAYS {
                        gates.push(NEVER);
                    } else {
                        steps.push(Step::Visit(failed));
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

/// A bit for each parameter that is still needed, then one for each rule still to be decided.
type Remainder = Box<[u64]>;

/// Some parameters, as the words of a bit set that are not empty.
struct Mask(Box<[(usize, u64)]>);

impl Mask {
    fn new(sorted: &[u32]) -> Self {
        let word = |run: &[u32]| {
            let bits = run.iter().fold(0, |bits, place| bits | 1 << (place % 64));
            (run[0] as usize / 64, bits)
        };
        Self(sorted.chunk_by(|a, b| a / 64 == b / 64).map(word).collect())
    }

    #[inline]
    fn meets(&self, set: &[u64]) -> bool {
        self.0.iter().any(|&(word, bits)| set[word] & bits != 0)
    }

    #[inline]
    fn remove_from(&self, set: &mut [u64]) {
        for &(word, bits) in &self.0 {
            set[word] &= !bits;
        }
    }

    #[inline]
    fn copy(&self, from: &[u64], to: &mut [u64]) {
        for &(word, bits) in &self.0 {
            to[word] |= from[word] & bits;
        }
    }
}

struct Rule {
    inputs: Mask,
    gives: Mask,
    gate: Gate,
}

struct Splitter {
    rules: Vec<Rule>,
    wanted: Mask,
    /// Scratch space: a set of parameters, and two lists of rules.
    parameters: Vec<u64>,
    waiting: Vec<usize>,
    runnable: Vec<usize>,
    work: usize,
}

impl Splitter {
    fn new(rules: &Rules) -> Self {
        let rule = |rule: u32| Rule {
            inputs: Mask::new(rules.inputs.of(rule)),
            gives: Mask::new(rules.gives.of(rule)),
            gate: rules.gates[rule as usize],
        };
        Self {
            rules: order(rules).into_iter().map(rule).collect(),
            wanted: Mask::new(&rules.wanted),
            parameters: vec![0; rules.parameters.div_ceil(64)],
            waiting: Vec::new(),
            runnable: Vec::new(),
            work: 0,
        }
    }

    fn start(&self) -> Remainder {
        let mut start = vec![u64::MAX; self.parameters.len() + self.rules.len() / 64];
        start.push((1 << (self.rules.len() % 64)) - 1);
        start.into()
    }

    /// Prunes a remainder, and returns its value if that is settled.
    fn prune(&mut self, rest: &mut [u64]) -> Option<Gate> {
        self.work += rest.len();
        let (needed, undecided) = rest.split_at_mut(self.parameters.len());
        if !self.wanted.meets(needed) {
            return Some(ALWAYS);
        }

        let unreached = &mut self.parameters[..];
        unreached.copy_from_slice(needed);
        self.waiting.clear();
        self.waiting.extend(ones(undecided));
        self.runnable.clear();
        self.work += sweep(&mut self.waiting, |index| {
            let rule = &self.rules[index];
            let can_run = !rule.inputs.meets(unreached);
            if can_run {
                rule.gives.remove_from(unreached);
                self.runnable.push(index);
            }
            can_run
        });
        if self.wanted.meets(unreached) {
            return Some(NEVER);
        }

        let lacking = &mut self.parameters[..];
        lacking.copy_from_slice(needed);
        needed.fill(0);
        undecided.fill(0);
        self.wanted.copy(lacking, needed);
        self.runnable.reverse();
        self.work += sweep(&mut self.runnable, |index| {
            let rule = &self.rules[index];
            let helps = rule.gives.meets(needed);
            if helps {
                rule.inputs.copy(lacking, needed);
                undecided[index / 64] |= 1 << (index % 64);
            }
            helps
        });
        None
    }

    /// The first ready rule's gate, and what is left when it fires and when it fails.
    fn split(&self, rest: &Remainder) -> (Gate, Remainder, Remainder) {
        let (needed, undecided) = rest.split_at(self.parameters.len());
        let index = ones(undecided)
            .find(|&index| !self.rules[index].inputs.meets(needed))
            .expect("a pruned remainder has a rule that can run first");
        let mut failed = rest.clone();
        failed[needed.len() + index / 64] &= !(1 << (index % 64));
        let mut fired = failed.clone();
        self.rules[index].gives.remove_from(&mut fired);
        (self.rules[index].gate, fired, failed)
    }
}

/// Offers `items` to `take` again and again, until it takes no more. Returns the number of offers.
#[inline]
fn sweep(items: &mut Vec<usize>, mut take: impl FnMut(usize) -> bool) -> usize {
    let mut offers = 0;
    loop {
        let before = items.len();
        items.retain(|&item| !take(item));
        offers += before;
        if items.len() == before {
            return offers;
        }
    }
}

fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(place, &word)| {
        let lowest_cleared = |&bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
        std::iter::successors((word != 0).then_some(word), lowest_cleared)
            .map(move |bits| 64 * place + bits.trailing_zeros() as usize)
    })
}
