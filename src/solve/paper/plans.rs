//! Every single plan (USDN), from the whole hyper network.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{Event, Observer, Setting};
use crate::network::{Hyper, HyperNode, OutputRef, ServiceId, combinations};
use crate::task::Pace;
use crate::words::number;

/// Hyper edges, besides one for each layer.
const MOST_EDGES: usize = 20_000;
const MOST_PLANS: usize = 2_000;
/// Members of hyper nodes, whether stored or walked along paths.
const MOST_MEMBERS: usize = 4_000_000;
/// For the plans, again for the unions stored, and again for the terms of one sum.
pub const MOST_BYTES: usize = 32 << 20;

/// Plans as sets of independent events: that a service is available, or that an output comes.
#[derive(Default)]
pub struct Plans {
    /// The services in some plan or required. They are the first events, in this order.
    pub(super) services: Vec<ServiceId>,
    /// The probability of each event. Outputs that are certain are not events.
    pub(super) chances: Vec<f64>,
    /// For each plan, the events that it needs.
    pub(super) events: Vec<FixedBitSet>,
}

impl Plans {
    /// The chance of all these events, which for one plan is Lemma 2.
    pub(super) fn probability(&self, events: &FixedBitSet) -> f64 {
        events.ones().map(|event| self.chances[event]).product()
    }
}

impl Setting<'_> {
    /// Builds the whole hyper network, and splits each path into a plan.
    ///
    /// # Errors
    /// With a sentence on the limit, if there is too much of either.
    pub(super) async fn plans(&self, pace: &Pace, observe: Observer<'_>) -> Result<Plans, String> {
        let hyper = self.grow(pace, observe).await?;
        let mut plans = Plans::default();
        let mut service_events = vec![usize::MAX; self.layers.network.services.len()];
        let on_paths = hyper.nodes.iter().flat_map(HyperNode::services);
        for service in self.required.iter().copied().chain(on_paths) {
            if service_events[service.0 as usize] == usize::MAX {
                service_events[service.0 as usize] = plans.services.len();
                plans.services.push(service);
                plans.chances.push(self.availability(service));
            }
        }
        let mut output_events: FxHashMap<OutputRef, usize> = FxHashMap::default();
        for &output in hyper.edges.iter().flat_map(|edge| &edge.outputs) {
            if output.probability(self.model) < 1.0 {
                output_events.entry(output).or_insert_with(|| {
                    plans.chances.push(output.probability(self.model));
                    plans.chances.len() - 1
                });
            }
        }
        let most = MOST_PLANS
            .min(1 + MOST_MEMBERS / self.layers.end as usize)
            .min(MOST_BYTES / (1 + plans.chances.len() / 8)) as f64;
        let count = hyper.path_count();
        if count > most {
            let [count, most] = [count, most].map(number);
            return Err(format!(
                "the hyper network has {count} plans, and the exhaustive method stops at {most}"
            ));
        }
        for (number, path) in hyper.paths().enumerate() {
            let mut members = 0;
            let mut events = FixedBitSet::with_capacity(plans.chances.len());
            for edge in path.iter().map(|&edge| &hyper.edges[edge]) {
                members += hyper.nodes[edge.from].members.len();
                events.extend(
                    hyper.nodes[edge.from].services().map(|s| service_events[s.0 as usize]),
                );
                events.extend(edge.outputs.iter().filter_map(|o| output_events.get(o).copied()));
            }
            let probability = plans.probability(&events);
            observe(Event::Plan { hyper: &hyper, path: &path, number, probability });
            pace.spend(30 * members).await;
            plans.events.push(events);
        }
        Ok(plans)
    }

    async fn grow(&self, pace: &Pace, observe: Observer<'_>) -> Result<Hyper<'_>, String> {
        let mut hyper = Hyper::new(&self.layers);
        let (mut node, mut members) = (0, 0);
        while hyper.nodes.get(node).is_some_and(|node| node.layer > 0) {
            let ways = hyper.ways_into(node);
            let too_large = |hyper: &Hyper, most: usize, what: &str| {
                format!(
                    "the hyper network passed the limit of {} {what}, and its plans number at least {}",
                    number(most as f64),
                    number(hyper.path_count().max(ways)),
                )
            };
            if hyper.edges.len() as f64 + ways > (MOST_EDGES + self.layers.end as usize) as f64 {
                return Err(too_large(&hyper, MOST_EDGES, "hyper edges"));
            }
            for picks in combinations(hyper.nodes[node].choices(&self.layers)) {
                let from = hyper.add(node, picks);
                let size = hyper.nodes[from].members.len() + hyper.nodes[node].members.len();
                members += size;
                if members > MOST_MEMBERS {
                    return Err(too_large(&hyper, MOST_MEMBERS, "members of hyper nodes"));
                }
                pace.spend(100 + 20 * size).await;
            }
            observe(Event::Grew { hyper: &hyper, node });
            node += 1;
        }
        Ok(hyper)
    }
}
