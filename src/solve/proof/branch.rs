//! Branch and bound for the likeliest set within a budget.

use super::cuts::Cuts;
use super::dominance::{Betters, all_betters};
use super::spread::{Share, Spread};
use super::{Claim, Progress};
use crate::probability::{Chance, LogChance, ServiceIx, Set, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Frontier;
use crate::solve::space::SearchSpace;
use crate::task::Pace;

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

/// What the circuit says of some allowed services. A node that chooses one shares its parent's.
struct Weighing {
    allowed: Set,
    all: Chance,
    /// What they would lose without each.
    losses: Vec<(ServiceIx, f64)>,
}

/// A search that can be resumed.
pub struct Branch {
    claim: Claim,
    stack: Vec<Node>,
    skipped: bool,
    betters: Betters,
    worses: Betters,
    cuts: Cuts,
    spread: Spread,
    in_open_cut: Set,
    weighing: Option<Weighing>,
    /// The undecided service that the last node could least do without.
    heaviest: Option<ServiceIx>,
    work: usize,
}

impl Branch {
    pub async fn new(space: &SearchSpace, pace: &Pace) -> Self {
        let betters = all_betters(space, pace).await;
        Self {
            claim: Claim::default(),
            stack: Vec::new(),
            skipped: false,
            worses: betters.inverted(space.services()),
            betters,
            cuts: Cuts::default(),
            spread: Spread::default(),
            in_open_cut: Set::default(),
            weighing: None,
            heaviest: None,
            work: 0,
        }
    }

    pub fn begin(&mut self, space: &SearchSpace, claim: Claim) {
        self.stack = vec![Node { chosen: space.free.clone(), allowed: space.problem.everything() }];
        (self.claim, self.skipped) = (claim, false);
    }

    /// Searches until the work spent reaches `until`.
    pub async fn advance(
        &mut self,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        until: u64,
        context: &mut SearchContext,
    ) -> Progress {
        self.claim.raise(frontier.found.at(self.claim.budget));
        while !self.claim.rules_out(frontier.ceiling.at(self.claim.budget)) {
            if !context.is_before(until) {
                return Progress::Open;
            }
            let Some(node) = self.stack.pop() else {
                if self.skipped {
                    return Progress::Stuck;
                }
                break;
            };
            context.states += 1;
            let leaf = self.visit(space, node);
            context.pace.spend(60 + std::mem::take(&mut self.work)).await;
            let Some(set) = leaf else { continue };
            match space.exactly(&set, self.claim.effort, context).await {
                Some(chance) => {
                    self.claim.raise(frontier.found.record(space.weight(&set), chance, &set));
                }
                None => self.skipped = true,
            }
        }
        self.claim.conclude(frontier)
    }

    /// Prunes a node, pushes what is left of it, or returns the one set in it that matters.
    fn visit(&mut self, space: &mut SearchSpace, mut node: Node) -> Option<Set> {
        let room = self.room_left(space, &node)?;
        if room < space.usual_weight || !space.has_equal_weights {
            let undecided = node.allowed.difference(&node.chosen);
            let affordable: Vec<_> = undecided.filter(|&s| space.weights[s] <= room).collect();
            node.allowed.intersect_with(&node.chosen);
            node.allowed.extend(affordable);
        }
        self.work += space.graph.size();
        // A set with a useless service is no better than a lighter one.
        if !space.trim(&mut node.allowed) || !node.chosen.is_subset(&node.allowed) {
            return None;
        }
        let is_leaf = space.weight(&node.allowed) <= self.claim.budget;
        let has_circuit = (1..=BOUNDING_CIRCUIT).contains(&space.circuit_size());
        if is_leaf && (has_circuit || space.is_certain) {
            return Some(node.allowed);
        }
        self.heaviest = None;
        if has_circuit {
            self.work += 3 * space.circuit_size();
            self.choose_the_indispensable(space, &mut node)?;
        }

        let room = self.room_left(space, &node)?;
        let bound = self.bound(space, &node, room, has_circuit)?;
        if space.is_certain && self.cuts.list.is_empty() {
            return Some(node.chosen);
        } else if is_leaf {
            return Some(node.allowed);
        }
        if self.narrow(space, &mut node, bound) || room == 0 {
            self.stack.push(node);
        } else {
            self.split(space, node);
        }
        None
    }

    /// The bound from the cuts, unless it rules the node out.
    fn bound(
        &mut self,
        space: &mut SearchSpace,
        node: &Node,
        room: Weight,
        has_circuit: bool,
    ) -> Option<LogChance> {
        let enough = self.cuts.find(space, &node.allowed, &node.chosen, room);
        self.work += self.cuts.work;
        if !enough {
            return None;
        }
        self.spread.fill(space, &self.cuts, &node.chosen, room);
        self.work += self.spread.work;
        let mut bound = self.spread.open + self.spread.closed;
        if has_circuit && !self.claim.rules_out(bound) {
            // Success needs every open cut crossed, and needs to happen at least when those cuts
            // cannot fail. The two depend on different events, so their chances multiply.
            let shares = self.spread.shares.iter();
            let granted = shares.flat_map(|share| self.cuts.events(&self.cuts.list[share.cut]));
            let rest = space.by_circuit(&node.allowed, granted.copied())?;
            bound = self.spread.open + rest.log_of_possible();
            self.work += space.circuit_size();
        }
        (!self.claim.rules_out(bound)).then_some(bound)
    }

    /// How much more weight a node may choose, unless it has too much.
    fn room_left(&self, space: &SearchSpace, node: &Node) -> Option<Weight> {
        self.claim.budget.checked_sub(space.weight(&node.chosen))
    }

    /// Chooses each service without which all the allowed ones fall below the floor.
    /// `None` if they do so anyway.
    fn choose_the_indispensable(&mut self, space: &mut SearchSpace, node: &mut Node) -> Option<()> {
        if self.weighing.as_ref().is_none_or(|last| last.allowed != node.allowed) {
            let all = space.by_circuit(&node.allowed, std::iter::empty())?;
            if self.claim.rules_out(all.log()) {
                return None;
            }
            let loss = space.losses()?;
            let losses = node.allowed.members().map(|service| (service, loss(service))).collect();
            self.weighing = Some(Weighing { allowed: node.allowed.clone(), all, losses });
        }
        let Weighing { all, losses, .. } =
            self.weighing.as_ref().filter(|last| !self.claim.rules_out(last.all.log()))?;
        // The slack is for the rounding of a difference.
        let margin = all.success * -libm::expm1(self.claim.floor - all.log_of_possible());
        let margin = margin * (1.0 + 1e-9) + 1e-12 * all.success.min(all.failure) + 1e-300;
        let mut heaviest = 0.0;
        for &(service, loss) in losses {
            if loss > margin {
                choose(&self.betters, &mut node.chosen, service);
            } else if loss > heaviest && !node.chosen.contains(service) {
                (heaviest, self.heaviest) = (loss, Some(service));
            }
        }
        node.chosen.is_subset(&node.allowed).then_some(())
    }

    /// Rules out each service that would bring the bound below the floor. True if any was.
    fn narrow(&mut self, space: &SearchSpace, node: &mut Node, bound: LogChance) -> bool {
        let before = node.allowed.count();
        // A loss beyond any float means that the budget cannot afford the service at all.
        let spoils = |loss: f64| loss > 1e100 || self.claim.rules_out(bound - loss);
        self.in_open_cut.clone_from(&node.chosen);
        for share in &self.spread.shares {
            self.in_open_cut.extend(self.spread.candidates(share).iter().map(|one| one.service));
            for (service, loss) in self.spread.losses(space, share) {
                if spoils(loss) {
                    forbid(&self.worses, &mut node.allowed, service);
                }
            }
        }
        self.work += self.spread.work;
        for outsider in self.in_open_cut.outsiders() {
            if spoils(self.spread.loss_by_outsider(space.weights[outsider])) {
                node.allowed.remove(outsider);
            }
        }
        node.allowed.count() < before
    }

    /// Pushes the node without one undecided service, then with it.
    fn split(&mut self, space: &SearchSpace, mut node: Node) {
        if self.stack.len() * (128 + space.services() / 4) > STACK_BYTES {
            self.skipped = true;
            return;
        }
        // First a plan, through the narrowest cut; then the backups that matter most.
        let urgency = |share: &&Share| (!share.is_missed, self.spread.candidates(share).len());
        let narrowest = self.spread.shares.iter().min_by_key(urgency);
        let heaviest = self.heaviest.filter(|&s| self.cuts.missed == 0 && !node.chosen.contains(s));
        let service = heaviest
            .or_else(|| narrowest.map(|share| self.spread.candidates(share)[0].service))
            .or_else(|| node.allowed.difference(&node.chosen).next())
            .expect("a node that is no leaf has a service left to decide");
        let mut without = node.clone();
        forbid(&self.worses, &mut without.allowed, service);
        self.stack.push(without);
        choose(&self.betters, &mut node.chosen, service);
        self.stack.push(node);
    }
}

fn choose(betters: &Betters, chosen: &mut Set, service: ServiceIx) {
    chosen.insert(service);
    chosen.extend(betters.of(service).iter().copied());
}

fn forbid(worses: &Betters, allowed: &mut Set, service: ServiceIx) {
    allowed.remove(service);
    worses.of(service).iter().for_each(|&worse| allowed.remove(worse));
}
