//! The paper's layers (Eq. 12), with the links that close cycles set aside.

use super::activation::Activation;
use super::{Network, OutputRef, ParameterId, ServiceId};
use crate::lists::Lists;

/// A link from one output of a service to a parameter that it gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Supply {
    /// The producer.
    pub service: ServiceId,
    /// The output, in the model's terms.
    pub output: OutputRef,
    /// What it gives.
    pub parameter: ParameterId,
}

/// Some services of a network and the parameters they need, each in a layer.
///
/// The start node is in layer 0, parameters are in odd layers and services in even ones. Dummy
/// nodes are implied: a link has one in each layer that it crosses.
#[derive(Clone, Debug)]
pub struct Layers<'a> {
    /// The whole network.
    pub network: &'a Network,
    /// Those of the given services that can run, layer by layer.
    pub services: Vec<ServiceId>,
    /// Their inputs and the wanted parameters, in the network's order.
    pub parameters: Vec<ParameterId>,
    /// The links set aside: on a cycle, and pointing back both in the order of first activation
    /// and in the layers.
    pub feedback: Vec<Supply>,
    /// The inputs set aside likewise, sorted: a quorum was met without them, and they come later.
    pub late_inputs: Vec<(ServiceId, ParameterId)>,
    /// The layer of the end node, which is the last.
    pub end: u32,
    service_levels: Vec<u32>,
    parameter_levels: Vec<u32>,
    supplies: Vec<Vec<Supply>>,
}

impl<'a> Layers<'a> {
    /// Layers distinct `services`, in time proportional to the network.
    pub fn new(network: &'a Network, services: &[ServiceId]) -> Self {
        Self::led_by(network, services, &[])
    }

    /// Layers `services` so that no link is set aside which `lead`, some of them, needs to work.
    pub fn led_by(network: &'a Network, services: &[ServiceId], lead: &[ServiceId]) -> Self {
        let mut activation = Activation::new(network, services);
        activation.admit(lead);
        activation.admit(services);
        let mut needed = vec![false; network.parameters.len()];
        let inputs = activation.order.iter().flat_map(|&s| &network[s].inputs);
        for parameter in inputs.chain(&network.wanted) {
            needed[parameter.0 as usize] = true;
        }
        Self::after(network, &activation, &needed)
    }

    /// Layers every node, even a service that cannot run or a parameter that nothing needs.
    pub fn of_everything(network: &'a Network) -> Self {
        let services: Vec<ServiceId> = network.service_ids().collect();
        let mut activation = Activation::new(network, &services);
        activation.admit(&services);
        for &service in &services {
            activation.force(service);
        }
        Self::after(network, &activation, &vec![true; network.parameters.len()])
    }

    fn after(network: &'a Network, activation: &Activation, needed: &[bool]) -> Self {
        let parameters = (0..needed.len() as u32).filter(|&p| needed[p as usize]);
        let supplies = activation.order.iter().flat_map(|&s| network.supplies(s));
        let supplies: Vec<_> = supplies.filter(|s| needed[s.parameter.0 as usize]).collect();

        let mut layers = Self {
            network,
            services: activation.order.clone(),
            parameters: parameters.map(ParameterId).collect(),
            feedback: Vec::new(),
            late_inputs: Vec::new(),
            end: 0,
            service_levels: vec![0; network.services.len()],
            parameter_levels: vec![0; needed.len()],
            supplies: vec![Vec::new(); needed.len()],
        };
        let component = layers.graph(&supplies).components();
        let on_cycle = |service: ServiceId, parameter: ParameterId| {
            component[service.0 as usize]
                == component[network.services.len() + parameter.0 as usize]
        };
        for &service in &activation.order {
            let is_late = |&&p: &&_| on_cycle(service, p) && !activation.is_in_time(p, service);
            let late = network[service].inputs.iter().filter(is_late);
            layers.late_inputs.extend(late.map(|&input| (service, input)));
        }
        layers.late_inputs.sort_unstable();
        let mut forward = Vec::new();
        for supply in supplies {
            let Supply { service, parameter, .. } = supply;
            if on_cycle(service, parameter) && activation.is_in_time(parameter, service) {
                layers.feedback.push(supply);
            } else {
                layers.supplies[parameter.0 as usize].push(supply);
                forward.push(supply);
            }
        }
        layers.assign(&layers.graph(&forward));
        // A link that points forward in the layers after all closes no cycle with those kept.
        for supply in std::mem::take(&mut layers.feedback) {
            if layers.of_service(supply.service) < layers.of_parameter(supply.parameter) {
                layers.supplies[supply.parameter.0 as usize].push(supply);
            } else {
                layers.feedback.push(supply);
            }
        }
        let mut late = std::mem::take(&mut layers.late_inputs);
        late.retain(|&(service, input)| layers.of_parameter(input) > layers.of_service(service));
        layers.late_inputs = late;
        layers
    }

    /// The inputs of one of [`Self::services`], late ones left out.
    pub fn inputs(&self, service: ServiceId) -> impl Iterator<Item = ParameterId> {
        let inputs = self.network[service].inputs.iter().copied();
        inputs.filter(move |&input| self.late_inputs.binary_search(&(service, input)).is_err())
    }

