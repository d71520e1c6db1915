//! The paper's dependency network: the relevant services and the parameters between them.

use std::ops::Index;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Pruning, Relevance};
use crate::model::{Model, limits};

/// A place in [`Network::services`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ServiceId(pub u32);

/// A place in [`Network::parameters`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ParameterId(pub u32);

/// The pruned network. It holds no probabilities, so it outlives edits to them.
///
/// Subtypes are resolved: an output links straight to each needed parameter that it satisfies.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Network {
    /// The relevant services, in the model's order.
    pub services: Vec<ServiceNode>,
    /// The wanted parameters and the inputs of the relevant services.
    pub parameters: Vec<ParameterNode>,
    /// The wanted parameters, each once.
    pub wanted: Vec<ParameterId>,
}

/// An AND node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ServiceNode {
    /// Its place in the model's services.
    pub index: usize,
    /// The round in which it can first run, from 0.
    pub round: u32,
    /// Sorted, each once.
    pub inputs: Vec<ParameterId>,
    /// How many of its inputs it runs on: all, unless it has a quorum.
    pub quorum: usize,
    /// The outputs that something needs.
    pub outputs: Vec<OutputLink>,
}

/// One output of a service: a single event, however many parameters it satisfies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputLink {
    /// Its place in the service's outputs in the model.
    pub index: usize,
    /// The needed parameters that it is, or is a subtype of. Sorted, and never provided ones.
    pub gives: Vec<ParameterId>,
}

/// An OR node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParameterNode {
    /// As in the model.
    pub name: String,
    /// Whether the query provides it or a subtype of it.
    pub provided: bool,
    /// Whether it is wanted though nothing can produce it.
    pub missing: bool,
}

/// Subtypes multiply the links of the network past [`limits::SUBTYPE_LINKS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("subtypes add more than {} links to the network", limits::SUBTYPE_LINKS)]
pub struct TooManyLinks;

impl Network {
    /// Prunes a model and links what is left.
    ///
    /// # Errors
    /// If subtypes give the network too many links.
    pub fn new(model: &Model) -> Result<Self, TooManyLinks> {
        Self::from_pruning(&Pruning::new(model))
    }

    /// Links what a pruning left.
    ///
    /// # Errors
    /// If subtypes give the network too many links.
    pub fn from_pruning(pruning: &Pruning) -> Result<Self, TooManyLinks> {
        let mut builder = Builder::new(pruning);
        let mut services = Vec::new();
        for (index, &relevance) in pruning.relevance.iter().enumerate() {
            if relevance == Relevance::Relevant {
                services.push(builder.service(index)?);
            }
        }
        let wanted = builder.nodes(&pruning.wanted);
        for &parameter in &pruning.wanted {
            let ParameterId(node) = builder.node(parameter as usize);
            builder.parameters[node as usize].missing = !pruning.reachable[parameter as usize];
        }
        Ok(Self { services, parameters: builder.parameters, wanted })
    }

    /// Every service, in order.
    pub fn service_ids(&self) -> impl Iterator<Item = ServiceId> + Clone + use<> {
        (0..self.services.len() as u32).map(ServiceId)
    }

    /// The node of the model's service number `index`, if that is relevant.
    pub fn find(&self, index: usize) -> Option<ServiceId> {
        let place = self.services.binary_search_by_key(&index, |node| node.index);
        place.ok().map(|place| ServiceId(place as u32))
    }
}

impl Index<ServiceId> for Network {
    type Output = ServiceNode;

    fn index(&self, id: ServiceId) -> &ServiceNode {
        &self.services[id.0 as usize]
    }
}

impl Index<ParameterId> for Network {
    type Output = ParameterNode;

    fn index(&self, id: ParameterId) -> &ParameterNode {
        &self.parameters[id.0 as usize]
    }
}

