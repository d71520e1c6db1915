//! The anytime search: turns of proof and of local search, each round longer than the last.

mod guesses;
mod proof;
mod shortfall;

use proof::Proof;

use super::allocate::{Allocation, Curve};
use super::part::{Part, allocate};
use super::question::Question;
use super::tools::Tools;
use crate::model::Probability;
use crate::network::ServiceId;
use crate::probability::{Effort, Estimate};

/// From this size on, local search is slow to give its first set, so all services come first.
const HUGE_PART: usize = 4000;
const FIRST_ROUND: u64 = 2_000_000;
const LONGEST_ROUND: u64 = 128_000_000;

/// What the search knows so far.
#[derive(Clone, Default)]
pub struct Knowledge {
    /// The best set known to meet the target, required services included.
    pub best: Option<(Vec<ServiceId>, Estimate)>,
    pub lower_bound: usize,
    /// What all services reach, once that is known to fall short.
    pub shortfall: Option<Estimate>,
    pub states: u64,
}

pub struct Search<'a> {
    question: &'a Question,
    tools: Tools,
    report: &'a dyn Fn(&Knowledge),
    parts: Vec<Part>,
    /// Required services that lie in no part.
    idle: usize,
    /// The logarithm of the least probability that meets the target.
    goal: f64,
    known: Knowledge,
    /// When ties must be settled by, once the size is proved.
    deadline: Option<u64>,
    /// Whether an earlier answer steered it, so that another run might break ties differently.
    pub was_steered: bool,
}

impl<'a> Search<'a> {
    pub fn new(question: &'a Question, tools: Tools, report: &'a dyn Fn(&Knowledge)) -> Self {
        let is_zero = question.target == Probability::ZERO;
        Self {
            question,
            tools,
            report,
            parts: Vec::new(),
            idle: 0,
            goal: if is_zero { f64::MIN } else { libm::log(question.target.threshold()) },
            known: Knowledge::default(),
            deadline: None,
            was_steered: false,
        }
    }

    /// Searches until all is proved, which may be never. `hint` is an answer to a similar question.
    pub async fn run(&mut self, hint: &[ServiceId]) -> Knowledge {
        if !self.prepare().await {
            return self.fall_short().await;
        }
        let mut work = FIRST_ROUND;
        for round in 0u64.. {
            let effort = if round < 5 { Effort::INSTANT } else { Effort(Effort::BRIEF.0 / 2) };
            for part in &mut self.parts {
                part.compile(effort, &mut self.tools).await;
            }
            // Without a circuit a proof is unlikely, and good sets are hard to find.
            let is_hard = self.parts.iter().any(Part::is_hard) && !self.takes_any_plan();
            let (proof_work, walk_work) =
                if is_hard { (work / 8, work) } else { (2 * work, work / 4) };
            match self.prove(proof_work).await {
                Proof::Finished => break,
                Proof::OutOfReach => return self.fall_short().await,
                Proof::Open => {}
            }

            if round == 0
                && self.parts.iter().any(|part| part.is_hard() && part.services() > HUGE_PART)
            {
                if self.try_everything(Effort(work)).await {
                    return self.fall_short().await;
                }
                self.publish();
            }
            if self.takes_any_plan() {
                self.adopt_plans(Effort(work)).await;
            } else {
                if round == 0 {
                    self.explore(if is_hard { hint } else { &[] }, work).await;
                } else {
                    self.walk(walk_work).await;
                    self.refresh(work).await;
                }
                self.adopt_hopes(Effort(work / 2)).await;
                if round % 4 == 3 {
                    self.sharpen(Effort(work / 4)).await;
                }
            }
            if self.try_everything(Effort(4 * work)).await {
                return self.fall_short().await;
            }
            self.publish();
            work = (2 * work).min(LONGEST_ROUND);
        }
        self.known.states = self.tools.states;
        self.known.clone()
    }

    fn takes_any_plan(&self) -> bool {
        self.question.target == Probability::ZERO
    }

    /// Splits the problem into parts. False if it cannot succeed as the target asks.
    async fn prepare(&mut self) -> bool {
        let Question { problem, required, target, .. } = self.question;
        let problem =
            if *target == Probability::ONE { problem.clone().at_worst() } else { problem.clone() };
        let Some(parts) = Part::all(problem, required, &mut self.tools).await else {
            return false;
        };
        self.parts = parts;
        self.idle =
            self.question.required.len() - self.parts.iter().map(Part::required).sum::<usize>();
        true
    }

    fn publish(&mut self) {
        self.known.states = self.tools.states;
        (self.report)(&self.known);
    }

    async fn allocate(&self, curve: fn(&Part) -> Curve) -> Allocation {
        allocate(&self.parts, curve, &self.tools.pace).await
    }

    fn best_size(&self) -> usize {
        self.known.best.as_ref().map_or(usize::MAX, |(set, _)| set.len())
    }

    /// The logarithm of how far the parts' ceilings leave the target behind.
    fn headroom(&self) -> f64 {
        self.parts.iter().map(|part| libm::log(part.ceiling.top())).sum::<f64>() - self.goal
    }

    fn offer(&mut self, set: Vec<ServiceId>, estimate: Estimate) {
        let is_better = self.known.best.as_ref().is_none_or(|(best, known)| {
            set.len() < best.len()
                || set.len() == best.len() && estimate.interval[0] > known.interval[0]
        });
        if is_better {
            self.known.best = Some((set, estimate));
        }
    }
}
