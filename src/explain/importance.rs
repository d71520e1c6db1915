//! Birnbaum importance: the probability with a service up, less that with it down.

use rustc_hash::FxHashMap;

use crate::model::Model;
use crate::network::{Network, ServiceId};
use crate::probability::{
    Availability, Chance, Circuits, Effort, Events, Graph, Problem, Sample, Set, Values,
};
use crate::task::Pace;

const TRIALS: u64 = 1 << 16;
const SAMPLE_BYTES: usize = 32 << 20;

/// How much one service matters.
#[derive(Clone, Copy, Default)]
pub struct Importance {
    pub birnbaum: f64,
    /// About what would be gained if neither it nor its outputs ever failed.
    pub potential: f64,
    pub is_estimated: bool,
}

/// The importance to the `chosen` services of each of the `pool`, which holds them all. Both are
/// sorted. A service that is not chosen counts as down; one that cannot matter is left out.
pub async fn importances(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    pool: &[ServiceId],
    pace: &Pace,
) -> FxHashMap<ServiceId, Importance> {
    // A service that is never up still has an importance, so it must stay in the problem.
    let never_zero = |availability| if availability == 0.0 { 0.5 } else { availability };
    let problem = Problem::with_availabilities(model, network, pool, never_zero);
    let is_up = |id: ServiceId| {
        chosen.binary_search(&id).is_ok()
            && model.services[network[id].index].availability.get() > 0.0
    };
    let Some(factors) = problem.into_factors(pace).await else {
        return FxHashMap::default();
    };
    let parts = factors.parts;
    let (circuits, mut results) = (Circuits::default(), Vec::new());
    for part in &parts {
        let up = part.select(|service| is_up(service.id));
        results.push(match exact(part, &up, &circuits, pace).await {
            Some(result) => result,
            None => sampled(part, &up, pace).await,
        });
    }

    // Products from both ends, since dividing by a part's own probability fails at 0.
    let mut later = vec![1.0; parts.len() + 1];
    for (place, (probability, _)) in results.iter().enumerate().rev() {
        later[place] = later[place + 1] * probability;
    }
    let is_estimated = results.iter().flat_map(|(_, all)| all).any(|one| one.is_estimated);
    let (mut earlier, mut found) = (factors.needed_causes.success, FxHashMap::default());
    for ((part, (probability, within)), later) in parts.iter().zip(results).zip(&later[1..]) {
        for (service, within) in part.services.iter().zip(within) {
            // Its availability in the part includes the causes that it alone has.
            let own = model.services[network[service.id].index].availability.get();
            let causes_hold = service.availability.success / never_zero(own);
            let importance = Importance {
                birnbaum: within.birnbaum * causes_hold * earlier * later,
                potential: within.potential * earlier * later,
                is_estimated,
            };
            found.insert(service.id, importance);
        }
        earlier *= probability;
    }
    found
}

async fn exact(
    part: &Problem,
    up: &Set,
    circuits: &Circuits,
    pace: &Pace,
) -> Option<(f64, Vec<Importance>)> {
    let circuit = circuits.get(part, Availability::Variable, Effort::BRIEF.0, pace).await?;
    let (mut events, mut values) = (Events::new(part), Values::default());
    for service in up.outsiders() {
        events.chances[Events::availability(service)] = Chance::NEVER;
    }
    let probability = circuit.evaluate(&events.chances, &mut values).success;
    let slope = circuit.slopes(&mut values);
    let importances = part.services.ids().map(|service| {
        let is_up = Events::availability(service);
        let own = events.outputs(part, service).map(|(event, _)| event).chain([is_up]);
        Importance {
            birnbaum: slope(is_up),
            potential: own.map(|event| slope(event) * events.chances[event].failure).sum(),
            is_estimated: false,
        }
    });
    Some((probability, importances.collect()))
}

async fn sampled(part: &Problem, up: &Set, pace: &Pace) -> (f64, Vec<Importance>) {
    let (sample, graph) =
        (Sample::new(part, TRIALS, SAMPLE_BYTES, 0, pace).await, Graph::new(part));
    let probability = sample.tally(part, &graph, up, pace).await.rate();
    let mut importances = Vec::new();
    for (place, service) in part.services.entries() {
        let mut other = up.clone();
        if !other.insert(place) {
            other.remove(place);
        }
        let change = sample.tally(part, &graph, &other, pace).await.rate() - probability;
        let birnbaum = (change.abs() / service.availability.success).min(1.0);
        importances.push(Importance {
            birnbaum,
            potential: birnbaum * service.reliability().failure,
            is_estimated: true,
        });
    }
    (probability, importances)
}
