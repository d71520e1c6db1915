//! Single plans: sets that work, with no service to spare.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::probability::{Graph, Member, Problem, Set};

/// The most work to spend on finding services to spare, which is quadratic.
const THINNING_WORK: usize = 4_000_000;

/// A plan that is likely to succeed, among the `allowed` services.
pub fn likely_plan(problem: &Problem, graph: &mut Graph, allowed: &Set) -> Option<Set> {
    let cost = |service: &Member| 0.01 - libm::log(service.reliability());
    cheap_plan(graph, allowed, &problem.services.iter().map(cost).collect::<Vec<_>>())
}

/// A plan of low cost, if the `allowed` services hold any. Finding the cheapest is NP-hard; this
/// takes for each parameter the producer whose inputs cost least in sum (Knuth's generalisation of
/// Dijkstra's method), then drops what it can spare, dearest first.
pub fn cheap_plan(graph: &mut Graph, allowed: &Set, costs: &[f64]) -> Option<Set> {
    let mut total = costs.to_vec();
    let services = 0..costs.len() as u32;
    let mut lacking: Vec<usize> = services.map(|s| graph.inputs.of(s).len()).collect();
    // Costs are never negative, so their bits sort as they do.
    let entry = |cost: f64, service: usize| Reverse((cost.to_bits(), service as u32));
    let starters = allowed.ones().filter(|&service| lacking[service] == 0);
    let mut queue: BinaryHeap<_> = starters.map(|s| entry(costs[s], s)).collect();
    let mut producer = vec![None; graph.producers.count()];
    while let Some(Reverse((_, service))) = queue.pop() {
        for &parameter in graph.gives.of(service) {
            if producer[parameter as usize].is_some() {
                continue;
            }
            producer[parameter as usize] = Some(service);
            for consumer in graph.consumers.of(parameter).iter().map(|&c| c as usize) {
                total[consumer] += total[service as usize];
                lacking[consumer] -= 1;
                if lacking[consumer] == 0 && allowed.contains(consumer) {
                    queue.push(entry(total[consumer], consumer));
                }
            }
        }
    }

    let (mut plan, mut open) = (Set::with_capacity(costs.len()), graph.wanted.clone());
    while let Some(parameter) = open.pop() {
        let service = producer[parameter as usize]?;
        if !plan.put(service as usize) {
            open.extend(graph.inputs.of(service));
        }
    }
    thin_out(graph, &mut plan, costs);
    Some(plan)
}

fn thin_out(graph: &mut Graph, plan: &mut Set, costs: &[f64]) {
    graph.trim(plan);
    let mut producers = vec![0u32; graph.producers.count()];
    for &parameter in plan.ones().flat_map(|s| graph.gives.of(s as u32)) {
        producers[parameter as usize] += 1;
    }
    let is_shared = |&p: &u32| !graph.is_needed(p) || producers[p as usize] > 1;
    let may_go = |&service: &usize| graph.gives.of(service as u32).iter().all(is_shared);
    let dearest_first = plan.ones().filter(may_go).map(|s| (costs[s].to_bits(), s));
    let mut queue: BinaryHeap<_> = dearest_first.collect();
    for _ in 0..THINNING_WORK / graph.size().max(1) {
        let Some((_, service)) = queue.pop() else {
            return;
        };
        if plan.contains(service) {
            plan.remove(service);
            if !graph.trim(plan) {
                plan.insert(service);
            }
        }
    }
}
