//! What both algorithms start from.

use crate::model::{Model, Options};
use crate::network::{Layers, Network, ServiceId};
use crate::probability::{Estimate, Problem, estimate};
use crate::solve::{Answer, Status, answer::missing};
use crate::task::Pace;

/// A model, with the services that are not forbidden in layers.
pub struct Setting<'a> {
    /// The numbers and the target.
    pub model: &'a Model,
    /// The layered network.
    pub layers: Layers<'a>,
    pub(super) options: &'a Options,
    /// Relevant and not forbidden, in order.
    pub(super) required: Vec<ServiceId>,
}

impl<'a> Setting<'a> {
    /// Applies the options, and layers what is left.
    pub fn new(model: &'a Model, network: &'a Network, options: &'a Options) -> Self {
        let name = |service: &ServiceId| &model.services[network[*service].index].name;
        let allowed = network.service_ids().filter(|s| !options.forbidden.contains(name(s)));
        let mut services: Vec<ServiceId> = allowed.collect();
        let layers = Layers::new(network, &services);
        services.retain(|service| options.required.contains(name(service)));
        Self { model, layers, options, required: services }
    }

    pub(super) fn availability(&self, service: ServiceId) -> f64 {
        self.model.services[self.layers.network[service].index].availability.get()
    }

    /// The true probability of some services, feedback links included.
    pub(super) async fn estimate(&self, services: &[ServiceId], pace: &Pace) -> Estimate {
        let mut services = services.to_vec();
        services.sort_unstable();
        estimate(self.model, self.layers.network, &services, pace).await
    }

    pub(super) fn answer(
        &self,
        status: Status,
        chosen: &[ServiceId],
        estimate: Estimate,
    ) -> Answer {
        let answer = Answer::new(status, self.model, self.layers.network, chosen, estimate);
        answer.with_required(self.model, self.options)
    }

    /// The answer when all services together reach only `estimate`.
    pub(super) fn infeasible(&self, estimate: Estimate) -> Answer {
        let network = self.layers.network;
        let mut services = self.layers.services.clone();
        services.sort_unstable();
        Answer {
            missing: missing(&Problem::new(self.model, network, &services), network),
            ..self.answer(Status::Infeasible, &[], estimate)
        }
    }
}
