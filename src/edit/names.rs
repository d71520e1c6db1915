//! Names for services and parameters.

use rustc_hash::FxHashSet;

use crate::formats::split_names;

/// Why a name cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    /// It has no characters.
    #[error("A name cannot be empty.")]
    Empty,
    /// One of its neighbours has it.
    #[error("“{0}” is already there.")]
    Taken(String),
}

/// Checks a new name against its neighbours.
///
/// # Errors
/// If it is empty or among `taken`.
pub fn check_name<'a>(
    name: &str,
    mut taken: impl Iterator<Item = &'a String>,
) -> Result<(), NameError> {
    if name.is_empty() {
        Err(NameError::Empty)
    } else if taken.any(|other| other == name) {
        Err(NameError::Taken(name.to_owned()))
    } else {
        Ok(())
    }
}

/// The names in a typed list that are not `taken`, each once.
pub fn new_names<'a>(text: &str, taken: impl Iterator<Item = &'a String>) -> Vec<String> {
    let mut taken: FxHashSet<String> = taken.cloned().collect();
    split_names(text).into_iter().filter(|name| taken.insert(name.clone())).collect()
}

/// `name` if it is free, or else the first free one of "name 2", "name 3" and so on.
pub fn unused_name<'a>(name: &str, taken: impl Iterator<Item = &'a String>) -> String {
    let taken: FxHashSet<&str> = taken.map(String::as_str).collect();
    let stem = match name.rsplit_once(' ') {
        Some((stem, number)) if number.parse::<u32>().is_ok() => stem,
        _ => name,
    };
    let (mut candidate, mut number) = (name.to_owned(), 1);
    while taken.contains(candidate.as_str()) {
        number += 1;
        candidate = format!("{stem} {number}");
    }
    candidate
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_are_numbered() {
        let taken = ["Pay".to_owned(), "Pay 2".to_owned()];
        assert_eq!(unused_name("Ship", taken.iter()), "Ship");
        assert_eq!(unused_name("Pay", taken.iter()), "Pay 3");
        assert_eq!(unused_name("Pay 2", taken.iter()), "Pay 3");
    }

    #[test]
    fn empty_and_taken_names_are_refused() {
        let taken = ["Pay".to_owned()];
        assert_eq!(check_name("", taken.iter()), Err(NameError::Empty));
        assert!(check_name("Pay", taken.iter()).is_err());
        assert_eq!(check_name("pay", taken.iter()), Ok(()));
    }
}
