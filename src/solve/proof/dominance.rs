//! Services that are never worth choosing before certain others.
//!
//! Some best set within each budget holds, with each service, all its betters: swap one that is in
//! for one that is out until that is so. The swaps end because each lowers a rank. A free service
//! is in every set, so it has no betters.

use rustc_hash::FxHashMap;

use crate::ids::{IdVec, holds};
use crate::lists::IdLists;
use crate::probability::{Candidate, Graph, ParameterIx, ServiceIx, Yield};
use crate::solve::space::SearchSpace;
use crate::task::Pace;

/// Links compared for all services together. Finding fewer pairs only slows the search.
const COMPARISONS: usize = 8_000_000;

/// For each service, some that are at least as good.
pub type Betters = IdLists<ServiceIx, ServiceIx>;

/// The betters that give all that a service does, and so make it useless in a single plan.
pub async fn stand_ins(space: &SearchSpace, pace: &Pace) -> Betters {
    betters(space, false, pace).await
}

/// Those, and the ones that cast a likelier vote in the same quorums.
pub async fn all_betters(space: &SearchSpace, pace: &Pace) -> Betters {
    betters(space, true, pace).await
}

async fn betters(space: &SearchSpace, with_voters: bool, pace: &Pace) -> Betters {
    let (services, graph) = (&space.problem.services, &space.graph);
    let worth = |service: &Candidate| {
        let outputs = service.outputs.iter().map(|o| o.chance.success * o.gives.len() as f64);
        service.availability.success * outputs.sum::<f64>()
    };
    let ranks: IdVec<ServiceIx, _> = (services.entries())
        .map(|(place, s)| (s.weight, s.quorum() + s.causes.len(), -worth(s), place))
        .collect();
    let mut voters = FxHashMap::<_, Vec<ServiceIx>>::default();
    for service in services.ids().filter(|_| with_voters) {
        if let Some(quorums) = sole_vote(graph, service) {
            voters.entry(quorums).or_default().push(service);
        }
    }

    let (most, mut betters) = (COMPARISONS / graph.size().max(1), Betters::default());
    for (worse, service) in services.entries() {
        let fellows = sole_vote(graph, worse).and_then(|quorums| voters.get(quorums));
        let producers = graph.gives.of(worse).iter().map(|&given| graph.producers.of(given));
        let rivals = fellows.map(Vec::as_slice).or_else(|| producers.min_by_key(|all| all.len()));
        let rivals = rivals.filter(|_| service.weight > 0).unwrap_or_default();
        let rivals = &rivals[..rivals.len().min(most.max(2))];
        let does_as_much = |rival: ServiceIx| match fellows {
            Some(_) => space.reliabilities[rival] >= space.reliabilities[worse],
            None => gives_as_much(&services[rival], service),
        };
        betters.push(rivals.iter().copied().filter(|&rival| {
            runs_whenever(&services[rival], service)
                && ranks[rival] < ranks[worse]
                && does_as_much(rival)
        }));
        pace.spend(10 + rivals.len() * (1 + service.inputs.len() + graph.gives.of(worse).len()))
            .await;
    }
    betters
}

/// The quorums that a service votes in, if that is all it does and nothing else casts its vote.
fn sole_vote(graph: &Graph, service: ServiceIx) -> Option<&[ServiceIx]> {
    let &[vote] = graph.gives.of(service) else {
        return None;
    };
    let quorums = graph.consumers.of(vote);
    let is_a_vote = graph.producers.of(vote).len() == 1
        && !holds(&graph.wanted, &vote)
        && quorums.iter().all(|&consumer| consumer != service && graph.has_quorum(consumer));
    is_a_vote.then_some(quorums)
}

/// Whether `better` has its inputs and its causes whenever `worse` has.
#[inline]
fn runs_whenever(better: &Candidate, worse: &Candidate) -> bool {
    // Even if all that `worse` can do without are among its inputs, it has to have enough.
    let Some(spare) = better.spare_inputs.checked_sub(worse.spare_inputs.min(better.inputs.len()))
    else {
        return false;
    };
    let mut foreign = better.inputs.iter().filter(|input| !holds(&worse.inputs, input));
    foreign.nth(spare).is_none() && better.causes.iter().all(|cause| holds(&worse.causes, cause))
}

fn gives_as_much(better: &Candidate, worse: &Candidate) -> bool {
    let certain = better.certain_gives();
    let first_doubt = |other: &Yield| other.gives.iter().copied().find(|p| !holds(certain, p));
    let covers = |own: &Yield, other: &Yield| {
        other.gives.iter().all(|given| holds(&own.gives, given) || holds(certain, given))
    };
    if let [only] = &worse.outputs[..] {
        let chance = worse.availability.and(only.chance).odds();
        let as_likely = |own: &Yield| better.availability.and(own.chance).odds() >= chance;
        return better.outputs.iter().any(|own| as_likely(own) && covers(own, only));
    } else if better.availability.odds() < worse.availability.odds() {
        return false;
    }
    // Independent outputs need independent stand-ins, unless the stand-in is certain.
    let mut unused: Vec<_> = better.uncertain_outputs().map(Some).collect();
    let mut by_parameter: Vec<(ParameterIx, usize)> = (better.uncertain_outputs().enumerate())
        .flat_map(|(place, own)| own.gives.iter().map(move |&given| (given, place)))
        .collect();
    by_parameter.sort_unstable();
    worse.outputs.iter().all(|other| {
        let Some(doubt) = first_doubt(other) else {
            return true;
        };
        let from_there = &by_parameter[by_parameter.partition_point(|pair| pair.0 < doubt)..];
        let stands_in =
            |own: &mut &Yield| own.chance.odds() >= other.chance.odds() && covers(own, other);
        let mut places = from_there.iter().take_while(|pair| pair.0 == doubt).take(8);
        places.any(|&(_, place)| unused[place].take_if(stands_in).is_some())
    })
}