    /// The layer of one of [`Self::services`].
    pub fn of_service(&self, service: ServiceId) -> u32 {
        self.service_levels[service.0 as usize]
    }

    /// The layer of one of [`Self::parameters`].
    pub fn of_parameter(&self, parameter: ParameterId) -> u32 {
        self.parameter_levels[parameter.0 as usize]
    }

    /// The links into a parameter, feedback left out.
    pub fn supplies(&self, parameter: ParameterId) -> &[Supply] {
        &self.supplies[parameter.0 as usize]
    }

    /// Whether a parameter is neither provided nor produced by these services.
    pub fn lacks(&self, parameter: ParameterId) -> bool {
        !self.network[parameter].provided && self.supplies(parameter).is_empty()
    }

    /// Whether these services can produce everything wanted.
    pub fn reach_the_end(&self) -> bool {
        !self.network.wanted.iter().any(|&wanted| self.lacks(wanted))
    }

    /// The members of each layer before the end: parameter ids in odd ones, service ids in even.
    pub fn by_layer(&self) -> Lists {
        let services = self.services.iter().map(|&s| (self.of_service(s), s.0));
        let parameters = self.parameters.iter().map(|&p| (self.of_parameter(p), p.0));
        Lists::group(self.end as usize, services.chain(parameters))
    }

    /// How many dummy nodes the paper adds, one wherever a link crosses a layer, and those links.
    #[cfg(any(test, feature = "page"))]
    pub fn dummies(&self) -> (u64, super::Subnetwork) {
        let network = self.network;
        let (mut count, mut part) = (0, super::Subnetwork::default());
        let mut is_long = |from: u32, to: u32| {
            count += u64::from(to - from - 1);
            to > from + 1
        };
        for &service in &self.services {
            let (layer, node) = (self.of_service(service), &network[service]);
            if node.inputs.is_empty() && is_long(0, layer) {
                part.services.push(node.index);
            }
            for input in self.inputs(service).filter(|&p| is_long(self.of_parameter(p), layer)) {
                part.services.push(node.index);
                part.parameters.push(network[input].name.clone());
            }
        }
        for link in self.supplies.iter().flatten() {
            if is_long(self.of_service(link.service), self.of_parameter(link.parameter)) {
                part.links.push((link.output, network[link.parameter].name.clone()));
            }
        }
        let early =
            network.wanted.iter().filter(|&&wanted| is_long(self.of_parameter(wanted), self.end));
        part.parameters.extend(early.map(|&wanted| network[wanted].name.clone()));
        (count, part)
    }

    /// The input links and the given output links. Parameters are numbered after services.
    fn graph(&self, supplies: &[Supply]) -> Lists {
        let offset = self.service_levels.len() as u32;
        let mut links = Vec::new();
        for &service in &self.services {
            links.extend(self.inputs(service).map(|input| (offset + input.0, service.0)));
        }
        links.extend(supplies.iter().map(|s| (s.service.0, offset + s.parameter.0)));
        Lists::group(offset as usize + self.supplies.len(), links.iter().copied())
    }

    /// Puts each node just after the last of those that lead to it.
    fn assign(&mut self, next: &Lists) {
        let offset = self.service_levels.len();
        let previous = next.inverted(next.count());
        let vertices = 0..next.count() as u32;
        let mut waiting: Vec<usize> = vertices.clone().map(|v| previous.of(v).len()).collect();
        let mut ready: Vec<u32> = vertices.filter(|&v| waiting[v as usize] == 0).collect();
        let mut layer = vec![1; next.count()];
        layer[..offset].fill(2);
        while let Some(vertex) = ready.pop() {
            for &after in next.of(vertex) {
                layer[after as usize] = layer[after as usize].max(layer[vertex as usize] + 1);
                waiting[after as usize] -= 1;
                if waiting[after as usize] == 0 {
                    ready.push(after);
                }
            }
        }
        self.parameter_levels = layer.split_off(offset);
        self.service_levels = layer;
        let layered =
            self.services.iter().map(|&s| u64::from(self.of_service(s)) << 32 | u64::from(s.0));
        let mut layered: Vec<u64> = layered.collect();
        layered.sort_unstable();
        self.services = layered.into_iter().map(|key| ServiceId(key as u32)).collect();
        self.end = self.services.last().map_or(0, |&s| self.of_service(s)) + 2;
        for &wanted in &self.network.wanted {
            if self.lacks(wanted) && next.of(offset as u32 + wanted.0).is_empty() {
                self.parameter_levels[wanted.0 as usize] = self.end - 1;
            }
        }
    }
}

impl Network {
    /// The links out of a service.
    pub fn supplies(&self, service: ServiceId) -> impl Iterator<Item = Supply> + Clone {
        let node = &self[service];
        node.outputs.iter().flat_map(move |link| {
            let output = OutputRef { service: node.index, output: link.index };
            link.gives.iter().map(move |&parameter| Supply { service, output, parameter })
        })
    }
}
