//! The lightest plan, as the lightest set that crosses every cut.
//!
//! Branch and bound works on the cuts that are known so far. A set that crosses them all and still
//! does not work yields more. In a set cover problem all are known from the start.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::relaxation::{Column, Relaxation};
use crate::ids::{IdVec, id};
use crate::lists::IdLists;
use crate::probability::{Chance, IMPOSSIBLE, ServiceIx, Set, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Frontier;
use crate::solve::proof::cuts::Cuts;
use crate::solve::space::SearchSpace;

/// The most that the cuts may take, and the most that the open nodes may.
const BYTES: usize = 32 << 20;

id! {
    CutIx
}

/// A search that can be resumed, on a space where nothing fails.
pub struct Hitting {
    cuts: IdLists<CutIx, ServiceIx>,
    known: FxHashSet<Vec<ServiceIx>>,
    finder: Cuts,
    stack: Vec<Node>,
    /// The least bound of the nodes that memory did not allow.
    abandoned: Weight,
}

#[derive(Clone)]
struct Node {
    chosen: Set,
    allowed: Set,
    /// Its parent's, to start from. The cuts found since are missing.
    prices: Rc<IdVec<CutIx, f64>>,
    bound: Weight,
    is_root: bool,
}

impl Hitting {
    pub fn new(space: &SearchSpace) -> Self {
        let (chosen, allowed) = (space.free.clone(), space.problem.everything());
        let mut hitting = Self {
            cuts: IdLists::default(),
            known: FxHashSet::default(),
            finder: Cuts::default(),
            stack: vec![Node { chosen, allowed, prices: Rc::default(), bound: 0, is_root: true }],
            abandoned: Weight::MAX,
        };
        for &wanted in &space.graph.wanted {
            hitting.learn(space.graph.producers.of(wanted).to_vec());
        }
        hitting
    }

    /// Searches until the work spent reaches `until`. The frontier must hold a plan.
    pub async fn advance(
        &mut self,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        until: u64,
        context: &mut SearchContext,
    ) {
        while context.is_before(until)
            && let Some(node) = self.stack.pop()
        {
            context.states += 1;
            self.visit(node, space, frontier, context).await;
        }
        let bounds = self.stack.iter().map(|node| node.bound);
        if let Some(too_light) =
            bounds.fold(self.abandoned.min(lightest(frontier)), Weight::min).checked_sub(1)
        {
            frontier.ceiling.lower(too_light, IMPOSSIBLE);
        }
    }

    async fn visit(
        &mut self,
        mut node: Node,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        context: &SearchContext,
    ) -> Option<()> {
        let (pace, paid) = (&context.pace, space.weight(&node.chosen));
        if node.bound.max(paid) >= lightest(frontier) {
            return None;
        }
        pace.spend(2 * self.cuts.size() + space.graph.size()).await;
        let (cuts, mut relaxation) = self.relax(space, &node)?;
        let patience = if node.is_root { 20 } else { 4 };
        relaxation.optimise(lightest(frontier) - paid, patience, pace).await;
        node.bound = node.bound.max(paid + Relaxation::proved(relaxation.bound));
        if node.bound >= lightest(frontier) {
            return None;
        }
        let mut prices = IdVec::repeat(0.0, self.cuts.count());
        for (&cut, &price) in cuts.iter().zip(relaxation.prices.iter()) {
            prices[cut] = price;
        }
        node.prices = Rc::new(prices);

        let mut guess = node.chosen.clone();
        guess.extend(relaxation.rounded());
        let (weight, mut has_changed) = (space.weight(&guess), false);
        if weight < lightest(frontier) {
            if space.works(&guess) {
                frontier.found.record(weight, Chance::CERTAIN, &guess);
            } else {
                self.learn_from(space, &guess);
                pace.spend(self.finder.work).await;
            }
            has_changed = true;
        }
        let enough = lightest(frontier) - paid;
        let before = node.allowed.count();
        for (column, &reduced) in relaxation.reduced.entries() {
            if Relaxation::proved(relaxation.bound + reduced.abs()) < enough {
            } else if reduced > 0.0 {
                node.allowed.remove(relaxation.services[column]);
            } else {
                node.chosen.insert(relaxation.services[column]);
                has_changed = true;
            }
        }

        let node_bytes = 128 + space.services() / 4 + 4 * self.cuts.count();
        if (8 * self.cuts.size()).max(self.stack.len() * node_bytes) > BYTES {
            self.abandoned = self.abandoned.min(node.bound);
        } else if has_changed || 5 * node.allowed.count() < 4 * before {
            self.stack.push(node);
        } else {
            self.split(node, &relaxation);
        }
        Some(())
    }

    /// The cuts that a node has yet to cross, unless it cannot cross one.
    fn relax(&self, space: &SearchSpace, node: &Node) -> Option<(Vec<CutIx>, Relaxation)> {
        let mut services = IdVec::<Column, ServiceIx>::default();
        let mut columns = IdVec::repeat(None, space.services());
        let (mut cuts, mut rows) = (Vec::new(), IdLists::default());
        for cut in self.cuts.keys() {
            let crossings = self.cuts.of(cut).iter().copied();
            if !crossings.clone().any(|service| node.chosen.contains(service)) {
                let mut open =
                    crossings.filter(|&service| node.allowed.contains(service)).peekable();
                open.peek()?;
                rows.push(open.map(|s| *columns[s].get_or_insert_with(|| services.add(s))));
                cuts.push(cut);
            }
        }
        let mut inherited = IdVec::clone(&node.prices);
        inherited.resize(self.cuts.count(), 0.0);
        let relaxation = Relaxation {
            columns: rows.inverted(services.len()),
            rows,
            weights: services.iter().map(|&service| space.weights[service] as f64).collect(),
            services,
            prices: cuts.iter().map(|&cut| inherited[cut]).collect(),
            reduced: IdVec::default(),
            bound: 0.0,
        };
        Some((cuts, relaxation))
    }

    /// Pushes the node without a service, then with it: the favourite of a dear and narrow cut.
    fn split(&mut self, mut node: Node, relaxation: &Relaxation) {
        let urgency = |row| {
            let columns = relaxation.rows.of(row).iter();
            let open =
                columns.filter(|&&column| node.allowed.contains(relaxation.services[column]));
            (relaxation.prices[row] + 1e-9) / open.count() as f64
        };
        let rows = relaxation.rows.keys().map(|row| (urgency(row), row));
        let (_, row) = rows.max_by(|a, b| a.0.total_cmp(&b.0)).expect("some cut is left to cross");
        let service = relaxation.services[relaxation.favourite(row)];
        node.is_root = false;
        let mut without = node.clone();
        without.allowed.remove(service);
        self.stack.push(without);
        node.chosen.insert(service);
        self.stack.push(node);
    }

    /// Learns cuts that a set which does not work misses.
    fn learn_from(&mut self, space: &SearchSpace, set: &Set) {
        let mut finder = std::mem::take(&mut self.finder);
        finder.find(space, &space.problem.everything(), set, Weight::MAX);
        assert!(finder.missed > 0, "a set that does not work misses a cut");
        for cut in finder.all() {
            self.learn(cut.iter().map(|crossing| crossing.service).collect());
        }
        self.finder = finder;
    }

    fn learn(&mut self, cut: Vec<ServiceIx>) {
        if !self.known.contains(&cut) {
            self.cuts.push(cut.iter().copied());
            self.known.insert(cut);
        }
    }
}

fn lightest(frontier: &Frontier) -> Weight {
    frontier.found.best(Weight::MAX).expect("the frontier holds a plan").weight
}
