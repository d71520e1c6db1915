//! Orders things by a number.

/// The items, highest score first. Equals keep their order.
pub fn ranked<T>(mut items: Vec<T>, score: impl Fn(&T) -> f64) -> Vec<T> {
    items.sort_by(|first, second| score(second).total_cmp(&score(first)));
    items
}
