//! Proves long and narrow parts, such as pipelines, by dynamic programming from the end.
//!
//! All that a choice among the later steps means to the earlier ones is its weight, and how often
//! it fails from each state. One that another matches in all of that can go. To keep the choices
//! few, one that another *nearly* matches is folded into it, which takes the better of their
//! values. That gives a ceiling. Each pass is stricter about "nearly", and the last is exact.

mod layout;

use std::rc::Rc;

use layout::{Moves, StateIx, Step};

use super::claim::LEAST_BY_FAILURE;
use super::{Claim, Progress};
use crate::ids::IdVec;
use crate::probability::{Chance, Effort, Set, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Frontier;
use crate::solve::space::SearchSpace;
use crate::task::{Contender, Pace};

/// For each pass, the share of its failure by which a choice may be better and still be folded.
const TOLERANCES: [f64; 9] = [0.6, 0.4, 0.3, 0.26, 0.22, 0.16, 0.1, 0.04, 0.0];
/// Failures that differ by this share count as equal.
const ROUNDING: f64 = 2e-15;
/// The most that the choices at one step may take.
const BYTES: usize = 32 << 20;

/// A search that can be resumed.
pub struct Sweep {
    steps: Rc<[Step]>,
    claim: Claim,
    /// The first tolerance that has not proved too loose.
    strictness: usize,
    pass: Option<Contender<'static, Option<Vec<Choice>>>>,
}

/// Some services of the later steps.
struct Choice {
    weight: Weight,
    set: Set,
    /// From each state. If other choices were folded into it, the least of any.
    failures: IdVec<StateIx, f64>,
    is_exact: bool,
}

impl Sweep {
    /// `None` if the part has a cycle, or is too wide.
    pub async fn new(space: &SearchSpace, context: &SearchContext) -> Option<Self> {
        let steps = layout::steps(space, &context.pace).await?.into();
        Some(Self { steps, claim: Claim::default(), strictness: 0, pass: None })
    }

    pub fn begin(&mut self, claim: Claim) {
        (self.claim, self.pass) = (claim, None);
        self.strictness = self.strictness.min(TOLERANCES.len() - 1);
    }

    /// Searches until the work spent reaches `until`.
    pub async fn advance(
        &mut self,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        until: u64,
        context: &mut SearchContext,
    ) -> Progress {
        while context.is_before(until) {
            let Some(&tolerance) = TOLERANCES.get(self.strictness) else {
                return Progress::Stuck;
            };
            let pass = self.pass.get_or_insert_with(|| {
                self.claim.raise(frontier.found.at(self.claim.budget));
                let (steps, pace) = (Rc::clone(&self.steps), context.pace.clone());
                let rules = Pass { claim: self.claim, tolerance, usual_weight: space.usual_weight };
                Contender::new(rules.run(steps, space.free.clone(), pace))
            });
            let Some(choices) = pass.take_turn(until - context.pace.spent(), &context.pace).await
            else {
                break;
            };
            self.pass = None;
            let Some(choices) = choices else {
                return Progress::Stuck;
            };
            let ceiling = self.learn(choices, space, frontier, context).await;
            if ceiling.floor < LEAST_BY_FAILURE {
                return Progress::Stuck;
            }
            ceiling.conclude(frontier);
            if self.claim.is_proved(frontier) {
                return Progress::Done;
            }
            self.strictness += 1;
        }
        Progress::Open
    }

    /// Records the sets that a pass ends with, and returns what it has shown.
    async fn learn(
        &self,
        choices: Vec<Choice>,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        context: &mut SearchContext,
    ) -> Claim {
        let mut shown = self.claim;
        for Choice { mut set, failures, is_exact, .. } in choices {
            let failure = failures[failures.ids().next_back().expect("there is a first state")];
            let bound = Chance { success: (1.0 - failure).max(0.0), failure };
            let is_known = is_exact && bound.log() > LEAST_BY_FAILURE;
            // Rounding must not take a ceiling below the truth.
            shown.raise(bound.log() * if is_known { 1.0 } else { 1.0 - 1e-12 });
            if space.trim(&mut set) {
                let chance = if is_known {
                    Some(bound)
                } else {
                    space.exactly(&set, Effort::INSTANT, context).await
                };
                chance.map(|chance| frontier.found.record(space.weight(&set), chance, &set));
            }
        }
        shown
    }
}

struct Pass {
    claim: Claim,
    tolerance: f64,
    usual_weight: Weight,
}

impl Pass {
    /// The choices among all steps that may beat the floor, unless memory runs out.
    async fn run(self, steps: Rc<[Step]>, free: Set, pace: Pace) -> Option<Vec<Choice>> {
        let mut choices =
            vec![Choice { weight: 0, set: free, failures: vec![1.0, 0.0].into(), is_exact: true }];
        for step in steps.iter().rev() {
            if choices.len() * (48 * step.moves.len() + 300) > BYTES {
                return None;
            }
            let mut earlier = Vec::new();
            for later in &choices {
                let mut with = later.after(&step.moves);
                if let Some((service, weight, without)) = &step.choice {
                    with.set.insert(*service);
                    with.weight += weight;
                    earlier.extend(self.promising(later.after(without), step));
                }
                earlier.extend(self.promising(with, step));
                pace.spend(150 + 16 * step.moves.len()).await;
            }
            earlier.sort_by(|(a, first), (b, second)| {
                first.weight.cmp(&second.weight).then(a.total_cmp(b))
            });
            choices = self.fold(earlier.into_iter().map(|(_, choice)| choice), &pace).await;
        }
        Some(choices)
    }

    /// A choice with its failures' sum, unless no choice among the earlier steps could make it good.
    fn promising(&self, choice: Choice, step: &Step) -> Option<(f64, Choice)> {
        let before = step.before.at(self.claim.budget.checked_sub(choice.weight)?);
        let least = choice.failures.iter().copied().fold(1.0, f64::min);
        let is_hopeless =
            before.is_infinite() || self.claim.rules_out(before + libm::log1p(-least));
        (!is_hopeless).then(|| (choice.failures.iter().sum(), choice))
    }

    /// `choices` come lightest first, and among equals best first.
    async fn fold(&self, choices: impl Iterator<Item = Choice>, pace: &Pace) -> Vec<Choice> {
        // With each, the least failures that it may fold. These do not follow it, or it would drift.
        let mut kept: Vec<(Choice, Vec<f64>)> = Vec::new();
        for choice in choices {
            let near = kept
                .iter_mut()
                .rev()
                .take_while(|(own, _)| choice.weight - own.weight <= self.usual_weight);
            let mut work = 20;
            let host = near.into_iter().find(|(own, limits)| {
                let is_as_heavy = (choice.weight - own.weight) as f64
                    <= self.tolerance * self.usual_weight as f64 / 2.0;
                let limits = if is_as_heavy { &limits[..] } else { own.failures.as_slice() };
                let misfit =
                    choice.failures.iter().zip(limits).position(|(failure, limit)| failure < limit);
                work += 3 + misfit.unwrap_or(limits.len()) / 2;
                misfit.is_none()
            });
            if let Some((own, _)) = host {
                for (least, &other) in own.failures.iter_mut().zip(choice.failures.iter()) {
                    own.is_exact &= *least * (1.0 - ROUNDING) <= other;
                    *least = least.min(other);
                }
            } else {
                // A state from which it cannot succeed must stay one.
                let limit = |&own: &f64| {
                    own * (1.0
                        - if own < 1.0 - 1e-9 { self.tolerance.max(ROUNDING) } else { ROUNDING })
                };
                let limits = choice.failures.iter().map(limit).collect();
                kept.push((choice, limits));
            }
            pace.spend(work).await;
        }
        kept.into_iter().map(|(choice, _)| choice).collect()
    }
}

impl Choice {
    fn after(&self, moves: &Moves) -> Self {
        let failure = |moves: &Vec<(StateIx, f64)>| {
            moves.iter().map(|&(to, chance)| chance * self.failures[to]).sum()
        };
        Self { set: self.set.clone(), failures: moves.iter().map(failure).collect(), ..*self }
    }
}
