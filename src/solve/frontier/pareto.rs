//! Lists of offers in which each weighs more than the last, and is better.

use crate::probability::Weight;

/// So much merit for so much weight, and whatever else belongs to that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer<T = ()> {
    pub weight: Weight,
    pub merit: f64,
    pub detail: T,
}

impl Offer {
    pub fn new(weight: Weight, merit: f64) -> Self {
        Self { weight, merit, detail: () }
    }
}

/// Adds an offer that weighs no less than the last, unless that one is as good.
#[inline]
pub fn append<T>(list: &mut Vec<Offer<T>>, offer: Offer<T>) {
    match list.last_mut() {
        Some(end) if end.merit >= offer.merit => {}
        Some(end) if end.weight == offer.weight => *end = offer,
        _ => list.push(offer),
    }
}

/// Adds `others`, in order of weight, to `list`. Of equal offers the older stays. `spare` is scratch space.
pub fn merge<T>(
    list: &mut Vec<Offer<T>>,
    others: impl Iterator<Item = Offer<T>>,
    spare: &mut Vec<Offer<T>>,
) {
    std::mem::swap(list, spare);
    list.clear();
    let mut older = spare.drain(..).peekable();
    for other in others {
        while let Some(own) = older.next_if(|own| own.weight <= other.weight) {
            append(list, own);
        }
        append(list, other);
    }
    older.for_each(|own| append(list, own));
}

/// Halves a list but for its first offer, by giving the better of each pair the lighter one's
/// weight. What is left promises at least as much, so it still serves as a ceiling.
pub fn coarsen<T: Copy>(list: &mut Vec<Offer<T>>) {
    let pairs =
        list[1..].chunks(2).map(|pair| Offer { weight: pair[0].weight, ..pair[pair.len() - 1] });
    *list = [list[0]].into_iter().chain(pairs).collect();
}

/// The best offer within a budget.
pub fn best_within<T>(list: &[Offer<T>], budget: Weight) -> Option<&Offer<T>> {
    list[..list.partition_point(|offer| offer.weight <= budget)].last()
}

/// What the step from one offer to a heavier one gains for each unit of weight.
pub fn slope<T>(from: &Offer<T>, to: &Offer<T>) -> f64 {
    (to.merit - from.merit) / (to.weight - from.weight) as f64
}

/// Fills `hull` with the places of the offers on the upper hull: no step is steeper than the one before.
pub fn upper_hull<T>(list: &[Offer<T>], hull: &mut Vec<usize>) {
    hull.clear();
    for (place, offer) in list.iter().enumerate() {
        while let &[.., before, last] = &hull[..]
            && slope(&list[before], &list[last]) < slope(&list[last], offer)
        {
            hull.pop();
        }
        hull.push(place);
    }
}
