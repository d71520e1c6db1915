//! Random changes to the routes of a working set. Each leaves it working.

use fastrand::Rng;

use crate::ids::Id;
use crate::probability::{Candidate, ServiceIx, Set};
use crate::solve::plan::{Charges, cheap_plan, supply};
use crate::solve::space::SearchSpace;

/// A place below `count`, drawn alike on every platform.
pub fn draw(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..u32::new(count)).index()
}

fn pick<T: Copy>(rng: &mut Rng, items: impl Iterator<Item = T>) -> Option<T> {
    let items: Vec<T> = items.collect();
    (!items.is_empty()).then(|| items[draw(rng, items.len())])
}

fn random_charges(rng: &mut Rng, space: &SearchSpace, set: &Set) -> Charges {
    let charge = |(place, service): (ServiceIx, &Candidate)| {
        let outside =
            service.weight as f64 / space.usual_weight as f64 + service.availability.failure;
        (0.3 + rng.f64()) * if set.contains(place) { 0.05 } else { outside }
    };
    space.problem.services.entries().map(charge).collect()
}

/// Drops every producer of some parameter, or just one, and finds another way.
pub fn reroute(
    rng: &mut Rng,
    space: &mut SearchSpace,
    set: &mut Set,
    all_producers: bool,
) -> Option<()> {
    let service = pick(rng, set.difference(&space.free))?;
    let mut allowed = space.problem.everything();
    allowed.remove(service);
    if all_producers {
        space.trim(&mut set.clone());
        let graph = &space.graph;
        let needed = graph.gives.of(service).iter().filter(|&&given| space.walk.is_needed(given));
        for &producer in graph.producers.of(*pick(rng, needed)?) {
            if set.contains(producer) || graph.inputs.of(producer) == graph.inputs.of(service) {
                allowed.remove(producer);
            }
        }
    }
    let charges = random_charges(rng, space, set);
    let plan = cheap_plan(&space.graph, &mut space.walk, &allowed, &charges)?;
    set.intersect_with(&allowed);
    set.union_with(&plan);
    space.trim(set);
    Some(())
}

/// Adds some service, with others that feed it and that carry its output on. Returns it.
pub fn add_route(rng: &mut Rng, space: &mut SearchSpace, set: &mut Set) -> Option<ServiceIx> {
    let seed = pick(rng, set.outsiders())?;
    space.trim(&mut set.clone());
    let (graph, mut wider, mut last) = (&space.graph, set.clone(), seed);
    let mut inputs = Vec::new();
    while wider.insert(last) {
        inputs.extend(graph.inputs.of(last));
        let gives = graph.gives.of(last);
        if gives.iter().any(|&given| space.walk.is_needed(given)) && rng.f64() < 0.6 {
            break;
        }
        let consumers = gives.iter().flat_map(|&given| graph.consumers.of(given)).copied();
        last = pick(rng, consumers.filter(|&consumer| !wider.contains(consumer))).unwrap_or(last);
    }
    let (charges, everything) = (random_charges(rng, space, &wider), space.problem.everything());
    wider.union_with(&supply(&space.graph, &mut space.walk, &everything, &charges, &inputs)?);
    space.trim(&mut wider);
    *set = wider;
    Some(seed)
}

/// The services outside a working set that could run on its parameters and give one that it needs.
/// Leaves the space's walk knowing what the set needs.
pub fn backups(space: &mut SearchSpace, set: &Set) -> Vec<ServiceIx> {
    space.trim(&mut set.clone());
    let SearchSpace { graph, walk, .. } = space;
    let fits = |&service: &ServiceIx| {
        walk.could_run(graph, service) && graph.gives.of(service).iter().any(|&p| walk.is_needed(p))
    };
    set.outsiders().filter(fits).collect()
}
