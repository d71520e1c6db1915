//! Birnbaum importance: the probability with a service up, less that with it down.

use rustc_hash::FxHashMap;

use crate::model::Model;
use crate::network::{Network, ServiceId};
use crate::probability::{Availability, Circuits, Effort, Graph, Problem, Sample, Set};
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
    let problem =
        Problem::with_availabilities(model, network, pool, |p| if p == 0.0 { 0.5 } else { p });
    let is_up = |id: ServiceId| {
        chosen.binary_search(&id).is_ok()
            && model.services[network[id].index].availability.get() > 0.0
    };
    let parts = problem.into_parts().unwrap_or_default();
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
    let (mut earlier, mut found) = (1.0, FxHashMap::default());
    for ((part, (probability, within)), later) in parts.iter().zip(results).zip(&later[1..]) {
        for (service, within) in part.services.iter().zip(within) {
            let importance = Importance {
                birnbaum: within.birnbaum * earlier * later,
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
    let mut chances = part.chances();
    for service in up.zeroes() {
        chances[service] = 0.0;
    }
    let (probability, slopes) = circuit.fine_slopes(&chances);
    let services = part.services.iter().zip(part.output_events()).enumerate();
    let importances = services.map(|(place, (service, first_output))| {
        let outputs = (first_output as usize..).take(service.uncertain_outputs().count());
        Importance {
            birnbaum: slopes[place],
            potential: outputs
                .chain([place])
                .map(|event| slopes[event] * (1.0 - chances[event]))
                .sum(),
            is_estimated: false,
        }
    });
    Some((probability, importances.collect()))
}

async fn sampled(part: &Problem, up: &Set, pace: &Pace) -> (f64, Vec<Importance>) {
    let (sample, mut graph) =
        (Sample::new(part, TRIALS, SAMPLE_BYTES, 0, pace).await, Graph::new(part));
    let probability = sample.tally(part, &mut graph, up, pace).await.rate();
    let mut importances = Vec::new();
    for (place, service) in part.services.iter().enumerate() {
        let mut other = up.clone();
        other.toggle(place);
        let change = sample.tally(part, &mut graph, &other, pace).await.rate() - probability;
        let birnbaum = (change.abs() / service.availability).min(1.0);
        importances.push(Importance {
            birnbaum,
            potential: birnbaum * (1.0 - service.reliability()),
            is_estimated: true,
        });
    }
    (probability, importances)
}
