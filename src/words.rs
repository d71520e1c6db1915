//! Counts, lists and probabilities, for sentences about a network.

/// A whole number with its thousands marked, or in powers of ten when it is huge.
pub fn number(value: f64) -> String {
    if value >= 1e15 {
        let exponent = libm::log10(value.min(f64::MAX)).floor();
        return format!("10^{exponent} or more");
    }
    let mut digits = (value as u64).to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    digits
}

/// "1 service", "1,200 services".
pub fn count(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", number(count as f64))
}

/// "A, B and C", naming at most `most` and counting the rest.
pub fn list(names: &[impl AsRef<str>], most: usize) -> String {
    join(&names.iter().map(AsRef::as_ref).collect::<Vec<_>>(), most)
}

fn join(names: &[&str], most: usize) -> String {
    match names {
        [] => "nothing".into(),
        [only] => (*only).into(),
        [first @ .., last] if names.len() <= most => format!("{} and {last}", first.join(", ")),
        _ => {
            let rest = number((names.len() + 1 - most) as f64);
            format!("{} and {rest} more", names[..most - 1].join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_well() {
        let numbers = [0.0, 999.0, 1e3, 1_234_567.0, 3e20].map(number);
        assert_eq!(numbers, ["0", "999", "1,000", "1,234,567", "10^20 or more"]);
        assert_eq!([count(1, "plan"), count(2, "plan")], ["1 plan", "2 plans"]);
        assert_eq!(list(&["A", "B", "C"], 3), "A, B and C");
        assert_eq!(list(&["A", "B", "C", "D"], 3), "A, B and 2 more");
    }
}
