//! Orders things by a number. Each kind of sort costs kilobytes of wasm, so all share this one.

/// A place in some list, which sorts by a score that is not negative: highest first, then earliest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(u64, u32);

impl Rank {
    pub fn new(score: f64, place: u32) -> Self {
        Self(!score.abs().to_bits(), place)
    }

    pub fn score(self) -> f64 {
        f64::from_bits(!self.0)
    }

    pub fn place(self) -> usize {
        self.1 as usize
    }
}

/// The items, highest score first. Equals keep their order.
pub fn ranked<T>(items: Vec<T>, score: fn(&T) -> f64) -> Vec<T> {
    let mut ranks: Vec<_> =
        (items.iter().zip(0..)).map(|(item, place)| Rank::new(score(item), place)).collect();
    ranks.sort_unstable();
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    ranks.iter().filter_map(|rank| items[rank.place()].take()).collect()
}
