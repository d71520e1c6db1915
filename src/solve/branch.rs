//! Branch and bound for the likeliest set of at most a given size.

use super::bound::{Share, Spread};
use super::cuts::Cuts;
use super::dominance::betters;
use super::piece::Piece;
use super::tools::Tools;
use crate::lists::Lists;
use crate::probability::{Effort, Set};

/// A set must beat the best by more than rounding can, or ties would all be explored.
const BETTER: f64 = 1.0 + 8.0 * f64::EPSILON;
/// The most that the open nodes may take.
const STACK_BYTES: usize = 32 << 20;
/// Past this size a circuit costs more than it prunes.
const BOUNDING_CIRCUIT: usize = 20_000;

/// The sets that hold all of `chosen` and nothing outside `allowed`.
#[derive(Clone)]
struct Node {
    chosen: Set,
    allowed: Set,
}

/// How far a [`Branch`] has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// There is more to search.
    Open,
    /// No set of the size reaches the floor, other than those it has returned.
    Proved,
    /// All is searched that can be, but some set was too costly to evaluate exactly.
    Stuck,
}

/// A search that can be resumed.
pub struct Branch {
    pub size: usize,
    /// The least probability that is of interest.
    floor: f64,
    stack: Vec<Node>,
    skipped: bool,
    betters: Lists,
    worses: Lists,
    cuts: Cuts,
    spread: Spread,
    in_open_cut: Set,
    /// The undecided service that the last node could least do without.
    heaviest: Option<u32>,
}

impl Branch {
    pub fn new(piece: &Piece, size: usize, floor: f64) -> Self {
        let betters = betters(&piece.problem, &piece.graph, &piece.required);
        let root = Node { chosen: piece.required.clone(), allowed: piece.problem.everything() };
        Self {
            size,
            floor: floor.max(0f64.next_up()),
            stack: vec![root],
            skipped: false,
            worses: betters.inverted(piece.services()),
            betters,
            cuts: Cuts::default(),
            spread: Spread::default(),
            in_open_cut: Set::with_capacity(piece.services()),
            heaviest: None,
        }
    }

    /// From now on, looks only for sets that are likelier than this.
    pub fn beat(&mut self, probability: f64) {
        self.floor = self.floor.max((probability * BETTER).next_up());
    }

    pub fn progress(&self) -> Progress {
        if self.floor > 1.0 || self.stack.is_empty() && !self.skipped {
            Progress::Proved
        } else if self.stack.is_empty() {
            Progress::Stuck
        } else {
            Progress::Open
        }
    }

    /// Searches until the work spent reaches `until`, and returns the best new set, if any.
    pub async fn run(
        &mut self,
        piece: &mut Piece,
        until: u64,
        tools: &mut Tools,
    ) -> Option<(f64, Set)> {
        let mut best = None;
        while self.floor <= 1.0 && tools.pace.spent() < until {
            let Some(node) = self.stack.pop() else { break };
            tools.states += 1;
            let mut work = 60;
            let leaf = self.visit(piece, node, &mut work);
            tools.pace.spend(work).await;
            let Some(set) = leaf else { continue };
            match piece.exactly(&set, Effort::BRIEF, tools).await {
                Some(probability) if probability >= self.floor => {
                    self.beat(probability);
                    best = Some((probability, set));
                }
                Some(_) => {}
                None => self.skipped = true,
            }
        }
        best
    }

    /// Prunes a node, pushes what is left of it, or returns the one set in it that matters.
    fn visit(&mut self, piece: &mut Piece, mut node: Node, work: &mut usize) -> Option<Set> {
        if self.spare(&node)? == 0 {
            node.allowed.clone_from(&node.chosen);
        }
        *work += piece.graph.size();
        // A set with a useless service is no better than a smaller one.
        if !piece.trim(&mut node.allowed) || !node.chosen.is_subset(&node.allowed) {
            return None;
        }
        let is_leaf = node.allowed.count_ones(..) <= self.size;
        let has_circuit = (1..=BOUNDING_CIRCUIT).contains(&piece.circuit_size());
        if is_leaf && (has_circuit || piece.is_certain) {
            return Some(node.allowed);
        }
        self.heaviest = None;
        if has_circuit {
            *work += 3 * piece.circuit_size();
            self.choose_the_indispensable(piece, &mut node)?;
        }

        let spare = self.spare(&node)?;
        let enough = self.cuts.find(piece, &node.allowed, &node.chosen, spare);
        *work += self.cuts.work;
        if !enough {
            return None;
        }
        if piece.is_certain && self.cuts.list.is_empty() {
            return Some(node.chosen);
        }
        self.spread.fill(&self.cuts, &node.chosen, spare);
        let mut bound = self.spread.open * self.spread.closed;
        if has_circuit && !self.is_hopeless(bound) {
            // Success needs every open cut crossed, and needs to happen at least when those cuts
            // cannot fail. The two depend on different events, so their chances multiply.
            let shares = self.spread.shares.iter();
            let granted = shares.flat_map(|share| self.cuts.events(&self.cuts.list[share.cut]));
            bound = self.spread.open * piece.by_circuit(&node.allowed, granted.copied())?;
            *work += piece.circuit_size();
        }
        if self.is_hopeless(bound) {
            return None;
        }
        if is_leaf {
            return Some(node.allowed);
        }
        if self.narrow(&mut node, bound) || spare == 0 {
            self.stack.push(node);
        } else {
            self.split(node);
        }
        None
    }

