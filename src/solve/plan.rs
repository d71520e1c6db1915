//! Single plans: sets that work, with no service to spare.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::ids::IdVec;
use crate::probability::{Candidate, Chaining, Graph, ParameterIx, Problem, ServiceIx, Set};
use crate::rank::sort_rising;

/// The most work to spend on finding services to spare, which is quadratic.
const THINNING_WORK: usize = 4_000_000;

/// What a search for a plan charges for each service. Never negative.
pub type Charges = IdVec<ServiceIx, f64>;

/// A plan that is likely to succeed.
pub fn likely_plan(problem: &Problem, graph: &Graph) -> Option<Set> {
    let charge = |service: &Candidate| 0.01 - service.reliability().log_of_possible();
    let charges = problem.services.iter().map(charge).collect();
    cheap_plan(graph, &mut Chaining::default(), &problem.everything(), &charges)
}

/// A plan of low charge, if the `allowed` services hold any, less what it can spare, dearest first.
pub fn cheap_plan(
    graph: &Graph,
    walk: &mut Chaining,
    allowed: &Set,
    charges: &Charges,
) -> Option<Set> {
    let mut plan = supply(graph, walk, allowed, charges, &graph.wanted)?;
    thin_out(graph, walk, &mut plan, charges);
    Some(plan)
}

/// Some `allowed` services that produce the `goals`. Finding the cheapest is NP-hard; this takes
/// for each parameter the producer whose inputs cost least in sum (Knuth's generalisation of
/// Dijkstra's method).
pub fn supply(
    graph: &Graph,
    walk: &mut Chaining,
    allowed: &Set,
    charges: &Charges,
    goals: &[ParameterIx],
) -> Option<Set> {
    // Charges are never negative, so their bits sort as they do.
    let mut queue = BinaryHeap::new();
    walk.start(graph, allowed, |ready| queue.push(Reverse((charges[ready].to_bits(), ready))));
    let mut sources =
        IdVec::<ParameterIx, Option<(ServiceIx, f64)>>::repeat(None, graph.parameters());
    while let Some(Reverse((total, service))) = queue.pop() {
        for &parameter in graph.gives.of(service) {
            sources[parameter].get_or_insert((service, f64::from_bits(total)));
            walk.arrive(graph, parameter, |ready| {
                let inputs = graph.inputs.of(ready).iter().filter_map(|&input| sources[input]);
                let total = inputs.fold(charges[ready], |sum, (_, total)| sum + total);
                queue.push(Reverse((total.to_bits(), ready)));
            });
        }
    }

    let (mut plan, mut open) = (Set::none(graph.services()), goals.to_vec());
    while let Some(parameter) = open.pop() {
        let (service, _) = sources[parameter]?;
        if plan.insert(service) {
            let start = open.len();
            open.extend(graph.inputs.of(service));
            if graph.has_quorum(service) {
                sort_rising(&mut open[start..], |&input| walk.arrival(input).into());
                open.truncate(start + graph.quorums[service]);
            }
        }
    }
    Some(plan)
}

fn thin_out(graph: &Graph, walk: &mut Chaining, plan: &mut Set, charges: &Charges) {
    let mut tries = 0..THINNING_WORK / graph.size().max(1);
    let mut has_shrunk = true;
    // A service's only consumer may go, and then so may the service.
    while std::mem::take(&mut has_shrunk) {
        walk.trim(graph, plan);
        let mut dearest_first: BinaryHeap<_> =
            doubtful(graph, walk, plan).map(|s| (charges[s].to_bits(), s)).collect();
        while let Some((_, service)) = dearest_first.pop() {
            if tries.next().is_none() {
                return;
            }
            if plan.contains(service) {
                plan.remove(service);
                if walk.trim(graph, plan) {
                    has_shrunk = true;
                } else {
                    plan.insert(service);
                }
            }
        }
    }
}

/// The services of a plan just trimmed, less those that alone give something that it needs.
fn doubtful(graph: &Graph, walk: &Chaining, plan: &Set) -> impl Iterator<Item = ServiceIx> {
    let mut producers = IdVec::repeat(0, graph.parameters());
    for &parameter in plan.members().flat_map(|service| graph.gives.of(service)) {
        producers[parameter] += 1;
    }
    let has_quorum = plan.members().any(|service| graph.has_quorum(service));
    let is_shared = move |&given: &ParameterIx| !walk.is_needed(given) || producers[given] > 1;
    (plan.members())
        .filter(move |&service| has_quorum || graph.gives.of(service).iter().all(&is_shared))
}
