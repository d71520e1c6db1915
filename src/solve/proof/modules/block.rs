//! Services with the same inputs and several uncertain outputs, all of which must come.

use crate::ids::{Id, IdVec, sort_unique};
use crate::probability::{Candidate, Chance, Effort, ParameterIx, Problem, ServiceIx, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Frontier;
use crate::solve::proof::branch::Branch;
use crate::solve::proof::spread::ceiling_by_cuts;
use crate::solve::proof::{Claim, Progress};
use crate::solve::space::SearchSpace;

/// A module that is searched like a part of its own, at the budgets that are asked for.
pub struct Block {
    space: SearchSpace,
    /// What its services are in the part.
    services: IdVec<ServiceIx, ServiceIx>,
    frontier: Frontier,
    branch: Option<Branch>,
    budget: Option<Weight>,
    /// Whether some search could not be finished, so that a ceiling has to do.
    pub is_stuck: bool,
}

impl Block {
    pub fn new(part: &Problem, services: Vec<ServiceIx>) -> Self {
        let mut gives: Vec<_> = services.iter().flat_map(|&s| part.services[s].gives()).collect();
        sort_unique(&mut gives);
        let on_its_own = |&service: &ServiceIx| {
            let mut own = Candidate {
                inputs: Vec::new(),
                spare_inputs: 0,
                causes: Vec::new(),
                ..part.services[service].clone()
            };
            for given in own.outputs.iter_mut().flat_map(|output| &mut output.gives) {
                *given = ParameterIx::new(gives.partition_point(|other| other < given));
            }
            own
        };
        let space = SearchSpace::new(Problem {
            services: services.iter().map(on_its_own).collect(),
            wanted: ParameterIx::all(gives.len()).collect(),
            parameters: gives.len(),
            causes: IdVec::default(),
        });
        let frontier = Frontier::new(ceiling_by_cuts(&space).0);
        Self {
            space,
            services: services.into(),
            frontier,
            branch: None,
            budget: None,
            is_stuck: false,
        }
    }

    /// For each weight, a chance that no set exceeds: that of the best one, where that is known.
    pub async fn ceilings(&mut self, context: &mut SearchContext) -> Vec<(Weight, Chance)> {
        if self.branch.is_none() {
            self.branch = Some(Branch::new(&self.space, &context.pace).await);
            if let Some(whole) = self.space.compile(Effort::INSTANT, context).await {
                let all = self.space.problem.everything();
                let top = self.frontier.found.record(self.space.weight(&all), whole, &all);
                self.frontier.ceiling.lower(Weight::MAX, top);
            }
        }
        let chance = |weight, ceiling| match self.frontier.found.best(weight) {
            Some(best) if best.merit >= ceiling => best.detail.0,
            _ => Chance::from_log(ceiling),
        };
        let steps = self.frontier.ceiling.curve().into_iter();
        steps.map(|step| (step.weight, chance(step.weight, step.merit))).collect()
    }

    /// The best set within a budget, if that is known.
    pub fn best_set(&self, budget: Weight) -> Option<impl Iterator<Item = ServiceIx>> {
        let best = self.frontier.found.best(budget).filter(|_| self.frontier.is_settled(budget))?;
        Some(best.detail.1.members().map(|service| self.services[service]))
    }

    /// Works towards [`Self::best_set`], until the work spent reaches `until`.
    pub async fn settle(&mut self, budget: Weight, until: u64, context: &mut SearchContext) {
        let branch = self.branch.as_mut().expect("its ceilings are asked for first");
        if self.budget.replace(budget) != Some(budget) {
            let claim = Claim::covering(budget, &self.space, &self.frontier);
            branch.begin(&self.space, Claim { effort: Effort::INSTANT, ..claim });
        }
        let progress = branch.advance(&mut self.space, &mut self.frontier, until, context).await;
        self.is_stuck |= progress == Progress::Stuck;
        self.budget = self.budget.filter(|_| progress == Progress::Open);
    }
}
