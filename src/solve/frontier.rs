//! What is known of the best probability at each size.

use std::ops::Range;

use crate::probability::Set;

/// The most that one table's sets may take.
const TABLE_BYTES: usize = 8 << 20;

/// The likeliest sets seen, each likelier than all smaller ones.
#[derive(Default)]
pub struct Table(Vec<Entry>);

struct Entry {
    size: usize,
    probability: f64,
    set: Set,
}

impl Table {
    pub fn record(&mut self, probability: f64, set: &Set) {
        let size = set.count_ones(..);
        if self.at(size) >= probability {
            return;
        }
        self.0.retain(|entry| entry.size < size || entry.probability > probability);
        if self.0.len() > 2 && self.0.len() * set.len() / 8 > TABLE_BYTES {
            // Searches move towards smaller sets; the largest stays as a fallback.
            self.0.remove(self.0.len() - 2);
        }
        let set = set.clone();
        self.0.insert(self.up_to(size).len(), Entry { size, probability, set });
    }

    /// The likeliest set of at most `size` services.
    pub fn best(&self, size: usize) -> Option<(f64, &Set)> {
        self.up_to(size).last().map(|entry| (entry.probability, &entry.set))
    }

    /// The probability of [`Self::best`], or 0.
    pub fn at(&self, size: usize) -> f64 {
        self.best(size).map_or(0.0, |(probability, _)| probability)
    }

    pub fn largest(&self) -> usize {
        self.0.last().map_or(0, |entry| entry.size)
    }

    pub fn sets(&self, sizes: Range<usize>) -> impl Iterator<Item = &Set> {
        let within = self.0.iter().filter(move |entry| sizes.contains(&entry.size));
        within.map(|entry| &entry.set)
    }

    fn up_to(&self, size: usize) -> &[Entry] {
        &self.0[..self.0.partition_point(|entry| entry.size <= size)]
    }
}

/// For each size, a probability that no set of at most that size exceeds.
pub struct Ceiling {
    /// Smaller sets are of no use.
    pub least: usize,
    /// From `least` up; the last holds for all larger sizes. Never falling.
    values: Vec<f64>,
}

impl Ceiling {
    pub fn new(least: usize, values: Vec<f64>) -> Self {
        Self { least, values }
    }

    pub fn at(&self, size: usize) -> f64 {
        let place = size.checked_sub(self.least);
        place.map_or(0.0, |place| self.values[place.min(self.values.len() - 1)])
    }

    pub fn top(&self) -> f64 {
        self.at(usize::MAX)
    }

    /// The size from which it stays level.
    pub fn largest(&self) -> usize {
        self.least + self.values.partition_point(|&value| value < self.top())
    }

    /// Notes that no set of at most `size` services exceeds `value`; 0 rules those sizes out.
    pub fn lower(&mut self, size: usize, value: f64) {
        let Some(place) = size.checked_sub(self.least) else {
            return;
        };
        if self.values.len() < place + 2 {
            self.values.resize(place + 2, self.top());
        }
        if value == 0.0 {
            self.values.drain(..=place);
            self.least = size + 1;
        } else {
            self.values[..=place].iter_mut().for_each(|own| *own = own.min(value));
        }
    }

    /// Notes that no set at all exceeds `value`.
    pub fn cap(&mut self, value: f64) {
        self.values.iter_mut().for_each(|own| *own = own.min(value));
    }
}
