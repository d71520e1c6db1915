//! Services that are never worth choosing before certain others.

use crate::lists::Lists;
use crate::probability::{Graph, Member, Problem, Set, Yield};

/// Comparisons for all services together. Finding fewer pairs only slows the search.
const COMPARISONS: usize = 2_000_000;

/// For each service, some that can take its place in any set at no loss.
///
/// Some best set of each size then holds, with each service, all those listed for it: swap one
/// that is in for one that is out until that is so. The swaps end because each lowers a rank.
/// A required service cannot be swapped out, so it has none.
pub fn betters(problem: &Problem, graph: &Graph, required: &Set) -> Lists {
    let services = &problem.services;
    let worth = |service: &Member| {
        let outputs = service.outputs.iter();
        service.availability * outputs.map(|o| o.chance * o.gives.len() as f64).sum::<f64>()
    };
    let rank: Vec<_> = (services.iter().enumerate())
        .map(|(place, service)| (service.inputs.len(), -worth(service), place))
        .collect();
    let mut betters = Lists::default();
    for (worse, service) in services.iter().enumerate() {
        let rivals = graph.gives.of(worse as u32).iter().map(|&p| graph.producers.of(p));
        let rivals = rivals.min_by_key(|rivals| rivals.len()).unwrap_or_default();
        betters.push(rivals.iter().take(COMPARISONS / services.len()).copied().filter(|&better| {
            !required.contains(worse)
                && rank[better as usize] < rank[worse]
                && can_replace(&services[better as usize], service)
        }));
    }
    betters
}

fn can_replace(better: &Member, worse: &Member) -> bool {
    let holds = |sorted: &[u32], parameter: &u32| sorted.binary_search(parameter).is_ok();
    if !better.inputs.iter().all(|input| holds(&worse.inputs, input)) {
        return false;
    }
    let covers = |own: &Yield, other: &Yield| {
        let comes = |given| holds(&own.gives, given) || holds(better.certain_gives(), given);
        other.gives.iter().all(comes)
    };
    if let [only] = &worse.outputs[..] {
        let chance = worse.availability * only.chance;
        let as_likely = |own: &Yield| better.availability * own.chance >= chance;
        return (better.outputs.iter()).any(|own| as_likely(own) && covers(own, only));
    }
    // Independent outputs need independent stand-ins, unless the stand-in is certain.
    let mut unused: Vec<&Yield> = better.outputs.iter().collect();
    better.availability >= worse.availability
        && worse.outputs.iter().all(|other| {
            let stands_in = |own: &&Yield| own.chance >= other.chance && covers(own, other);
            let place = unused.iter().position(stands_in);
            if let Some(place) = place.filter(|&place| unused[place].chance < 1.0) {
                unused.remove(place);
            }
            place.is_some()
        })
}
