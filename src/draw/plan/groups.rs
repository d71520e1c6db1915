//! Services that are interchangeable within an answer, and what each really waits for.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lists::Lists;
use crate::network::{Layers, ParameterId, ServiceId};

/// Finding the inputs that others imply takes the square of their number.
const MOST_COMPARED: usize = 64;

/// Services that need the same and give the same.
pub struct Group {
    pub services: Vec<ServiceId>,
    pub inputs: Vec<ParameterId>,
    /// How many of those they run on.
    pub quorum: usize,
}

/// Some layered services, in groups.
pub struct Groups {
    /// Layer by layer.
    pub all: Vec<Group>,
    /// What is wanted and follows from nothing else that is.
    pub wanted: Vec<ParameterId>,
    /// For each parameter that matters, the groups that give it.
    pub producers: Lists,
}

impl Groups {
    /// A parameter in `kept` is never taken to follow from another.
    pub fn new(layers: &Layers, kept: &FxHashSet<ParameterId>) -> Self {
        let network = layers.network;
        let needs = Needs::new(layers, kept);
        let wanted = needs.essential(&network.wanted);
        let waits = |&service: &ServiceId| match &network[service] {
            node if node.quorum < node.inputs.len() => (node.inputs.clone(), node.quorum),
            node => {
                let inputs = needs.essential(&node.inputs);
                let quorum = inputs.len();
                (inputs, quorum)
            }
        };
        let waits: Vec<_> = layers.services.iter().map(waits).collect();
        let matters: FxHashSet<_> =
            waits.iter().flat_map(|wait| &wait.0).chain(&wanted).copied().collect();

        let (mut known, mut all, mut gifts) = (FxHashMap::default(), Vec::new(), Vec::new());
        for (&service, (inputs, quorum)) in layers.services.iter().zip(waits) {
            let mut gives: Vec<_> = network.supplies(service).map(|link| link.parameter).collect();
            gives.retain(|parameter| matters.contains(parameter));
            gives.sort_unstable();
            gives.dedup();
            let group =
                known.entry((inputs, quorum, gives)).or_insert_with_key(|(inputs, _, gives)| {
                    gifts.extend(gives.iter().map(|parameter| (parameter.0, all.len() as u32)));
                    all.push(Group { services: Vec::new(), inputs: inputs.clone(), quorum });
                    all.len() - 1
                });
            all[*group].services.push(service);
        }
        Self {
            all,
            wanted,
            producers: Lists::group(network.parameters.len(), gifts.iter().copied()),
        }
    }
}

/// Which parameters come whenever others do, if every output comes.
struct Needs<'a> {
    layers: &'a Layers<'a>,
    kept: &'a FxHashSet<ParameterId>,
    /// For each parameter, the sorted services that give it.
    producers: Lists,
    /// For each parameter, the first that has the same producers.
    firsts: Vec<ParameterId>,
}

impl<'a> Needs<'a> {
    fn new(layers: &'a Layers<'a>, kept: &'a FxHashSet<ParameterId>) -> Self {
        let network = layers.network;
        let mut services = layers.services.clone();
        services.sort_unstable();
        let links = services.iter().flat_map(|&service| network.supplies(service));
        let links = links.map(|link| (link.parameter.0, link.service.0));
        let producers = Lists::group(network.parameters.len(), links);
        let mut known = FxHashMap::default();
        let first = |id: ParameterId| {
            let is_apart = kept.contains(&id) || network[id].provided;
            if is_apart { id } else { *known.entry(producers.of(id.0)).or_insert(id) }
        };
        let firsts = (0..network.parameters.len() as u32).map(ParameterId).map(first).collect();
        Self { layers, kept, producers, firsts }
    }

    /// Those of some parameters that are neither provided nor there whenever another of them is.
    fn essential(&self, parameters: &[ParameterId]) -> Vec<ParameterId> {
        let awaited = parameters.iter().filter(|&&id| !self.layers.network[id].provided);
        let mut essential: Vec<_> = awaited.map(|id| self.firsts[id.0 as usize]).collect();
        essential.sort_unstable();
        essential.dedup();
        if essential.len() <= MOST_COMPARED {
            for place in (0..essential.len()).rev() {
                let id = essential.remove(place);
                if self.kept.contains(&id)
                    || !essential.iter().any(|&other| self.implies(other, id))
                {
                    essential.insert(place, id);
                }
            }
        }
        essential
    }

    fn implies(&self, cause: ParameterId, effect: ParameterId) -> bool {
        let [few, many] = [cause, effect].map(|id| self.producers.of(id.0));
        few.len() <= MOST_COMPARED && few.iter().all(|service| many.binary_search(service).is_ok())
    }
}
