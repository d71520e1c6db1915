//! Orders things by a number. Equals keep their order.
//!
//! All callers share one copy of the sorting code, where each `sort_by` adds 1 KB to the download.
//! It allocates, so the inner loops of the search keep their own.

/// Puts the lowest score first.
pub fn sort_rising<T>(items: &mut [T], score: impl Fn(&T) -> f64) {
    items.sort_by_cached_key(|item| place(score(item)));
}

/// Puts the highest score first.
pub fn sort_falling<T>(items: &mut [T], score: impl Fn(&T) -> f64) {
    sort_rising(items, |item| -score(item));
}

/// The items, highest score first.
pub fn ranked<T>(mut items: Vec<T>, score: impl Fn(&T) -> f64) -> Vec<T> {
    sort_falling(&mut items, score);
    items
}

/// A number's place in the order of [`f64::total_cmp`].
fn place(number: f64) -> u64 {
    if number.is_sign_negative() { !number.to_bits() } else { number.to_bits() | 1 << 63 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_either_sign_are_ordered_and_equals_stay_put() {
        let scores = [1.5, f64::NEG_INFINITY, 0.0, -2.0, 1.5, f64::INFINITY, -1e-300, 1e-300];
        let mut order = [0, 1, 2, 3, 4, 5, 6, 7];
        assert_eq!(ranked(order.to_vec(), |&item| scores[item]), [5, 0, 4, 7, 2, 6, 3, 1]);
        sort_rising(&mut order, |&item| scores[item]);
        assert_eq!(order, [1, 3, 6, 2, 7, 0, 4, 5]);
    }
}
