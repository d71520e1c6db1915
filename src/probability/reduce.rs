//! Simplifies a problem.
//!
//! Every step keeps the outcome of every set of services, whichever events happen, so the search
//! may use the result.

use super::landmarks::{Known, Landmarks, landmarks};
use super::{Candidate, Chaining, Graph, ParameterIx, Problem};
use crate::ids::{IdVec, holds, sort_unique};
use crate::task::Pace;

/// Later rounds seldom find anything, and a limit keeps the work linear.
const ROUNDS: usize = 4;

impl Problem {
    /// Whether it succeeds when nothing fails.
    pub fn is_possible(&self) -> bool {
        Chaining::default().works(&Graph::new(self), &self.everything())
    }

    /// Without what cannot matter, but in one piece. `None` if success is impossible.
    pub async fn simplified(mut self, pace: &Pace) -> Option<Self> {
        self.simplify(pace).await?;
        self.services.iter_mut().for_each(Candidate::tidy);
        Some(self)
    }

    /// Drops what cannot matter, and returns the graph of the rest. `None` if success is impossible.
    pub(super) async fn simplify(&mut self, pace: &Pace) -> Option<Graph> {
        let mut graph = self.prune(pace).await?;
        for _ in 0..ROUNDS {
            let size = graph.size();
            let mut landmarks = landmarks(self, &graph, pace).await;
            let mut necessary = Known::new(self.parameters);
            necessary.extend(&self.wanted);
            necessary.close(&landmarks);
            self.drop_implied(&mut landmarks);
            pace.spend(4 * size).await;
            self.cut_at(&necessary);
            pace.spend(10 * size).await;
            graph = self.prune(pace).await?;
            if graph.size() == size {
                break;
            }
        }
        Some(graph)
    }

    async fn prune(&mut self, pace: &Pace) -> Option<Graph> {
        let (graph, mut kept, mut walk) =
            (Graph::new(self), self.everything(), Chaining::default());
        pace.spend(8 * graph.size()).await;
        if !walk.trim(&graph, &mut kept) {
            return None;
        }
        let mut places = self.services.ids();
        let mut is_changed = !kept.is_full();
        self.services.retain_mut(|service| {
            if !places.next().is_some_and(|place| kept.contains(place)) {
                return false;
            }
            let unreached = service.inputs.extract_if(.., |input| !walk.is_reached(*input)).count();
            service.spare_inputs -= unreached;
            is_changed |= unreached > 0;
            for output in &mut service.outputs {
                is_changed |= output.gives.extract_if(.., |p| !walk.is_needed(*p)).count() > 0;
            }
            service.outputs.retain(|output| !output.gives.is_empty());
            true
        });
        Some(if is_changed { Graph::new(self) } else { graph })
    }

    /// Drops outputs that are there before their service runs, and inputs that others imply.
    fn drop_implied(&mut self, landmarks: &mut Landmarks) {
        for list in landmarks.iter_mut() {
            list.sort_unstable();
        }
        let lowest_equal: IdVec<_, _> = (landmarks.entries())
            .map(|(parameter, list)| {
                let equal = list.iter().find(|&&other| holds(&landmarks[other], &parameter));
                equal.copied().unwrap_or(parameter)
            })
            .collect();
        // Leaves in `known` all that the inputs imply.
        let thin_out = |inputs: &mut Vec<ParameterIx>, known: &mut Known| {
            for input in inputs.iter_mut() {
                *input = lowest_equal[*input];
            }
            // Each pass drops those that an earlier input implies, so no two drop each other.
            for _ in 0..2 {
                known.truncate(0);
                inputs.retain(|&input| {
                    let is_new = !known.holds(input);
                    if is_new {
                        known.extend(&landmarks[input]);
                    }
                    is_new
                });
                inputs.reverse();
            }
            sort_unique(inputs);
        };
        let mut known = Known::new(self.parameters);
        thin_out(&mut self.wanted, &mut known);
        // A quorum counts each of its inputs, and is sure of none.
        for service in self.services.iter_mut().filter(|service| service.spare_inputs == 0) {
            thin_out(&mut service.inputs, &mut known);
            for output in &mut service.outputs {
                output.gives.retain(|&parameter| !known.holds(parameter));
            }
        }
    }

    /// A parameter that success needs anyway can be wanted outright, and taken for granted by its
    /// consumers: that is what cuts a chain into parts. Not so on a cycle, which would then start itself.
    fn cut_at(&mut self, necessary: &Known) {
        let mut inputs = self.services.iter().flat_map(|service| &service.inputs);
        if !inputs.any(|&input| necessary.holds(input)) {
            return;
        }
        // Dropping implied outputs has broken cycles, so the round's own graph would not do.
        let (of_parameters, of_services) = Graph::new(self).components();
        for (service, &own) in self.services.iter_mut().zip(of_services.iter()) {
            let granted =
                |input: &mut ParameterIx| necessary.holds(*input) && of_parameters[*input] != own;
            self.wanted.extend(service.inputs.extract_if(.., granted));
            if service.spare_inputs >= service.inputs.len() {
                (service.inputs, service.spare_inputs) = (Vec::new(), 0);
            }
        }
        sort_unique(&mut self.wanted);
    }
}
