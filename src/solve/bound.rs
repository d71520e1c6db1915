//! The best chance of crossing every cut with only so many more services.
//!
//! Disjoint cuts are crossed independently, so the product of their chances bounds the chance of
//! success. Within a cut each further service gains less than the last, so greed spreads them best.

use super::cuts::{Crossing, Cuts};
use crate::probability::Set;
use crate::rank::Rank;

/// The best spread of further services over the cuts that still have some to choose from.
#[derive(Default)]
pub struct Spread {
    /// The bound from the cuts that have no service left to choose.
    pub closed: f64,
    /// The bound from the others.
    pub open: f64,
    pub shares: Vec<Share>,
    /// For each share, the chance of crossing with none, one, two... of its candidates.
    levels: Vec<f64>,
    candidates: Vec<Crossing>,
    /// What each service beyond those that are needed multiplies the bound by, best first.
    gains: Vec<Rank>,
    /// The gain that one service fewer would lose.
    price: f64,
}

/// An open cut's part in a [`Spread`].
pub struct Share {
    /// Its place among the cuts.
    pub cut: usize,
    /// How many of its candidates the spread takes.
    pub taken: usize,
    /// Whether no chosen service crosses it yet.
    pub is_missed: bool,
    candidates: std::ops::Range<usize>,
    first_level: usize,
}

impl Spread {
    /// Spreads `budget` services, which must be enough for the cuts that `chosen` misses.
    pub fn fill(&mut self, cuts: &Cuts, chosen: &Set, mut budget: usize) {
        (self.closed, self.open) = (1.0, 1.0);
        self.shares.clear();
        self.levels.clear();
        self.candidates.clear();
        self.gains.clear();
        for (place, cut) in cuts.list.iter().enumerate() {
            let (start, mut level) = (self.candidates.len(), 0.0);
            for &crossing in cuts.crossings(cut) {
                if chosen.contains(crossing.service as usize) {
                    level = either(level, crossing.chance);
                } else {
                    self.candidates.push(crossing);
                }
            }
            if self.candidates.len() == start {
                self.closed *= level;
                continue;
            }
            let share = Share {
                cut: place,
                taken: usize::from(level == 0.0),
                is_missed: level == 0.0,
                candidates: start..self.candidates.len(),
                first_level: self.levels.len(),
            };
            self.levels.push(level);
            for candidate in self.candidates[start..].iter().take(budget.max(1)) {
                let next = either(level, candidate.chance);
                if level > 0.0 {
                    self.gains.push(Rank::new(next / level, self.shares.len() as u32));
                }
                level = next;
                self.levels.push(level);
            }
            self.shares.push(share);
        }

        budget = budget.saturating_sub(self.missed());
        self.gains.sort_unstable();
        self.price = match budget.checked_sub(1) {
            None => f64::INFINITY,
            Some(last) => self.gains.get(last).map_or(1.0, |gain| gain.score()),
        };
        for gain in self.gains.iter().take(budget) {
            self.shares[gain.place()].taken += 1;
        }
        let level = |share: &Share| self.levels[share.first_level + share.taken];
        self.open = self.shares.iter().map(level).product();
    }

    /// The number of cuts that no chosen service crosses.
    pub fn missed(&self) -> usize {
        self.shares.iter().filter(|share| share.is_missed).count()
    }

    /// The bound for each number of spare services from [`Self::missed`] up, until it stops rising.
    pub fn curve(&self) -> Vec<f64> {
        let mut taken: Vec<_> = self.shares.iter().map(|s| usize::from(s.is_missed)).collect();
        let level =
            |share: usize, taken: usize| self.levels[self.shares[share].first_level + taken];
        let first = (0..taken.len()).map(|share| level(share, taken[share]));
        // In logarithms, since the first values may be too small for a float.
        let mut sum =
            libm::log(self.closed.max(0f64.next_up())) + first.map(libm::log).sum::<f64>();
        let mut sums = vec![sum];
        for share in self.gains.iter().map(|gain| gain.place()) {
            sum -= libm::log(level(share, taken[share]));
            taken[share] += 1;
            sum += libm::log(level(share, taken[share]));
            sums.push(sum);
        }
        // Rounding must not take a ceiling below the truth.
        let ceiling = |sum: f64| (libm::exp(sum) * (1.0 + 1e-9)).clamp(0f64.next_up(), 1.0);
        sums.into_iter().map(ceiling).collect()
    }

    /// The services of a share that are still to be decided, likeliest first.
    pub fn candidates(&self, share: &Share) -> &[Crossing] {
        &self.candidates[share.candidates.clone()]
    }

    /// The most of the bound that is left after choosing a service outside the open cuts.
    pub fn left_after_outsider(&self) -> f64 {
        1.0 / self.price
    }

    /// The most of the bound that is left after choosing a candidate that the spread passed over.
    pub fn left_after(&self, share: &Share, candidate: Crossing) -> f64 {
        let levels = &self.levels[share.first_level..=share.first_level + share.taken];
        let (mut best, mut weight) = (0f64, 1.0);
        // With `others` of the best beside it, it frees or takes services that are worth `price` each.
        for (dropped, &others) in levels.iter().rev().enumerate() {
            let crossing = either(others, candidate.chance);
            if dropped == 0 {
                best = crossing / self.price;
            } else {
                best = best.max(crossing * weight);
                weight *= self.price;
            }
        }
        best / levels[share.taken]
    }
}

/// The chance of at least one of two independent events, accurate for tiny chances too.
fn either(first: f64, second: f64) -> f64 {
    first + (1.0 - first) * second
}
