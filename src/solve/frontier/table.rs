//! The best sets seen so far.

use std::ops::RangeInclusive;

use super::Curve;
use super::pareto::{Offer, best_within};
use crate::probability::{Chance, IMPOSSIBLE, LogChance, Set, Weight};

/// The most that one table's sets may take.
const TABLE_BYTES: usize = 8 << 20;

/// Sets that can succeed, each likelier than all lighter ones. Past its memory a table forgets
/// some, so no proof may rest on what it holds.
#[derive(Default)]
pub struct Table(Vec<Entry>);

/// Its merit is the logarithm of its chance.
pub type Entry = Offer<(Chance, Set)>;

impl Table {
    /// Keeps a set if it is among the best, and returns the logarithm of its chance.
    pub fn record(&mut self, weight: Weight, chance: Chance, set: &Set) -> LogChance {
        let merit = chance.log_of_possible();
        if self.at(weight) < merit {
            self.0.retain(|entry| entry.weight < weight || entry.merit > merit);
            if self.0.len() > 2 && self.0.len() * (set.capacity() / 8) > TABLE_BYTES {
                // Searches move towards lighter sets; the heaviest stays as a fallback.
                self.0.remove(self.0.len() - 2);
            }
            let place = self.0.partition_point(|entry| entry.weight < weight);
            self.0.insert(place, Offer { weight, merit, detail: (chance, set.clone()) });
        }
        merit
    }

    /// The likeliest set within a budget.
    pub fn best(&self, budget: Weight) -> Option<&Entry> {
        best_within(&self.0, budget)
    }

    /// The logarithm of the chance of [`Self::best`].
    pub fn at(&self, budget: Weight) -> LogChance {
        self.best(budget).map_or(IMPOSSIBLE, |entry| entry.merit)
    }

    /// The weight of the lightest set that a budget cannot afford.
    pub fn next_weight(&self, budget: Weight) -> Option<Weight> {
        self.0.get(self.0.partition_point(|entry| entry.weight <= budget)).map(|entry| entry.weight)
    }

    pub fn sets(&self, weights: RangeInclusive<Weight>) -> impl Iterator<Item = &Set> {
        let within = self.0.iter().filter(move |entry| weights.contains(&entry.weight));
        within.map(|entry| &entry.detail.1)
    }

    pub fn curve(&self) -> Curve {
        self.0.iter().map(|entry| Offer::new(entry.weight, entry.merit)).collect()
    }
}
