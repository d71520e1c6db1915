//! What is left of a problem after some events are decided, pruned to what still matters.

use super::circuit::{ALWAYS, Gate, NEVER};
use super::rules::{RuleIx, Rules};
use crate::ids::Id;
use crate::probability::ParameterIx;
use crate::task::Pace;

/// Against the order of the rules a cycle takes many passes, which then have to pause.
const LONG_SWEEP: usize = 20_000;

/// A bit for each parameter that is still needed, then one for each rule still to be decided.
pub type Remainder = Box<[u64]>;

/// Some parameters, as the words of a bit set that are not empty. Most masks have one or two.
struct Mask {
    first: [(usize, u64); 2],
    others: Box<[(usize, u64)]>,
}

impl Mask {
    fn new(sorted: &[ParameterIx]) -> Self {
        let mut words = sorted.chunk_by(|a, b| a.index() / 64 == b.index() / 64).map(|run| {
            let bits = run.iter().fold(0, |bits, place| bits | 1 << (place.index() % 64));
            (run[0].index() / 64, bits)
        });
        Self { first: [(); 2].map(|()| words.next().unwrap_or_default()), others: words.collect() }
    }

    #[inline]
    fn each(&self, mut visit: impl FnMut(usize, u64)) {
        visit(self.first[0].0, self.first[0].1);
        visit(self.first[1].0, self.first[1].1);
        for &(word, bits) in &self.others {
            visit(word, bits);
        }
    }

    #[inline]
    fn meets(&self, set: &[u64]) -> bool {
        let mut common = 0;
        self.each(|word, bits| common |= set[word] & bits);
        common != 0
    }

    #[inline]
    fn remove_from(&self, set: &mut [u64]) {
        self.each(|word, bits| set[word] &= !bits);
    }

    #[inline]
    fn copy(&self, from: &[u64], to: &mut [u64]) {
        self.each(|word, bits| to[word] |= from[word] & bits);
    }
}

struct Rule {
    inputs: Mask,
    gives: Mask,
    gate: Gate,
}

/// Prunes and splits the remainders of one problem.
pub struct Splitter {
    rules: Vec<Rule>,
    wanted: Mask,
    /// Scratch space: a set of parameters, and a set of rules.
    parameters: Vec<u64>,
    waiting: Vec<u64>,
}

impl Splitter {
    pub fn new(rules: &Rules, order: Vec<RuleIx>) -> Self {
        let rule = |rule: RuleIx| Rule {
            inputs: Mask::new(rules.inputs.of(rule)),
            gives: Mask::new(rules.gives.of(rule)),
            gate: rules.gates[rule],
        };
        Self {
            rules: order.into_iter().map(rule).collect(),
            wanted: Mask::new(&rules.wanted),
            parameters: vec![0; rules.parameters.len().div_ceil(64)],
            waiting: Vec::new(),
        }
    }

    /// The whole problem.
    pub fn start(&self) -> Remainder {
        let mut start = vec![u64::MAX; self.parameters.len() + self.rules.len() / 64];
        start.push((1 << (self.rules.len() % 64)) - 1);
        start.into()
    }

    /// Prunes a remainder, and returns its value if that is settled. Only after a failure can a
    /// rule have become unable to run.
    pub async fn prune(
        &mut self,
        rest: &mut [u64],
        after_failure: bool,
        pace: &Pace,
    ) -> Option<Gate> {
        let mut work = 45 + rest.len();
        let (needed, undecided) = rest.split_at_mut(self.parameters.len());
        if !self.wanted.meets(needed) {
            return Some(ALWAYS);
        }
        let Self { rules, wanted, parameters, waiting } = self;
        if after_failure {
            let unreached = &mut parameters[..];
            unreached.copy_from_slice(needed);
            let mut can_run = |index: usize| {
                let can_run = !rules[index].inputs.meets(unreached);
                if can_run {
                    rules[index].gives.remove_from(unreached);
                }
                can_run
            };
            sweep::<true>(undecided, waiting, &mut work, &mut can_run, pace).await;
            if wanted.meets(unreached) {
                pace.spend(work).await;
                return Some(NEVER);
            }
        }

        let lacking = &mut parameters[..];
        lacking.copy_from_slice(needed);
        needed.fill(0);
        wanted.copy(lacking, needed);
        let mut helps = |index: usize| {
            let helps = rules[index].gives.meets(needed);
            if helps {
                rules[index].inputs.copy(lacking, needed);
            }
            helps
        };
        sweep::<false>(undecided, waiting, &mut work, &mut helps, pace).await;
        pace.spend(work).await;
        None
    }

    /// The first ready rule's gate, and what is left when it fires and when it fails.
    pub fn split(&self, rest: &Remainder) -> (Gate, Remainder, Remainder) {
        let (needed, undecided) = rest.split_at(self.parameters.len());
        let is_ready = |&index: &usize| {
            undecided[index / 64] >> (index % 64) & 1 == 1
                && !self.rules[index].inputs.meets(needed)
        };
        let index = (0..self.rules.len()).find(is_ready).expect("some rule can run first");
        let mut failed = rest.clone();
        failed[needed.len() + index / 64] &= !(1 << (index % 64));
        let mut fired = failed.clone();
        self.rules[index].gives.remove_from(&mut fired);
        (self.rules[index].gate, fired, failed)
    }
}

/// Offers the members of `set` to `keep` again and again until it keeps no more, and drops the
/// others. Adds the offers to `work`, which it spends itself only when that grows large.
async fn sweep<const FORWARD: bool>(
    set: &mut [u64],
    waiting: &mut Vec<u64>,
    work: &mut usize,
    keep: &mut impl FnMut(usize) -> bool,
    pace: &Pace,
) {
    waiting.clear();
    waiting.extend_from_slice(set);
    while offer::<FORWARD>(waiting, work, keep) {
        if *work > LONG_SWEEP {
            pace.spend(std::mem::take(work)).await;
        }
    }
    for (word, left_over) in set.iter_mut().zip(waiting) {
        *word ^= *left_over;
    }
}

/// Takes out of `waiting` the members that `keep` accepts, and says whether there were any.
#[inline]
fn offer<const FORWARD: bool>(
    waiting: &mut [u64],
    offers: &mut usize,
    keep: &mut impl FnMut(usize) -> bool,
) -> bool {
    let mut kept_any = false;
    for step in 0..waiting.len() {
        let word = if FORWARD { step } else { waiting.len() - 1 - step };
        let mut bits = waiting[word];
        *offers += bits.count_ones() as usize;
        while bits != 0 {
            let place = if FORWARD { bits.trailing_zeros() } else { bits.ilog2() };
            bits ^= 1 << place;
            if keep(64 * word + place as usize) {
                waiting[word] ^= 1 << place;
                kept_any = true;
            }
        }
    }
    kept_any
}
