//! How much of the hyper network to draw.

use crate::network::{Hyper, Layers, ServiceId, Supply, combinations};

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
        for picks in combinations(hyper.nodes[node].choices(layers)) {
            hyper.add(node, picks);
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

/// Which of the `chosen` services can run without a feedback link, if those have a path.
pub fn usable(layers: &Layers, chosen: &[ServiceId]) -> Option<Vec<bool>> {
    let network = layers.network;
    let mut usable = vec![false; network.services.len()];
    for service in chosen {
        usable[service.0 as usize] = true;
    }
    let mut there: Vec<bool> = network.parameters.iter().map(|p| p.provided).collect();
    for &service in &layers.services {
        usable[service.0 as usize] &= network[service].inputs.iter().all(|p| there[p.0 as usize]);
        for Supply { parameter, .. } in network.supplies(service) {
            let forward = layers.of_parameter(parameter) > layers.of_service(service);
            there[parameter.0 as usize] |= forward && usable[service.0 as usize];
        }
    }
    network.wanted.iter().all(|p| there[p.0 as usize]).then_some(usable)
}

/// Grows a hyper network one whole path at a time, by the answer's services where it can.
pub struct Growth<'a> {
    pub hyper: Hyper<'a>,
    /// The answer's services that can run without a feedback link.
    usable: Vec<bool>,
    /// The services on the paths so far.
    drawn: Vec<bool>,
}

impl<'a> Growth<'a> {
    /// One path of the answer, without its backups if there is such a path.
    pub fn new(layers: &'a Layers<'a>, chosen: &[ServiceId], backups: &[usize]) -> Option<Self> {
        let mut first = chosen.to_vec();
        first.retain(|&service| backups.binary_search(&layers.network[service].index).is_err());
        let all = usable(layers, chosen)?;
        let mut growth = Self {
            hyper: Hyper::new(layers),
            drawn: vec![false; all.len()],
            usable: usable(layers, &first).unwrap_or_else(|| all.clone()),
        };
        growth.add_path(0, true);
        growth.usable = all;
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
            while let Some(picks) = self.unused_way(node, true) {
                if !self.keep_if_within(most, |growth| growth.add_way(node, picks)) {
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
            if let Some(picks) =
                self.unused_way(node, true).or_else(|| self.unused_way(node, false))
            {
                self.add_way(node, picks);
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

    /// For each parameter of a node, its links: the answer's first, or only those.
    fn choices(&self, node: usize, answer_only: bool) -> Vec<Vec<Supply>> {
        let is_usable = |supply: &&Supply| self.usable[supply.service.0 as usize];
        let ranked = |links: &[Supply]| {
            let others = links.iter().filter(|link| !answer_only && !is_usable(link));
            links.iter().filter(is_usable).chain(others).copied().collect()
        };
        let choices = self.hyper.nodes[node].choices(self.hyper.layers);
        choices.into_iter().map(ranked).collect()
    }

    fn known_way(&self, node: usize, picks: &[Supply]) -> Option<usize> {
        let mut edges = self.hyper.edges_into(node).iter().map(|&edge| &self.hyper.edges[edge]);
        edges.find(|edge| edge.picks == picks).map(|edge| edge.from)
    }

    fn unused_way(&self, node: usize, answer_only: bool) -> Option<Vec<Supply>> {
        let mut ways = combinations(self.choices(node, answer_only));
        let way = ways.find(|picks| self.known_way(node, picks).is_none());
        way.filter(|_| self.hyper.nodes[node].layer > 0)
    }

    fn add_way(&mut self, node: usize, picks: Vec<Supply>) {
        let from = self.hyper.add(node, picks);
        self.add_path(from, false);
    }

    /// Leads a node back to the start. A `fresh` path prefers services that no path has yet;
    /// any other joins what is drawn as soon as it can.
    fn add_path(&mut self, mut node: usize, fresh: bool) {
        while self.hyper.nodes[node].layer > 0 && (fresh || self.hyper.edges_into(node).is_empty())
        {
            let mut picks: Vec<Supply> = Vec::new();
            for links in self.hyper.nodes[node].choices(self.hyper.layers) {
                let rank = |link: &&Supply| {
                    let service = link.service.0 as usize;
                    let is_picked =
                        picks.iter().rev().take(64).any(|pick| pick.service == link.service);
                    (!self.usable[service], !is_picked, self.drawn[service] == fresh)
                };
                picks.extend(links.iter().min_by_key(rank));
            }
            for pick in &picks {
                self.drawn[pick.service.0 as usize] = true;
            }
            let known = self.known_way(node, &picks);
            node = known.unwrap_or_else(|| self.hyper.add(node, picks));
        }
    }
}
