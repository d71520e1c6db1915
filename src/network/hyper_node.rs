//! Hyper nodes (Definition 3), and the step from one to the layer before it.

use super::{
    Layers, Network, OutputRef, ParameterId, Quorum, ServiceId, Subnetwork, Supply, Way, ways,
};
use crate::model::Model;

/// A node of the layered network. Past its own layer it stands for a dummy node that carries it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LayeredNode {
    /// The start node.
    Start,
    /// An AND node.
    Service(ServiceId),
    /// An OR node.
    Parameter(ParameterId),
    /// A dummy node that carries an output towards a parameter in a later layer.
    Output(ServiceId, OutputRef),
    /// The end node.
    End,
}

impl LayeredNode {
    /// Its name, or that of what it carries.
    pub fn name(self, model: &Model, network: &Network) -> String {
        match self {
            Self::Start => "start".into(),
            Self::End => "end".into(),
            Self::Service(service) => model.services[network[service].index].name.clone(),
            Self::Parameter(parameter) => network[parameter].name.clone(),
            Self::Output(_, at) => {
                let service = &model.services[at.service];
                format!("{} from {}", service.outputs[at.output].name, service.name)
            }
        }
    }
}

/// Nodes of one layer that are needed together. It is also a state of the paper's A*.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HyperNode {
    /// Even for an AND hyper node, odd for an OR hyper node.
    pub layer: u32,
    /// Sorted, each once.
    pub members: Vec<LayeredNode>,
}

impl HyperNode {
    /// The hyper node that holds only the end node.
    pub fn end(layers: &Layers) -> Self {
        Self { layer: layers.end, members: vec![LayeredNode::End] }
    }

    /// Whether it holds services rather than parameters.
    pub fn is_and(&self) -> bool {
        self.layer.is_multiple_of(2)
    }

    /// A name for it that is the same whenever the network is built.
    pub fn key(&self) -> u32 {
        // FNV-1a, because the usual hashers differ between 32-bit and 64-bit targets.
        let mix = |hash: u32, word: u32| {
            let bytes = word.to_le_bytes().into_iter();
            bytes.fold(hash, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
        };
        let mut hash = mix(0x811c_9dc5, self.layer);
        for member in &self.members {
            let words = match *member {
                LayeredNode::Start | LayeredNode::End => [0, 0],
                LayeredNode::Service(service) => [1, service.0],
                LayeredNode::Parameter(parameter) => [2, parameter.0],
                LayeredNode::Output(service, at) => [3 + at.output as u32, service.0],
            };
            hash = words.into_iter().fold(hash, mix);
        }
        hash
    }

    /// Whether one of its members is a dummy node.
    pub fn is_dummy(&self, member: LayeredNode, layers: &Layers) -> bool {
        match member {
            LayeredNode::Start => self.layer > 0,
            LayeredNode::Parameter(parameter) => layers.of_parameter(parameter) < self.layer,
            LayeredNode::Output(..) => true,
            LayeredNode::Service(_) | LayeredNode::End => false,
        }
    }

    /// Its services, dummies left out.
    pub fn services(&self) -> impl Iterator<Item = ServiceId> {
        self.members.iter().filter_map(|member| match *member {
            LayeredNode::Service(service) => Some(service),
            _ => None,
        })
    }

    /// Its parameters, dummies left out.
    pub fn parameters(&self, layers: &Layers) -> impl Iterator<Item = ParameterId> {
        self.members.iter().filter_map(|member| match *member {
            LayeredNode::Parameter(p) if layers.of_parameter(p) == self.layer => Some(p),
            _ => None,
        })
    }

    /// For each of its parameters that must be produced, the links to choose from.
    pub fn choices<'a>(&self, layers: &'a Layers) -> Vec<&'a [Supply]> {
        let produced = self.parameters(layers).filter(|&p| !layers.network[p].provided);
        produced.map(|parameter| layers.supplies(parameter)).collect()
    }

    /// Its services that need only some of their inputs.
    pub fn quorums(&self, layers: &Layers) -> Vec<Quorum> {
        let quorum = |service: ServiceId| {
            let node = &layers.network[service];
            (node.quorum < node.inputs.len()).then(|| Quorum {
                service,
                size: node.quorum,
                inputs: layers.inputs(service).filter(|&input| !layers.lacks(input)).collect(),
            })
        };
        self.services().filter_map(quorum).collect()
    }

    /// Every way into it.
    pub fn ways<'a>(&self, layers: &'a Layers) -> impl Iterator<Item = Way> + use<'a> {
        ways(self.choices(layers), self.quorums(layers))
    }

    /// The hyper node that activates this one through `picks`, one or more from each of its
    /// [`Self::choices`], and the outputs that leave that node's services.
    pub fn before(&self, layers: &Layers, picks: &[Supply]) -> (Self, Vec<OutputRef>) {
        self.before_votes(layers, picks, &[])
    }

    /// As [`Self::before`], where the services in `votes` need only the inputs given there.
    pub(super) fn before_votes(
        &self,
        layers: &Layers,
        picks: &[Supply],
        votes: &[(ServiceId, Vec<ParameterId>)],
    ) -> (Self, Vec<OutputRef>) {
        let (network, layer) = (layers.network, self.layer - 1);
        let mut needs: Vec<_> =
            picks.iter().map(|p| LayeredNode::Output(p.service, p.output)).collect();
        for &member in &self.members {
            let inputs = match member {
                LayeredNode::End => &network.wanted,
                LayeredNode::Service(service) => {
                    let vote = votes.binary_search_by_key(&service, |vote| vote.0);
                    vote.map_or(&network[service].inputs, |place| &votes[place].1)
                }
                LayeredNode::Parameter(p) if layers.of_parameter(p) == self.layer => {
                    needs.extend(network[p].provided.then_some(LayeredNode::Start));
                    continue;
                }
                carried => {
                    needs.push(carried);
                    continue;
                }
            };
            needs.extend(inputs.iter().copied().map(LayeredNode::Parameter));
            needs.extend(inputs.is_empty().then_some(LayeredNode::Start));
        }
        needs.sort_unstable();
        needs.dedup();

        let mut outputs = Vec::new();
        for member in &mut needs {
            if let LayeredNode::Output(service, output) = *member
                && layers.of_service(service) == layer
            {
                outputs.push(output);
                *member = LayeredNode::Service(service);
            }
        }
        needs.sort_unstable();
        needs.dedup();
        let members = needs;
        (Self { layer, members }, outputs)
    }

    /// Adds itself, its members and the links `picks` into it to a part.
    pub fn add_to(&self, part: &mut Subnetwork, layers: &Layers, picks: &[Supply]) {
        let network = layers.network;
        let name = |parameter: ParameterId| network[parameter].name.clone();
        part.hyper_nodes.push(self.key());
        part.services.extend(self.services().map(|s| network[s].index));
        part.parameters.extend(self.parameters(layers).map(name));
        part.links.extend(picks.iter().map(|pick| (pick.output, name(pick.parameter))));
    }
}
