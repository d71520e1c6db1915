//! The query that a model without one most likely means.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Model, Query};

/// Has what nothing produces, and wants what nothing consumes, if there is any such thing.
/// What the model provides already stays.
pub fn obvious_query(model: &Model) -> Option<Query> {
    let inputs = || model.services.iter().flat_map(|service| &service.inputs);
    let outputs = || model.services.iter().flat_map(|s| &s.outputs).map(|output| &output.name);
    let mut subtypes: FxHashMap<&String, Vec<&String>> = FxHashMap::default();
    for (name, supertypes) in &model.is_a {
        for above in supertypes {
            subtypes.entry(above).or_default().push(name);
        }
    }

    let mut there = closure(outputs().chain(&model.query.provided), |name| {
        model.is_a.get(name).into_iter().flatten()
    });
    let mut used = closure(inputs(), |name| subtypes.get(name).into_iter().flatten().copied());
    let provided = model.query.provided.iter().chain(inputs().filter(|name| there.insert(name)));
    let query = Query::new(provided, outputs().filter(|name| used.insert(name)));
    (!query.wanted.is_empty()).then_some(query)
}

/// Some names, and all that `next` leads to from them.
fn closure<'a, Next: Iterator<Item = &'a String>>(
    names: impl Iterator<Item = &'a String>,
    next: impl Fn(&'a String) -> Next,
) -> FxHashSet<&'a String> {
    let (mut open, mut found): (Vec<_>, _) = (names.collect(), FxHashSet::default());
    while let Some(name) = open.pop() {
        if found.insert(name) {
            open.extend(next(name));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::model;

    #[test]
    fn it_has_the_sources_and_wants_the_ends() {
        let mut model = model(&["A: q -> ETicket", "B: r Ticket -> z", "C: q -> z"], "q -> z");
        model.query = Query::default();
        let without_subtypes = Query::new(["q", "r", "Ticket"], ["ETicket", "z"]);
        assert_eq!(obvious_query(&model), Some(without_subtypes));
        model.is_a.insert("ETicket".into(), vec!["Ticket".into()]);
        model.query.provided.push("r".into());
        assert_eq!(obvious_query(&model), Some(Query::new(["r", "q"], ["z"])));
    }

    #[test]
    fn a_closed_cycle_has_none() {
        assert_eq!(obvious_query(&model(&["A: x -> y", "B: y -> x"], "x -> y")), None);
    }
}
