//! The probability that at least one of some plans succeeds (Eq. 13).

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Plans;
use crate::task::Pace;

/// The chance that some plans all succeed, as a term of the sum.
#[derive(Clone, Debug)]
pub struct Term {
    /// The numbers of the plans.
    pub plans: Vec<usize>,
    /// +1 or -1, unless terms that need the same events were added into this one.
    pub coefficient: f64,
    /// The product over the plans' nodes and links, each taken once.
    pub probability: f64,
    events: FixedBitSet,
}

/// The terms of a union of plans, which grows a plan at a time.
#[derive(Default)]
pub struct Sum {
    pub terms: Vec<Term>,
}

impl Sum {
    /// P(U or A) = P(U) + P(A) - P(U and A), where the last has a term for each term of U.
    pub async fn include(&mut self, plans: &Plans, plan: usize, pace: &Pace) {
        let events = &plans.events[plan];
        let mut indices: FxHashMap<FixedBitSet, usize> =
            self.terms.iter().map(|term| term.events.clone()).zip(0..).collect();
        let before: Vec<f64> = self.terms.iter().map(|term| term.coefficient).collect();
        for source in std::iter::once(None).chain((0..before.len()).map(Some)) {
            let both =
                source.map_or_else(|| events.clone(), |term| &self.terms[term].events | events);
            let index = *indices.entry(both).or_insert_with_key(|both| {
                let others = source.map_or(&[][..], |term| &self.terms[term].plans);
                self.terms.push(Term {
                    plans: [others, &[plan]].concat(),
                    coefficient: 0.0,
                    probability: plans.probability(both),
                    events: both.clone(),
                });
                self.terms.len() - 1
            });
            self.terms[index].coefficient += source.map_or(1.0, |term| -before[term]);
            pace.spend(60 + plans.chances.len()).await;
        }
        self.terms.retain(|term| term.coefficient != 0.0);
    }

    /// The sum, and a generous bound on its rounding error.
    pub fn value(&self) -> (f64, f64) {
        let terms = self.terms.iter().map(|term| term.coefficient * term.probability);
        let size: f64 = terms.clone().map(f64::abs).sum();
        (terms.sum::<f64>().clamp(0.0, 1.0), 1e-10 * size.max(1.0))
    }
}
