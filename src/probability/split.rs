//! Splits a problem into parts that succeed or fail independently.

use super::{CauseIx, Chance, Graph, ParameterIx, Problem, ServiceIx};
use crate::ids::{Id, IdSet, IdVec, holds, id, sort_unique};
use crate::lists::IdLists;
use crate::task::Pace;

id! {
    PartIx
}

/// A problem as a product. Services that cannot matter are in no part.
pub struct Factors {
    /// Problems that share no service and no cause, and must all succeed.
    pub parts: Vec<Problem>,
    /// The chance of the causes that every success needs, which the parts take for granted.
    pub needed_causes: Chance,
}

impl Problem {
    /// Simplifies it and splits it up. `None` if success is impossible.
    pub async fn into_factors(mut self, pace: &Pace) -> Option<Factors> {
        let graph = self.simplify(pace).await?;
        let needed_causes = self.take_needed_causes(&graph);
        self.fold_private_causes();
        pace.spend(10 * graph.size()).await;
        Some(Factors { parts: self.split(&graph), needed_causes })
    }

    /// A cause is needed if all the producers of something wanted depend on it.
    fn take_needed_causes(&mut self, graph: &Graph) -> Chance {
        let mut needed = IdSet::none(self.causes.len());
        for &wanted in &self.wanted {
            let causes = || graph.producers.of(wanted).iter().map(|&s| &self.services[s].causes);
            let fewest = causes().min_by_key(|causes| causes.len()).into_iter().flatten();
            needed.extend(fewest.filter(|cause| causes().all(|own| holds(own, cause))).copied());
        }
        for service in self.services.iter_mut() {
            service.causes.retain(|&cause| !needed.contains(cause));
        }
        Chance::all(needed.members().map(|cause| self.causes[cause]))
    }

    /// A cause of one service is only a part of that service's availability.
    fn fold_private_causes(&mut self) {
        let dependants = self.dependants();
        for service in self.services.iter_mut() {
            for cause in service.causes.extract_if(.., |cause| dependants.of(*cause).len() == 1) {
                service.availability = service.availability.and(self.causes[cause]);
            }
        }
    }

    /// For each cause, the services that depend on it.
    pub fn dependants(&self) -> IdLists<CauseIx, ServiceIx> {
        let causes: IdLists<_, _> =
            self.services.iter().map(|service| service.causes.iter().copied()).collect();
        causes.inverted(self.causes.len())
    }

    fn split(mut self, graph: &Graph) -> Vec<Self> {
        let dependants = self.dependants();
        let mut parts = IdVec::<PartIx, Self>::default();
        let mut part_of = IdVec::<ServiceIx, Option<PartIx>>::repeat(None, self.services.len());
        let mut parameters = IdVec::<ParameterIx, _>::repeat(None, self.parameters);
        let mut causes = IdVec::<CauseIx, _>::repeat(None, self.causes.len());
        let mut open = Vec::new();
        for &wanted in &self.wanted {
            let producer = graph.producers.of(wanted)[0];
            let place = part_of[producer].unwrap_or_else(|| parts.add(Self::default()));
            let part = &mut parts[place];
            open.push(producer);
            while let Some(service) = open.pop() {
                if part_of.replace(service, Some(place)).is_some() {
                    continue;
                }
                for &parameter in graph.inputs.of(service).iter().chain(graph.gives.of(service)) {
                    parameters[parameter].get_or_insert_with(|| {
                        open.extend(graph.producers.of(parameter));
                        open.extend(graph.consumers.of(parameter));
                        part.parameters += 1;
                        ParameterIx::new(part.parameters - 1)
                    });
                }
                for &cause in &self.services[service].causes {
                    causes[cause].get_or_insert_with(|| {
                        open.extend(dependants.of(cause));
                        part.causes.add(self.causes[cause])
                    });
                }
            }
            part.wanted.extend(parameters[wanted]);
        }

        let met = "what is left after pruning leads to something wanted";
        for (mut service, part) in self.services.drain(..).zip(part_of.iter()) {
            let gives = service.outputs.iter_mut().flat_map(|output| &mut output.gives);
            for parameter in gives.chain(&mut service.inputs) {
                *parameter = parameters[*parameter].expect(met);
            }
            for cause in &mut service.causes {
                *cause = causes[*cause].expect(met);
            }
            service.tidy();
            parts[part.expect(met)].services.push(service);
        }
        for part in parts.iter_mut() {
            sort_unique(&mut part.wanted);
        }
        std::mem::take(&mut *parts)
    }
}
