//! Which services of a large network to show.

use super::causes::Signs;
use super::layout::{least_height, usual_layer};
use super::names::Names;
use super::{Direction, Request, dependency};
use crate::lists::Lists;
use crate::model::Model;
use crate::network::{Layers, Network, ServiceId};

/// A network of up to this many services is always drawn whole.
const ALWAYS_WHOLE: usize = 16;
/// No more services than this fit in a pane.
const MOST_FITTING: usize = 100;
const MOST_ALTERNATIVES: usize = 40;
/// For an answer that is too long for its pane already.
const FEW_ALTERNATIVES: usize = 8;
/// How much taller than its pane a drawing may be, and still be read when shrunk to fit.
const READABLE: f32 = 1.12;
/// What a layer that can be read takes beyond a usual one.
const LAYER_SLACK: f32 = 5.0;

/// The services of the dependency drawing.
pub fn select(
    model: &Model,
    network: &Network,
    request: &Request,
    direction: Direction,
) -> Vec<ServiceId> {
    let signs = Signs::new(model);
    // Along the flow, and across it.
    let size = |services: &[ServiceId]| {
        let layers = Layers::new(network, services);
        let mut scene = dependency::outline(model, &layers, &signs, direction);
        Names::new(&mut scene, request.pane);
        [(layers.end - 1) as f32 * (usual_layer(direction) + LAYER_SLACK), least_height(scene)]
    };
    let fits = |services: &[ServiceId], room: [f32; 2]| {
        services.len() <= MOST_FITTING
            && size(services).iter().zip(room).all(|(&s, room)| s <= room)
    };
    let room = direction.orient(request.pane).map(|length| length * READABLE);
    let all: Vec<ServiceId> = network.service_ids().collect();
    if all.len() <= ALWAYS_WHOLE || fits(&all, room) {
        return all;
    }

    let mut selection = Selection::of_answer(network, &request.chosen);
    for service in request.shown.iter().filter_map(|&index| network.find(index)) {
        selection.add(service);
    }
    selection.complete();
    let mut services = selection.services();
    if request.shown.is_empty() && services.len() < MOST_FITTING {
        // Alternatives may use whatever room the answer leaves, and no more.
        let [width, height] = size(&services);
        let most = if width > 1.5 * room[0] { FEW_ALTERNATIVES } else { MOST_ALTERNATIVES };
        let room = [room[0].max(width), room[1].max(height)];
        for alternative in selection.alternatives(model).into_iter().take(most) {
            services.push(alternative);
            if !fits(&services, room) {
                services.pop();
            }
        }
    }
    services
}

/// A set of services being made able to run.
pub struct Selection<'a> {
    network: &'a Network,
    holds: Vec<bool>,
    producers: Lists,
}

impl<'a> Selection<'a> {
    /// The relevant services among some of the model's.
    pub fn of_answer(network: &'a Network, chosen: &[usize]) -> Self {
        let supplies = network.service_ids().flat_map(|service| network.supplies(service));
        let supplies = supplies.map(|supply| (supply.parameter.0, supply.service.0));
        let mut selection = Self {
            network,
            holds: vec![false; network.services.len()],
            producers: Lists::group(network.parameters.len(), supplies),
        };
        for service in chosen.iter().filter_map(|&index| network.find(index)) {
            selection.add(service);
        }
        selection
    }

    fn add(&mut self, service: ServiceId) {
        self.holds[service.0 as usize] = true;
    }

    /// In the network's order.
    pub fn services(&self) -> Vec<ServiceId> {
        let all = self.network.service_ids();
        all.filter(|service| self.holds[service.0 as usize]).collect()
    }

    /// Which parameters are provided or given by one of `services`.
    fn given_by(&self, services: &[ServiceId]) -> Vec<bool> {
        let mut given: Vec<bool> = self.network.parameters.iter().map(|p| p.provided).collect();
        for supply in services.iter().flat_map(|&s| self.network.supplies(s)) {
            given[supply.parameter.0 as usize] = true;
        }
        given
    }

    /// Adds the earliest producer of whatever is wanted or needed and not yet there.
    pub fn complete(&mut self) {
        let network = self.network;
        let services = self.services();
        let mut settled = self.given_by(&Layers::new(network, &services).services);
        let mut needed = network.wanted.clone();
        needed.extend(services.iter().flat_map(|&service| &network[service].inputs));
        while let Some(parameter) = needed.pop() {
            if std::mem::replace(&mut settled[parameter.0 as usize], true) {
                continue;
            }
            let producers = self.producers.of(parameter.0).iter().map(|&s| ServiceId(s));
            let rank = |&s: &ServiceId| (network[s].round, !self.holds[s.0 as usize]);
            if let Some(producer) = producers.min_by_key(rank) {
                self.add(producer);
                needed.extend(&network[producer].inputs);
            }
        }
    }

    /// Services that could run at once and give something that is needed: the most available
    /// for each parameter in turn, then the next for each, and so on.
    pub fn alternatives(&self, model: &Model) -> Vec<ServiceId> {
        let network = self.network;
        let services = self.services();
        let given = self.given_by(&services);
        let mut needed = network.wanted.clone();
        needed.extend(services.iter().flat_map(|&service| &network[service].inputs));
        let mut seen = vec![false; given.len()];
        needed.retain(|parameter| !std::mem::replace(&mut seen[parameter.0 as usize], true));

        let mut taken = self.holds.clone();
        let mut found = Vec::new();
        loop {
            let before = found.len();
            for parameter in &needed {
                let producers = self.producers.of(parameter.0).iter().map(|&s| ServiceId(s));
                let can_run = |s: ServiceId| network[s].inputs.iter().all(|p| given[p.0 as usize]);
                let availability =
                    |s: ServiceId| model.services[network[s].index].availability.get();
                let free = producers.filter(|&s| !taken[s.0 as usize] && can_run(s));
                if let Some(best) =
                    free.min_by(|&a, &b| availability(b).total_cmp(&availability(a)))
                {
                    taken[best.0 as usize] = true;
                    found.push(best);
                }
                if found.len() == MOST_ALTERNATIVES {
                    return found;
                }
            }
            if found.len() == before {
                return found;
            }
        }
    }
}
