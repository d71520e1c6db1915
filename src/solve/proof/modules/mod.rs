//! Proves parts that are mostly series and parallel, from the inside out.
//!
//! A *module* is a group of services that the rest sees as one event, so all that matters of it is
//! the best chance for each weight. [`decompose`] finds the modules, and [`tree`] works out their
//! chances. The few that are left on top share the budget by branch and bound over ranges of weight.

mod block;
mod decompose;
mod merge;
mod relax;
mod tree;

use std::ops::RangeInclusive;
use std::rc::Rc;

use decompose::decompose;
use relax::without_side_products;
use tree::{ModuleIx, Tree};

use super::{Claim, Progress};
use crate::ids::IdVec;
use crate::probability::{Availability, Chance, Circuit, Effort, ServiceIx, Set, Values, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Frontier;
use crate::solve::space::SearchSpace;

/// The most modules on top that have a choice. The search among them is exponential.
const MOST_ON_TOP: usize = 12;

/// A search that can be resumed.
pub struct Modules {
    tree: Tree,
    /// The modules on top, and a circuit with an event for each.
    top: Vec<ModuleIx>,
    circuit: Rc<Circuit>,
    values: Values,
    /// What the services of the tree are in the part.
    places: IdVec<ServiceIx, ServiceIx>,
    claim: Claim,
    /// For each module on top, the weight that it may have.
    regions: Vec<Vec<RangeInclusive<Weight>>>,
    /// The best set so far, if the tree only bounds its chance.
    hope: Option<Set>,
}

impl Modules {
    /// `None` if too much of the part is tangled.
    pub async fn new(space: &SearchSpace, context: &mut SearchContext) -> Option<Self> {
        if let Some(modules) = Self::of(space, context).await {
            return Some(modules);
        }
        let relaxed = SearchSpace::new(without_side_products(space, &context.pace).await?);
        let mut modules = Self::of(&relaxed, context).await?;
        modules.places = space.problem.places_of(&relaxed.problem);
        modules.tree.is_exact = false;
        Some(modules)
    }

    /// Whether it can settle a budget, and not just lower its ceiling.
    pub fn is_exact(&self) -> bool {
        self.tree.is_exact
    }

    async fn of(space: &SearchSpace, context: &SearchContext) -> Option<Self> {
        let (tree, top, problem) = decompose(space, &context.pace).await;
        let open = top.iter().filter(|&&module| tree.has_choice(module)).count();
        if open > MOST_ON_TOP || 3 * open > 2 * space.services() {
            return None;
        }
        let circuits = context.evaluator.circuits();
        let circuit = circuits
            .get(&problem, Availability::Variable, Effort::INSTANT.0, &context.pace)
            .await?;
        let (values, claim) = (Values::default(), Claim::default());
        let places = space.problem.services.ids().collect();
        Some(Self { tree, top, circuit, values, places, claim, regions: Vec::new(), hope: None })
    }

    pub fn begin(&mut self, claim: Claim) {
        self.regions = vec![vec![0..=claim.budget; self.top.len()]];
        (self.claim, self.hope) = (claim, None);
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
        self.tree.update(self.claim.budget, context).await;
        while context.is_before(until) {
            let Some(region) = self.regions.pop() else {
                if let Some(mut set) = self.hope.take()
                    && space.trim(&mut set)
                    && let Some(chance) = space.exactly(&set, Effort::INSTANT, context).await
                {
                    frontier.found.record(space.weight(&set), chance, &set);
                }
                return self.claim.conclude(frontier);
            };
            context.states += 1;
            context.pace.spend(30 * self.top.len() + self.circuit.size()).await;
            let Some((weights, chance)) = self.visit(&region) else {
                continue;
            };
            let picks: Vec<_> = self.top.iter().copied().zip(weights).collect();
            let Some(services) = self.tree.realise(&picks, until, context).await else {
                self.tree.update(self.claim.budget, context).await;
                self.regions.push(region);
                continue;
            };
            let mut set = space.free.clone();
            set.extend(services.into_iter().map(|service| self.places[service]));
            if self.tree.is_exact && chance.success > 1e-280 && space.trim(&mut set) {
                self.claim.raise(frontier.found.record(space.weight(&set), chance, &set));
            } else {
                // Rounding must not take a ceiling below the truth.
                self.claim.raise(chance.log_of_possible() * (1.0 - 1e-12));
                self.hope = Some(set);
            }
        }
        Progress::Open
    }

    /// Prunes a region, pushes its halves, or returns its best weights if the budget affords them.
    fn visit(&mut self, region: &[RangeInclusive<Weight>]) -> Option<(Vec<Weight>, Chance)> {
        let least = region.iter().map(|range| *range.start()).sum();
        let spare = self.claim.budget.checked_sub(least)?;
        let (mut weights, mut chances) = (Vec::new(), Vec::new());
        for (&module, range) in self.top.iter().zip(region) {
            let (weight, chance) =
                self.tree.best(module, (range.start() + spare).min(*range.end()));
            weights.push(weight);
            chances.push(chance);
        }
        let chance = self.circuit.evaluate(&chances, &mut self.values);
        if self.claim.rules_out(chance.log()) {
            return None;
        } else if weights.iter().sum::<Weight>() <= self.claim.budget {
            return Some((weights, chance));
        }

        let width = |&place: &usize| weights[place].saturating_sub(*region[place].start());
        let widest = (0..region.len()).max_by_key(width)?;
        let (start, end) = region[widest].clone().into_inner();
        let middle = self.tree.middle_weight(self.top[widest], start + 1..=weights[widest]);
        for half in [start..=middle - 1, middle..=end] {
            let mut smaller = region.to_vec();
            smaller[widest] = half;
            self.regions.push(smaller);
        }
        None
    }
}