    /// How many more services a node may choose, unless it has too many.
    fn spare(&self, node: &Node) -> Option<usize> {
        self.size.checked_sub(node.chosen.count_ones(..))
    }

    /// Chooses each service without which all the allowed ones fall below the floor.
    /// `None` if they do so anyway.
    fn choose_the_indispensable(&mut self, piece: &mut Piece, node: &mut Node) -> Option<()> {
        let all = piece.by_circuit(&node.allowed, std::iter::empty())?;
        if self.is_hopeless(all) {
            return None;
        }

        let mut heaviest = 0.0;
        for (service, loss) in piece.losses().enumerate() {
            // The slack is for the rounding of a difference.
            if all * (1.0 + 1e-12) - loss < self.floor
                && node.allowed.contains(service)
                && all > 1e-300
            {
                self.choose(node, service as u32);
            } else if loss > heaviest && !node.chosen.contains(service) {
                (heaviest, self.heaviest) = (loss, Some(service as u32));
            }
        }
        node.chosen.is_subset(&node.allowed).then_some(())
    }

    fn choose(&self, node: &mut Node, service: u32) {
        node.chosen.insert(service as usize);
        node.chosen.extend(self.betters.of(service).iter().map(|&better| better as usize));
    }

    fn is_hopeless(&self, bound: f64) -> bool {
        bound.max(0f64.next_up()) < self.floor
    }

    /// Rules out each service that would bring the bound below the floor. True if any was.
    fn narrow(&mut self, node: &mut Node, bound: f64) -> bool {
        let before = node.allowed.count_ones(..);
        let spoils =
            |left: f64| left == 0.0 || bound * left * BETTER < self.floor && bound > 1e-300;
        self.in_open_cut.clone_from(&node.chosen);
        for share in &self.spread.shares {
            for (place, &candidate) in self.spread.candidates(share).iter().enumerate() {
                self.in_open_cut.insert(candidate.service as usize);
                if place >= share.taken && spoils(self.spread.left_after(share, candidate)) {
                    self.forbid(node, candidate.service);
                }
            }
        }
        if spoils(self.spread.left_after_outsider()) {
            node.allowed.intersect_with(&self.in_open_cut);
        }
        node.allowed.count_ones(..) < before
    }

    fn forbid(&self, node: &mut Node, service: u32) {
        node.allowed.remove(service as usize);
        for &worse in self.worses.of(service) {
            node.allowed.remove(worse as usize);
        }
    }

    /// Pushes the node without one undecided service, then with it.
    fn split(&mut self, mut node: Node) {
        if self.stack.len() * (128 + node.allowed.len() / 4) > STACK_BYTES {
            self.skipped = true;
            return;
        }
        // First a plan, through the narrowest cut; then the backups that matter most.
        let urgency = |share: &&Share| (!share.is_missed, self.spread.candidates(share).len());
        let narrowest = self.spread.shares.iter().min_by_key(urgency);
        let heaviest = (self.heaviest)
            .filter(|&s| self.spread.missed() == 0 && !node.chosen.contains(s as usize));
        let Some(service) = heaviest
            .or_else(|| narrowest.map(|share| self.spread.candidates(share)[0].service))
            .or_else(|| node.allowed.difference(&node.chosen).next().map(|s| s as u32))
        else {
            return;
        };
        let mut without = node.clone();
        self.forbid(&mut without, service);
        self.stack.push(without);
        self.choose(&mut node, service);
        self.stack.push(node);
    }
}
