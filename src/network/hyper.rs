//! The hyper network (Definition 5). It is exponential, so it grows an edge at a time.

use rustc_hash::FxHashMap;

use super::{HyperNode, Layers, OutputRef, Quorum, Subnetwork, Way};

/// One way to activate a hyper node (Definition 4).
#[derive(Clone, Debug)]
pub struct HyperEdge {
    /// A place in [`Hyper::nodes`], one layer before `to`.
    pub from: usize,
    /// A place in [`Hyper::nodes`].
    pub to: usize,
    /// What is picked to activate `to`.
    pub way: Way,
    /// The outputs that the services of `from` must produce. Each is on a path only once.
    pub outputs: Vec<OutputRef>,
}

/// As much of the hyper network as has been built, backwards from the end node.
#[derive(Clone, Debug)]
pub struct Hyper<'a> {
    /// The layered network beneath it.
    pub layers: &'a Layers<'a>,
    /// The end node comes first.
    pub nodes: Vec<HyperNode>,
    /// The hyper edges.
    pub edges: Vec<HyperEdge>,
    into: Vec<Vec<usize>>,
    places: FxHashMap<HyperNode, usize>,
}

impl<'a> Hyper<'a> {
    /// Only the end node.
    pub fn new(layers: &'a Layers<'a>) -> Self {
        Self {
            layers,
            nodes: vec![HyperNode::end(layers)],
            edges: Vec::new(),
            into: vec![Vec::new()],
            places: FxHashMap::default(),
        }
    }

    /// How many edges lead into a node of the whole hyper network.
    pub fn ways_into(&self, node: usize) -> f64 {
        let node = &self.nodes[node];
        let choices = node.choices(self.layers);
        let picks: f64 = choices.iter().map(|links| links.len() as f64).product();
        let votes: f64 = node.quorums(self.layers).iter().map(Quorum::way_count).product();
        if node.layer == 0 { 0.0 } else { picks * votes }
    }

    /// The edges into a node so far.
    pub fn edges_into(&self, node: usize) -> &[usize] {
        &self.into[node]
    }

    /// Adds the edge into `to` by one way, and returns the node that it comes from.
    pub fn add(&mut self, to: usize, way: impl Into<Way>) -> usize {
        let way = way.into();
        let (node, outputs) = self.nodes[to].before_votes(self.layers, &way.picks, &way.votes);
        let from = *self.places.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.into.push(Vec::new());
            self.nodes.len() - 1
        });
        self.into[to].push(self.edges.len());
        self.edges.push(HyperEdge { from, to, way, outputs });
        from
    }

    /// How many paths lead from the end back to where building stopped. Each is, or can be
    /// completed to, a plan of its own, so the whole network has at least as many.
    pub fn path_count(&self) -> f64 {
        let mut by_layer = vec![Vec::new(); self.layers.end as usize + 1];
        for (place, node) in self.nodes.iter().enumerate() {
            by_layer[node.layer as usize].push(place);
        }
        let mut paths = vec![1.0; self.nodes.len()];
        for &node in by_layer.iter().flatten() {
            let before = self.into[node].iter().map(|&edge| paths[self.edges[edge].from]);
            paths[node] = before.sum::<f64>().max(1.0);
        }
        paths[0]
    }

    /// Each path from the start to the end, as its edges from the end backwards.
    pub fn paths(&self) -> impl Iterator<Item = Vec<usize>> {
        let entries = |node: usize, depth| self.into[node].iter().rev().map(move |&e| (e, depth));
        let mut open: Vec<(usize, usize)> = entries(0, 0).collect();
        let mut path = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let (edge, depth) = open.pop()?;
                path.truncate(depth);
                path.push(edge);
                let from = self.edges[edge].from;
                if self.nodes[from].layer == 0 {
                    return Some(path.clone());
                }
                open.extend(entries(from, depth + 1));
            }
        })
    }

    /// Splits hyper edges into nodes and links. For a path, that is its single plan (USDN).
    pub fn subnetwork(&self, edges: &[usize]) -> Subnetwork {
        let mut subnetwork = Subnetwork::default();
        for edge in edges.iter().rev().map(|&edge| &self.edges[edge]) {
            for (node, picks) in [(edge.from, &[][..]), (edge.to, &edge.way.picks)] {
                self.nodes[node].add_to(&mut subnetwork, self.layers, picks);
            }
        }
        subnetwork.tidy();
        subnetwork
    }
}
