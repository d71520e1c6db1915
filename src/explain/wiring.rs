//! A set of services as the things in it that can fail, and what still works when some have.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::lists::Lists;
use crate::model::Model;
use crate::network::{Network, OutputRef, ParameterId, ServiceId};

/// The risk of what has failed. Any lower risk only says how unwillingly a thing is relied on.
pub const FAILED: f64 = 1.0;

/// One thing that can go wrong, by its place in the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Fault {
    /// A cause is down, and so are all its services.
    Cause(usize),
    /// A service is down by itself.
    Service(usize),
    /// An output does not come, though its service runs.
    Output(OutputRef),
}

impl Fault {
    /// The chance that it happens.
    pub fn chance(self, model: &Model) -> f64 {
        1.0 - match self {
            Self::Cause(cause) => model.causes[cause].availability.get(),
            Self::Service(service) => model.services[service].availability.get(),
            Self::Output(output) => output.probability(model),
        }
    }
}

/// For each of the `chosen` services, the places of its causes in the model.
pub fn causes_of(model: &Model, network: &Network, chosen: &[ServiceId]) -> Lists {
    let places: FxHashMap<&str, u32> =
        model.causes.iter().map(|cause| cause.name.as_str()).zip(0..).collect();
    let mut causes = Lists::default();
    for &id in chosen {
        let names = &model.services[network[id].index].causes;
        causes.push(names.iter().filter_map(|name| places.get(name.as_str()).copied()));
    }
    causes
}

/// Some services, numbered afresh so that a run takes time in proportion to them alone.
pub struct Wiring {
    /// The model's causes, then each service followed by its outputs.
    pub faults: Vec<Fault>,
    /// For each service, its own place in `faults`.
    pub services: Vec<usize>,
    /// For each service, places in `faults`.
    pub causes: Lists,
    /// The parameters that matter here and are not provided.
    pub parameters: Vec<ParameterId>,
    /// Places in `parameters`.
    pub wanted: Vec<u32>,
    /// For each fault, the parameters that it withholds.
    gives: Lists,
    inputs: Lists,
    consumers: Lists,
    /// For each service, how many inputs it needs besides the provided ones.
    quorums: Vec<usize>,
}

/// What came of running all that can run.
pub struct Flow {
    /// For each service, whether it ran.
    pub ran: Vec<bool>,
    /// For each parameter, how it first came.
    arrivals: Vec<Option<Arrival>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    turn: usize,
    service: u32,
    output: usize,
}

impl Flow {
    pub fn has(&self, parameter: u32) -> bool {
        self.arrivals[parameter as usize].is_some()
    }
}

impl Wiring {
    pub fn new(model: &Model, network: &Network, chosen: &[ServiceId]) -> Self {
        let (mut numbers, mut parameters) = (FxHashMap::default(), Vec::new());
        let mut number = |all: &[ParameterId]| -> Vec<u32> {
            let number = |&parameter: &ParameterId| {
                *numbers.entry(parameter).or_insert_with(|| {
                    parameters.push(parameter);
                    parameters.len() as u32 - 1
                })
            };
            all.iter().filter(|&&parameter| !network[parameter].provided).map(number).collect()
        };
        let mut faults: Vec<_> = (0..model.causes.len()).map(Fault::Cause).collect();
        let (mut gives, mut inputs) = (Lists::default(), Lists::default());
        for _ in &faults {
            gives.push([]);
        }
        let (mut services, mut quorums) = (Vec::new(), Vec::new());
        for node in chosen.iter().map(|&id| &network[id]) {
            services.push(faults.len());
            faults.push(Fault::Service(node.index));
            gives.push([]);
            for link in &node.outputs {
                faults.push(Fault::Output(OutputRef { service: node.index, output: link.index }));
                gives.push(number(&link.gives));
            }
            let awaited = number(&node.inputs);
            quorums.push(node.quorum.saturating_sub(node.inputs.len() - awaited.len()));
            inputs.push(awaited);
        }
        let wanted = number(&network.wanted);
        let consumers = inputs.inverted(parameters.len());
        let causes = causes_of(model, network, chosen);
        Self { faults, services, causes, parameters, wanted, gives, inputs, consumers, quorums }
    }

    /// The work of one run.
    pub fn size(&self) -> usize {
        8 * self.faults.len() + self.gives.size() + self.inputs.size() + self.causes.size()
    }

    /// The greatest risk among a service and its causes.
    pub fn risk_of(&self, service: u32, risks: &[f64]) -> f64 {
        let shared = self.causes.of(service).iter().map(|&cause| risks[cause as usize]);
        shared.fold(risks[self.services[service as usize]], f64::max)
    }

    /// The places in `faults` of a service's outputs.
    pub fn outputs(&self, service: u32) -> std::ops::Range<usize> {
        let end = self.services.get(service as usize + 1).copied();
        self.services[service as usize] + 1..end.unwrap_or(self.faults.len())
    }

    /// The parameters that an output satisfies.
    pub fn gives(&self, output: usize) -> &[u32] {
        self.gives.of(output as u32)
    }

    /// Runs all that can run, given a risk for each fault. The least risky outputs come first, so
    /// each parameter arrives by a way whose greatest risk is least.
    pub fn run(&self, risks: &[f64]) -> Flow {
        let mut flow = Flow {
            ran: vec![false; self.services.len()],
            arrivals: vec![None; self.parameters.len()],
        };
        let mut lacking = self.quorums.clone();
        let services = 0..self.services.len() as u32;
        let mut ready: Vec<u32> = services.filter(|&s| lacking[s as usize] == 0).collect();
        let mut coming = BinaryHeap::new();
        for turn in 0.. {
            for service in ready.drain(..) {
                let risk = self.risk_of(service, risks);
                flow.ran[service as usize] = risk < FAILED;
                for output in self.outputs(service) {
                    let risk = risk.max(risks[output]);
                    if risk < FAILED {
                        coming.push(Reverse((risk.to_bits(), service, output)));
                    }
                }
            }
            let Some(Reverse((_, service, output))) = coming.pop() else { break };
            for &parameter in self.gives(output) {
                if flow.has(parameter) {
                    continue;
                }
                flow.arrivals[parameter as usize] = Some(Arrival { turn, service, output });
                for &consumer in self.consumers.of(parameter) {
                    let lacking = &mut lacking[consumer as usize];
                    ready.extend((*lacking == 1).then_some(consumer));
                    *lacking = lacking.saturating_sub(1);
                }
            }
        }
        flow
    }

    /// The faults that must not happen if what is wanted is to come as it did, each once and in
    /// order. `None` if it did not come.
    pub fn plan(&self, flow: &Flow) -> Option<Vec<usize>> {
        let arrival = |&parameter: &u32| flow.arrivals[parameter as usize];
        let mut open: Vec<Arrival> = self.wanted.iter().map(arrival).collect::<Option<_>>()?;
        let mut is_used = vec![false; self.faults.len()];
        while let Some(Arrival { service, output, .. }) = open.pop() {
            is_used[output] = true;
            if std::mem::replace(&mut is_used[self.services[service as usize]], true) {
                continue;
            }
            for &cause in self.causes.of(service) {
                is_used[cause as usize] = true;
            }
            // A quorum ran on the inputs that came first. A later one may even depend on it.
            let first = open.len();
            open.extend(self.inputs.of(service).iter().filter_map(arrival));
            open[first..].sort_unstable();
            open.truncate(first + self.quorums[service as usize]);
        }
        Some((0..is_used.len()).filter(|&fault| is_used[fault]).collect())
    }
}
