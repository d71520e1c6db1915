//! The network of a small model with nothing pruned, to draw what does not work yet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dependency::{OutputLink, ParameterNode, ServiceNode};
use super::{Network, ParameterId, Pruning, Relevance};
use crate::model::Model;

impl Network {
    /// Every service, with what is provided, wanted or needed by any of them. An output that gives
    /// none of those is kept only if its service is not relevant, where it may be the reason.
    ///
    /// It walks the subtypes once for each output, so it is for small models.
    pub fn unpruned(model: &Model, pruning: &Pruning) -> Self {
        let mut builder = Builder { pruning, ids: FxHashMap::default(), parameters: Vec::new() };
        let indices = 0..model.services.len() as u32;
        let inputs: Vec<_> = indices.map(|index| builder.nodes(pruning.inputs.of(index))).collect();
        let wanted = builder.nodes(&pruning.wanted);
        let needed: FxHashSet<u32> = builder.ids.keys().copied().collect();

        let mut services = Vec::new();
        for (index, inputs) in inputs.into_iter().enumerate() {
            let mut outputs = Vec::new();
            for (place, &output) in pruning.outputs.of(index as u32).iter().enumerate() {
                let mut gives = builder.with_supertypes(output);
                gives.retain(|parameter| needed.contains(parameter));
                if gives.is_empty() && pruning.relevance[index] != Relevance::Relevant {
                    gives.push(output);
                }
                gives.retain(|&parameter| !pruning.provided[parameter as usize]);
                if !gives.is_empty() {
                    outputs.push(OutputLink { index: place, gives: builder.nodes(&gives) });
                }
            }
            let round = pruning.round[index].unwrap_or_default();
            let quorum = pruning.quorums[index].min(inputs.len());
            services.push(ServiceNode { index, round, inputs, quorum, outputs });
        }

        let provided: FxHashSet<&str> = model.query.provided.iter().map(String::as_str).collect();
        for (parameter, name) in (0..).zip(&pruning.names) {
            if provided.contains(name)
                && !builder.with_supertypes(parameter).iter().any(|p| needed.contains(p))
            {
                builder.nodes(&[parameter]);
            }
        }
        for &parameter in &pruning.wanted {
            let ParameterId(node) = builder.ids[&parameter];
            builder.parameters[node as usize].missing = !pruning.reachable[parameter as usize];
        }
        Self { services, parameters: builder.parameters, wanted }
    }
}

struct Builder<'a> {
    pruning: &'a Pruning<'a>,
    ids: FxHashMap<u32, ParameterId>,
    parameters: Vec<ParameterNode>,
}

impl Builder<'_> {
    /// Sorted, each once.
    fn nodes(&mut self, parameters: &[u32]) -> Vec<ParameterId> {
        let node = |&parameter: &u32| {
            *self.ids.entry(parameter).or_insert_with(|| {
                self.parameters.push(ParameterNode {
                    name: self.pruning.names[parameter as usize].to_owned(),
                    provided: self.pruning.provided[parameter as usize],
                    missing: false,
                });
                ParameterId(self.parameters.len() as u32 - 1)
            })
        };
        let mut ids: Vec<_> = parameters.iter().map(node).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    fn with_supertypes(&self, parameter: u32) -> Vec<u32> {
        let (mut found, mut seen) = (vec![parameter], FxHashSet::from_iter([parameter]));
        let mut next = 0;
        while let Some(&subtype) = found.get(next) {
            found.extend(self.pruning.supertypes.of(subtype).iter().filter(|&&p| seen.insert(p)));
            next += 1;
        }
        found
    }
}
