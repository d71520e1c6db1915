//! How much of the hyper network to draw.

use crate::model::Model;
use crate::network::{Hyper, Layers, ParameterId, Quorum, ServiceId, Supply, Way, ways};
use crate::rank::sort_falling;

/// A hyper network is drawn whole up to this many nodes and edges in a layer, and edges in all.
const WHOLE_LAYER: [usize; 2] = [9, 24];
const WHOLE_EDGES: usize = 120;
/// The ways in that one click adds.
const WAYS_PER_CLICK: usize = 3;

/// The whole hyper network, if it is small enough to read.
pub fn whole<'a>(layers: &'a Layers<'a>) -> Option<Hyper<'a>> {
    let mut hyper = Hyper::new(layers);
    let mut node = 0;
    while node < hyper.nodes.len() && hyper.nodes[node].layer > 0 {
        for way in hyper.nodes[node].ways(layers) {
            hyper.add(node, way);
            if hyper.edges.len() > WHOLE_EDGES {
                return None;
            }
        }
        node += 1;
    }
    is_within(&hyper, WHOLE_LAYER).then_some(hyper)
}

/// Whether no layer has more than so many nodes, or so many edges into it.
fn is_within(hyper: &Hyper, most: [usize; 2]) -> bool {
    let mut counts = vec![[0; 2]; hyper.layers.end as usize + 1];
    for (place, node) in hyper.nodes.iter().enumerate() {
        counts[node.layer as usize][0] += 1;
        counts[node.layer as usize][1] += hyper.edges_into(place).len();
    }
    counts.iter().all(|count| count[0] <= most[0] && count[1] <= most[1])
}

/// What some services can do without a link that closes a cycle.
#[derive(Clone)]
pub struct Usable {
    /// Which of them run.
    services: Vec<bool>,
    /// Which parameters are then there.
    parameters: Vec<bool>,
}

impl Usable {
    /// If the `chosen` services have a path.
    pub fn new(layers: &Layers, chosen: &[ServiceId]) -> Option<Self> {
        let network = layers.network;
        let mut runs = vec![false; network.services.len()];
        for service in chosen {
            runs[service.0 as usize] = true;
        }
        let mut there: Vec<bool> = network.parameters.iter().map(|p| p.provided).collect();
        for &service in &layers.services {
            let inputs = layers.inputs(service).filter(|input| there[input.0 as usize]);
            runs[service.0 as usize] &= inputs.count() >= network[service].quorum;
            for Supply { parameter, .. } in network.supplies(service) {
                let forward = layers.of_parameter(parameter) > layers.of_service(service);
                there[parameter.0 as usize] |= forward && runs[service.0 as usize];
            }
        }
        let has_path = network.wanted.iter().all(|wanted| there[wanted.0 as usize]);
        has_path.then_some(Self { services: runs, parameters: there })
    }

    fn runs(&self, service: ServiceId) -> bool {
        self.services[service.0 as usize]
    }

    fn has(&self, parameter: ParameterId) -> bool {
        self.parameters[parameter.0 as usize]
    }
}

/// Grows a hyper network one whole path at a time, by the answer's services where it can.
pub struct Growth<'a> {
    pub hyper: Hyper<'a>,
    model: &'a Model,
    usable: Usable,
    /// The services on the paths so far.
    drawn: Vec<bool>,
}

impl<'a> Growth<'a> {
    /// The path of `likeliest`, which is the answer's `chosen` services without their backups.
    pub fn new(
        model: &'a Model,
        layers: &'a Layers<'a>,
        chosen: &[ServiceId],
        likeliest: &[ServiceId],
    ) -> Option<Self> {
        let mut growth = Self {
            hyper: Hyper::new(layers),
            model,
            drawn: vec![false; layers.network.services.len()],
            usable: Usable::new(layers, likeliest)?,
        };
        growth.add_path(0, true);
        growth.usable = Usable::new(layers, chosen)?;
        Some(growth)
    }

