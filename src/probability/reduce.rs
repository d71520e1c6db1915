//! Simplifies a problem and splits it into independent parts.
//!
//! Every step keeps the probability of every set of services, so the search may use the result.

use super::landmarks::{Known, landmarks};
use super::problem::sort_unique;
use super::{Graph, Problem};
use crate::lists::Lists;

/// Later rounds seldom find anything, and a limit keeps the work linear.
const ROUNDS: usize = 4;

impl Problem {
    /// Problems that share no service and must all succeed, so that their probabilities multiply.
    /// `None` if success is impossible. Services that cannot matter are in no part.
    pub fn into_parts(mut self) -> Option<Vec<Self>> {
        let mut graph = self.prune()?;
        for _ in 0..ROUNDS {
            let size = graph.size();
            let landmarks = landmarks(&self, &mut graph);
            let mut necessary = Known::new(self.parameters);
            necessary.extend(&self.wanted);
            necessary.close(&landmarks);
            self.drop_implied(&landmarks);
            self.cut_at(&necessary);
            graph = self.prune()?;
            if graph.size() == size {
                break;
            }
        }
        Some(self.split(&graph))
    }

    fn prune(&mut self) -> Option<Graph> {
        let (mut graph, mut kept) = (Graph::new(self), self.everything());
        if !graph.trim(&mut kept) {
            return None;
        }
        let mut places = 0..;
        self.services.retain_mut(|service| {
            for output in &mut service.outputs {
                output.gives.retain(|&parameter| graph.is_needed(parameter));
            }
            service.outputs.retain(|output| !output.gives.is_empty());
            places.next().is_some_and(|place| kept.contains(place))
        });
        Some(Graph::new(self))
    }

    /// Drops outputs that are there before their service runs, and inputs that others imply.
    fn drop_implied(&mut self, landmarks: &[Vec<u32>]) {
        let implies = |first: u32, second: u32| landmarks[first as usize].contains(&second);
        let lowest_equal: Vec<u32> = (0..self.parameters as u32)
            .map(|parameter| {
                let lower = landmarks[parameter as usize].iter().copied();
                let equal = lower.filter(|&other| other < parameter && implies(other, parameter));
                equal.min().unwrap_or(parameter)
            })
            .collect();
        // Leaves in `known` all that the inputs imply.
        let thin_out = |inputs: &mut Vec<u32>, known: &mut Known| {
            for input in inputs.iter_mut() {
                *input = lowest_equal[*input as usize];
            }
            // Each pass drops those that an earlier input implies, so no two drop each other.
            for _ in 0..2 {
                known.truncate(0);
                inputs.retain(|&input| {
                    let is_new = !known.holds(input);
                    if is_new {
                        known.extend(&landmarks[input as usize]);
                    }
                    is_new
                });
                inputs.reverse();
            }
            sort_unique(inputs);
        };
        let mut known = Known::new(self.parameters);
        thin_out(&mut self.wanted, &mut known);
        for service in &mut self.services {
            thin_out(&mut service.inputs, &mut known);
            for output in &mut service.outputs {
                output.gives.retain(|&parameter| !known.holds(parameter));
            }
        }
    }

    /// A parameter that success needs anyway can be wanted outright, and taken for granted by its
    /// consumers: that is what cuts a chain into parts. Not so on a cycle, which would then start itself.
    fn cut_at(&mut self, necessary: &Known) {
        let first_service = self.parameters as u32;
        let graph = Graph::new(self);
        let mut links = Lists::default();
        for parameter in 0..first_service {
            let consumers = graph.consumers.of(parameter).iter();
            links.push(consumers.map(|consumer| first_service + consumer));
        }
        for service in 0..self.services.len() as u32 {
            links.push(graph.gives.of(service).iter().copied());
        }
        let component = links.components();
        for (service, &own) in self.services.iter_mut().zip(&component[self.parameters..]) {
            let granted =
                |input: &mut u32| necessary.holds(*input) && component[*input as usize] != own;
            self.wanted.extend(service.inputs.extract_if(.., granted));
        }
        sort_unique(&mut self.wanted);
    }

    fn split(self, graph: &Graph) -> Vec<Self> {
        const NONE: u32 = u32::MAX;
        let mut parts: Vec<Self> = Vec::new();
        let mut part_of = vec![NONE; self.services.len()];
        let mut renamed = vec![NONE; self.parameters];
        for &wanted in &self.wanted {
            if renamed[wanted as usize] == NONE {
                let (mut part, mut open) = (Self::default(), vec![wanted]);
                while let Some(parameter) = open.pop() {
                    if renamed[parameter as usize] != NONE {
                        continue;
                    }
                    renamed[parameter as usize] = part.parameters as u32;
                    part.parameters += 1;
                    let (from, to) = (graph.producers.of(parameter), graph.consumers.of(parameter));
                    for &service in from.iter().chain(to) {
                        if std::mem::replace(&mut part_of[service as usize], parts.len() as u32)
                            == NONE
                        {
                            open.extend(graph.inputs.of(service));
                            open.extend(graph.gives.of(service));
                        }
                    }
                }
                parts.push(part);
            }
            let part = part_of[graph.producers.of(wanted)[0] as usize];
            parts[part as usize].wanted.push(renamed[wanted as usize]);
        }
        for (mut service, part) in self.services.into_iter().zip(part_of) {
            let gives = service.outputs.iter_mut().flat_map(|o| &mut o.gives);
            for parameter in gives.chain(&mut service.inputs) {
                *parameter = renamed[*parameter as usize];
            }
            service.tidy();
            parts[part as usize].services.push(service);
        }
        for part in &mut parts {
            sort_unique(&mut part.wanted);
        }
        parts
    }
}
