//! When each node of a network is first activated, if nothing fails.

use super::{Network, ParameterId, ServiceId};
use crate::lists::Lists;

/// Runs services in rounds, each as soon as it is admitted and has enough inputs.
pub struct Activation<'a> {
    network: &'a Network,
    /// The services that have run, earliest first.
    pub order: Vec<ServiceId>,
    consumers: Lists,
    lacking: Vec<usize>,
    is_admitted: Vec<bool>,
    runs: Vec<Option<u32>>,
    arrives: Vec<Option<u32>>,
}

impl<'a> Activation<'a> {
    /// Readies distinct `services`. None runs until it is admitted.
    pub fn new(network: &'a Network, services: &[ServiceId]) -> Self {
        let awaited = |service: ServiceId| {
            let inputs = network[service].inputs.iter();
            inputs.filter(|&&input| !network[input].provided)
        };
        let waits = services.iter().flat_map(|&s| awaited(s).map(move |p| (p.0, s.0)));
        let mut lacking = vec![0; network.services.len()];
        for &service in services {
            let spare = network[service].inputs.len() - network[service].quorum;
            lacking[service.0 as usize] = awaited(service).count().saturating_sub(spare);
        }
        Self {
            network,
            order: Vec::new(),
            consumers: Lists::group(network.parameters.len(), waits),
            lacking,
            is_admitted: vec![false; network.services.len()],
            runs: vec![None; network.services.len()],
            arrives: vec![None; network.parameters.len()],
        }
    }

    /// Lets some of the services run, after all that have so far.
    pub fn admit(&mut self, services: &[ServiceId]) {
        let mut done = self.order.len();
        let first_round = self.order.last().map_or(0, |&last| self.round_of(last) + 1);
        for &service in services {
            self.is_admitted[service.0 as usize] = true;
            self.start_if_ready(service, first_round);
        }
        let network = self.network;
        while let Some(&service) = self.order.get(done) {
            done += 1;
            let next_round = self.round_of(service) + 1;
            for ParameterId(parameter) in network.supplies(service).map(|link| link.parameter) {
                if self.arrives[parameter as usize].is_some() {
                    continue;
                }
                self.arrives[parameter as usize] = Some(next_round);
                for place in 0..self.consumers.of(parameter).len() {
                    let consumer = self.consumers.of(parameter)[place];
                    let lacking = &mut self.lacking[consumer as usize];
                    *lacking = lacking.saturating_sub(1);
                    self.start_if_ready(ServiceId(consumer), next_round);
                }
            }
        }
    }

    /// Runs a service whether or not it has its inputs.
    pub fn force(&mut self, service: ServiceId) {
        self.lacking[service.0 as usize] = 0;
        self.admit(&[service]);
    }

    /// Whether a parameter has been produced by the time that a service runs.
    pub fn is_in_time(&self, parameter: ParameterId, service: ServiceId) -> bool {
        self.arrives[parameter.0 as usize].is_some_and(|round| round <= self.round_of(service))
    }

    fn round_of(&self, service: ServiceId) -> u32 {
        self.runs[service.0 as usize].expect("only services that have run are asked about")
    }

    fn start_if_ready(&mut self, service: ServiceId, round: u32) {
        let place = service.0 as usize;
        if self.is_admitted[place] && self.lacking[place] == 0 && self.runs[place].is_none() {
            self.runs[place] = Some(round);
            self.order.push(service);
        }
    }
}