struct Builder<'a> {
    pruning: &'a Pruning<'a>,
    parameters: Vec<ParameterNode>,
    ids: Vec<Option<ParameterId>>,
    /// For a type that is not needed and has one supertype, a type further up that gives the same.
    shortcuts: Vec<u32>,
    gives: FxHashMap<u32, Vec<ParameterId>>,
    visited_from: Vec<u32>,
    subtype_links: usize,
}

impl<'a> Builder<'a> {
    fn new(pruning: &'a Pruning<'a>) -> Self {
        let count = pruning.names.len();
        Self {
            pruning,
            parameters: Vec::new(),
            ids: vec![None; count],
            shortcuts: (0..count as u32).collect(),
            gives: FxHashMap::default(),
            visited_from: vec![u32::MAX; count],
            subtype_links: 0,
        }
    }

    fn service(&mut self, index: usize) -> Result<ServiceNode, TooManyLinks> {
        let pruning = self.pruning;
        let inputs = self.nodes(pruning.inputs.of(index as u32));
        let useful =
            pruning.outputs.of(index as u32).iter().filter(|&&o| pruning.useful[o as usize]);
        let mut outputs = Vec::with_capacity(useful.count());
        for (index, &output) in pruning.outputs.of(index as u32).iter().enumerate() {
            if pruning.useful[output as usize] {
                let gives = self.needed_supertypes(output);
                self.subtype_links += gives.len() - 1;
                if self.subtype_links > limits::SUBTYPE_LINKS {
                    return Err(TooManyLinks);
                }
                outputs.push(OutputLink { index, gives });
            }
        }
        let round = pruning.round[index].unwrap_or_default();
        let quorum = pruning.quorums[index].min(inputs.len());
        Ok(ServiceNode { index, round, inputs, quorum, outputs })
    }

    fn nodes(&mut self, parameters: &[u32]) -> Vec<ParameterId> {
        let mut ids: Vec<_> = parameters.iter().map(|&p| self.node(p as usize)).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    fn node(&mut self, parameter: usize) -> ParameterId {
        *self.ids[parameter].get_or_insert_with(|| {
            self.parameters.push(ParameterNode {
                name: self.pruning.names[parameter].to_owned(),
                provided: self.pruning.provided[parameter],
                missing: false,
            });
            ParameterId(self.parameters.len() as u32 - 1)
        })
    }

    fn needed_supertypes(&mut self, output: u32) -> Vec<ParameterId> {
        let pruning = self.pruning;
        let output = self.skip_chain(output);
        if pruning.needed[output as usize] && pruning.supertypes.of(output).is_empty() {
            return vec![self.node(output as usize)];
        }
        if let Some(known) = self.gives.get(&output) {
            return known.clone();
        }
        let (mut found, mut open) = (Vec::new(), vec![output]);
        while let Some(parameter) = open.pop() {
            let parameter = self.skip_chain(parameter);
            if std::mem::replace(&mut self.visited_from[parameter as usize], output) == output {
                continue;
            }
            if pruning.needed[parameter as usize] {
                found.push(parameter);
            } else {
                self.subtype_links += 1;
            }
            let supertypes = pruning.supertypes.of(parameter).iter();
            open.extend(supertypes.filter(|&&supertype| pruning.useful[supertype as usize]));
        }
        let gives = self.nodes(&found);
        self.gives.insert(output, gives.clone());
        gives
    }

    /// Climbs past types that only hand on to one supertype, so a deep taxonomy is walked once.
    /// The climb ends because a useful type has a needed one above it.
    fn skip_chain(&mut self, start: u32) -> u32 {
        let mut passed = Vec::new();
        let mut top = self.shortcuts[start as usize];
        while let (false, &[supertype]) =
            (self.pruning.needed[top as usize], self.pruning.supertypes.of(top))
        {
            passed.push(top);
            top = self.shortcuts[supertype as usize];
        }
        for parameter in passed {
            self.shortcuts[parameter as usize] = top;
        }
        top
    }
}
