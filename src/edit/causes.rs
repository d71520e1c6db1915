//! Edits that keep the causes and the services that name them in step.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Edit;
use crate::model::{Cause, Model, Probability};

/// What a cause starts with when it is made by naming it.
const USUAL_AVAILABILITY: f64 = 0.999;

/// Puts a service on some causes, and makes those that the model lacks.
pub fn put_on_causes(model: &Model, index: usize, names: Vec<String>) -> Option<Edit> {
    let mut service = model.services.get(index)?.clone();
    let known: FxHashSet<_> = model.causes.iter().map(|cause| &cause.name).collect();
    let made = names.iter().filter(|name| !known.contains(name)).map(|name| usual(name));
    let causes = model.causes.iter().cloned().chain(made).collect();
    service.causes = names;
    Some(Edit::Batch(vec![Edit::Causes(causes), Edit::Service(index, service)]))
}

/// Gives the model causes of these names. If they are as many as before, a new name renames the
/// cause in its place. Services follow a cause that is renamed, and leave one that is gone.
pub fn name_causes(model: &Model, names: &[String]) -> Edit {
    let successors: FxHashMap<_, _> = if names.len() == model.causes.len() {
        model.causes.iter().map(|cause| &cause.name).zip(names).collect()
    } else {
        names.iter().zip(names).collect()
    };
    let kept: FxHashMap<_, _> = (model.causes.iter())
        .filter_map(|cause| Some((*successors.get(&cause.name)?, cause.availability)))
        .collect();
    let cause =
        |name: &String| kept.get(name).map_or_else(|| usual(name), |&p| Cause::new(name, p));
    let mut edits = vec![Edit::Causes(names.iter().map(cause).collect())];
    for (index, service) in model.services.iter().enumerate() {
        let causes = service.causes.iter().filter_map(|name| successors.get(name));
        let causes: Vec<String> = causes.map(|&name| name.clone()).collect();
        if causes != service.causes {
            let mut service = service.clone();
            service.causes = causes;
            edits.push(Edit::Service(index, service));
        }
    }
    Edit::Batch(edits)
}

fn usual(name: &str) -> Cause {
    Cause::new(name, Probability::clamped(USUAL_AVAILABILITY))
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::edit::Number;
    use crate::testing::model;

    #[test]
    fn services_follow_their_causes() {
        let mut model = Rc::new(model(&["A: q -> x", "B: q -> x"], "q -> x"));
        let names = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
        put_on_causes(&model, 0, names(&["North"])).unwrap().apply(&mut model);
        put_on_causes(&model, 1, names(&["South", "North"])).unwrap().apply(&mut model);
        Edit::Number(Number::Cause(0), Probability::ZERO).apply(&mut model);

        name_causes(&model, &names(&["East", "South"])).apply(&mut model);
        assert_eq!(model.causes, [Cause::new("East", Probability::ZERO), usual("South")]);
        assert_eq!(model.services[1].causes, ["South", "East"]);

        name_causes(&model, &names(&["South"])).apply(&mut model);
        assert_eq!(model.causes, [usual("South")]);
        assert!(model.services[0].causes.is_empty());
        assert_eq!(model.services[1].causes, ["South"]);
    }
}