    /// Adds the answer's paths while no layer holds more than `most` nodes. Those that bring in
    /// another of its services come first. Returns whether that was all of them.
    pub fn add_answer(&mut self, most: usize) -> bool {
        for _ in 0..most {
            if !self.keep_if_within(most, |growth| growth.add_path(0, true)) {
                break;
            }
        }
        let mut is_all = true;
        let mut node = 0;
        while node < self.hyper.nodes.len() {
            while let Some(way) = self.unused_way(node, true) {
                if !self.keep_if_within(most, |growth| growth.add_way(node, way)) {
                    is_all = false;
                    break;
                }
            }
            node += 1;
        }
        is_all
    }

    /// Adds a few more ways into the node with this key, each with a path back to the start.
    pub fn expand(&mut self, key: u32) {
        let Some(node) = self.hyper.nodes.iter().position(|node| node.key() == key) else {
            return;
        };
        for _ in 0..WAYS_PER_CLICK {
            if let Some(way) = self.unused_way(node, true).or_else(|| self.unused_way(node, false))
            {
                self.add_way(node, way);
            }
        }
    }

    fn keep_if_within(&mut self, most: usize, grow: impl FnOnce(&mut Self)) -> bool {
        let before = (self.hyper.clone(), self.drawn.clone());
        grow(self);
        let fits = is_within(&self.hyper, [most, most + 2]);
        if !fits {
            (self.hyper, self.drawn) = before;
        }
        fits
    }

    /// The ways into a node: the answer's first, or only those.
    fn ways(&self, node: usize, answer_only: bool) -> impl Iterator<Item = Way> + use<> {
        fn ranked<T: Copy>(all: &[T], is_usable: impl Fn(&T) -> bool, only: bool) -> Vec<T> {
            let others = all.iter().filter(|item| !only && !is_usable(item));
            all.iter().filter(|item| is_usable(item)).chain(others).copied().collect()
        }
        let (node, layers) = (&self.hyper.nodes[node], self.hyper.layers);
        let links =
            |links| ranked(links, |link: &Supply| self.usable.runs(link.service), answer_only);
        let quorum = |quorum: Quorum| Quorum {
            inputs: ranked(&quorum.inputs, |&input| self.usable.has(input), answer_only),
            ..quorum
        };
        let lists: Vec<Vec<Supply>> = node.choices(layers).into_iter().map(links).collect();
        ways(lists, node.quorums(layers).into_iter().map(quorum).collect())
    }

    fn known_way(&self, node: usize, way: &Way) -> Option<usize> {
        let mut edges = self.hyper.edges_into(node).iter().map(|&edge| &self.hyper.edges[edge]);
        edges.find(|edge| edge.way == *way).map(|edge| edge.from)
    }

    fn unused_way(&self, node: usize, answer_only: bool) -> Option<Way> {
        let way = self.ways(node, answer_only).find(|way| self.known_way(node, way).is_none());
        way.filter(|_| self.hyper.nodes[node].layer > 0)
    }

    fn add_way(&mut self, node: usize, way: Way) {
        let from = self.hyper.add(node, way);
        self.add_path(from, false);
    }

    /// Leads a node back to the start. A `fresh` path prefers services that no path has yet;
    /// any other joins what is drawn as soon as it can.
    fn add_path(&mut self, mut node: usize, fresh: bool) {
        let layers = self.hyper.layers;
        while self.hyper.nodes[node].layer > 0 && (fresh || self.hyper.edges_into(node).is_empty())
        {
            let mut way = Way::default();
            for links in self.hyper.nodes[node].choices(layers) {
                let rank = |link: &&Supply| {
                    let mut picked = way.picks.iter().rev().take(64);
                    (
                        !self.usable.runs(link.service),
                        !picked.any(|pick| pick.service == link.service),
                        self.drawn[link.service.0 as usize] == fresh,
                        !link.output.probability(self.model).to_bits(),
                    )
                };
                way.picks.extend(links.iter().min_by_key(rank));
            }
            for Quorum { service, size, mut inputs } in self.hyper.nodes[node].quorums(layers) {
                sort_falling(&mut inputs, |&p| layers.network[p].provided.into());
                sort_falling(&mut inputs, |&p| self.usable.has(p).into());
                inputs.truncate(size);
                inputs.sort_unstable();
                way.votes.push((service, inputs));
            }
            for pick in &way.picks {
                self.drawn[pick.service.0 as usize] = true;
            }
            let known = self.known_way(node, &way);
            node = known.unwrap_or_else(|| self.hyper.add(node, way));
        }
    }
}
