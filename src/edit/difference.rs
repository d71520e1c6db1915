//! The edits that turn one model into another.

use std::iter::zip;

use super::{Edit, Number};
use crate::model::{Model, Service};

/// Edits that turn `old` into `new`. A changed number is an edit of that number alone, so that
/// typing it moves nothing in the drawings.
pub fn difference(old: &Model, new: &Model) -> Vec<Edit> {
    let mut edits = Vec::new();
    edits.extend((old.title != new.title).then(|| Edit::Title(new.title.clone())));
    edits.extend((old.notes != new.notes).then(|| Edit::Notes(new.notes.clone())));
    edits.extend((old.unit != new.unit).then(|| Edit::Unit(new.unit.clone())));
    edits.extend((old.query != new.query).then(|| Edit::Query(new.query.clone())));
    edits.extend((old.alpha != new.alpha).then_some(Edit::Number(Number::Target, new.alpha)));
    edits.extend((old.minimise != new.minimise).then_some(Edit::Minimise(new.minimise)));

    let gone = old.is_a.keys().filter(|name| !new.is_a.contains_key(*name));
    edits.extend(gone.map(|name| Edit::Supertypes(name.clone(), Vec::new())));
    let changed = new.is_a.iter().filter(|&(name, is_a)| old.is_a.get(name) != Some(is_a));
    edits.extend(changed.map(|(name, is_a)| Edit::Supertypes(name.clone(), is_a.clone())));

    if old.causes.iter().map(|cause| &cause.name).eq(new.causes.iter().map(|cause| &cause.name)) {
        let changed = zip(&old.causes, &new.causes).enumerate().filter(|(_, (a, b))| a != b);
        edits.extend(
            changed.map(|(at, (_, new))| Edit::Number(Number::Cause(at), new.availability)),
        );
    } else {
        edits.push(Edit::Causes(new.causes.clone()));
    }
    of_services(&old.services, &new.services, &mut edits);
    edits
}

fn of_services(old: &[Service], new: &[Service], edits: &mut Vec<Edit>) {
    let same_end = zip(old.iter().rev(), new.iter().rev()).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[..old.len() - same_end], &new[..new.len() - same_end]);
    for (index, (old, new)) in zip(old, new).enumerate().filter(|(_, (a, b))| a != b) {
        of_service(index, old, new, edits);
    }
    edits.extend((new.len()..old.len()).rev().map(Edit::Remove));
    edits.extend((old.len()..new.len()).map(|index| Edit::Insert(index, new[index].clone())));
}

fn of_service(index: usize, old: &Service, new: &Service, edits: &mut Vec<Edit>) {
    let mut renumbered = Service { availability: new.availability, cost: new.cost, ..old.clone() };
    for (output, new) in zip(&mut renumbered.outputs, &new.outputs) {
        output.probability = new.probability;
    }
    if renumbered != *new {
        return edits.push(Edit::Service(index, new.clone()));
    }
    let availability = Edit::Number(Number::Availability(index), new.availability);
    edits.extend((old.availability != new.availability).then_some(availability));
    edits.extend((old.cost != new.cost).then_some(Edit::Cost(index, new.cost)));
    let changed = zip(&old.outputs, &new.outputs).enumerate().filter(|(_, (a, b))| a != b);
    edits.extend(
        changed.map(|(at, (_, new))| Edit::Number(Number::Output(index, at), new.probability)),
    );
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::model::Cost;
    use crate::testing::{model, random_system};

    #[test]
    fn any_model_becomes_any_other_and_comes_back() {
        for seed in 0..200 {
            let old = random_system(seed.into(), 2 + seed % 7, true);
            let new = random_system(u64::from(seed) + 1000, 2 + seed % 5, true);
            let mut model = Rc::new(old.clone());
            let undo = Edit::Batch(difference(&old, &new)).apply(&mut model).unwrap();
            assert_eq!(*model, new);
            undo.apply(&mut model);
            assert_eq!(*model, old);
        }
    }

    #[test]
    fn a_small_change_is_a_small_edit() {
        let old = model(&["A: q -> x", "B: q -> x", "C: q -> x"], "q -> x");
        let mut new = old.clone();
        assert_eq!(difference(&old, &new), []);
        new.services[1].cost = Cost::ZERO;
        assert_eq!(difference(&old, &new), [Edit::Cost(1, Cost::ZERO)]);
        new.services.remove(1);
        assert_eq!(difference(&old, &new), [Edit::Remove(1)]);
    }
}
