//! A part of a model, small enough to share.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::Model;

type Links<'a> = FxHashMap<&'a str, Vec<&'a str>>;

/// The model with only the services whose index passes `keep`, their causes, and the subtypes that
/// lead from something provided or produced to something needed. Those services behave as before.
pub fn excerpt(model: &Model, keep: &dyn Fn(usize) -> bool) -> Model {
    let kept = model.services.iter().enumerate().filter(|&(index, _)| keep(index));
    let mut excerpt = Model {
        title: model.title.clone(),
        notes: model.notes.clone(),
        alpha: model.alpha,
        minimise: model.minimise,
        unit: model.unit.clone(),
        ..Model::new(kept.map(|(_, service)| service.clone()).collect(), model.query.clone())
    };
    let named: FxHashSet<_> = excerpt.services.iter().flat_map(|s| &s.causes).collect();
    excerpt.causes = model.causes.iter().filter(|c| named.contains(&c.name)).cloned().collect();
    let (mut up, mut down) = (Links::default(), Links::default());
    for (subtype, supertypes) in &model.is_a {
        for supertype in supertypes {
            up.entry(subtype).or_default().push(supertype);
            down.entry(supertype).or_default().push(subtype);
        }
    }
    let outputs = excerpt.services.iter().flat_map(|s| &s.outputs).map(|output| &output.name);
    let inputs = excerpt.services.iter().flat_map(|s| &s.inputs);
    let had = reach(outputs.chain(&model.query.provided).map(String::as_str).collect(), &up);
    let useful = reach(inputs.chain(&model.query.wanted).map(String::as_str).collect(), &down);
    for (subtype, supertypes) in &model.is_a {
        if had.contains(subtype.as_str()) {
            for supertype in supertypes.iter().filter(|name| useful.contains(name.as_str())) {
                excerpt.is_a.entry(subtype.clone()).or_default().push(supertype.clone());
            }
        }
    }
    excerpt
}

fn reach<'a>(mut open: Vec<&'a str>, links: &Links<'a>) -> FxHashSet<&'a str> {
    let mut seen = FxHashSet::default();
    while let Some(name) = open.pop() {
        if seen.insert(name) {
            open.extend(links.get(name).into_iter().flatten());
        }
    }
    seen
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute_probability, random_system};

    #[test]
    fn the_kept_services_succeed_as_often_as_before() {
        let mut dropped_subtypes = 0;
        for seed in 0..300 {
            let model = random_system(seed, 7, true);
            let part = excerpt(&model, &|index| index < 5);
            let difference = brute_probability(&part, 31) - brute_probability(&model, 31);
            assert!(difference.abs() < 1e-12, "seed {seed}");
            dropped_subtypes += model.is_a.len() - part.is_a.len();
        }
        assert!(dropped_subtypes > 0);
    }
}
