//! The anytime search: turns of proof and of local search, each round longer than the last.

use super::allocate::{Allocation, Curve};
use super::branch::Progress;
use super::part::{Part, allocate};
use super::question::Question;
use super::tools::Tools;
use crate::model::Probability;
use crate::network::ServiceId;
use crate::probability::{Effort, Estimate, Evaluation};

/// Unless all ties are to be broken, the work that a proved answer may spend on becoming more probable.
const TIE_BREAK_WORK: u64 = 3_000_000;
const FIRST_ROUND: u64 = 2_000_000;
const LONGEST_ROUND: u64 = 128_000_000;
/// The most that all parts' samples may take.
const SAMPLE_BYTES: usize = 96 << 20;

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

enum Proof {
    Open,
    Finished,
    OutOfReach,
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
            goal: if is_zero {
                f64::MIN
            } else {
                libm::log(question.target.threshold())
            },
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
            let is_hard = self.parts.iter().any(Part::is_hard) && self.goal > f64::MIN;
            let (proof_work, walk_work) = if is_hard {
                (work / 8, work)
            } else {
                (2 * work, work / 4)
            };
            match self
                .prove(
                    proof_work,
                    if round < 5 {
                        Effort::INSTANT
                    } else {
                        Effort(Effort::BRIEF.0 / 2)
                    },
                )
                .await
            {
                Proof::Open => {}
                Proof::Finished => {
                    self.sharpen(Effort::UTMOST).await;
                    if self.known.best.is_some() {
                        break;
                    }
                    self.deadline = None;
                }
                Proof::OutOfReach => return self.fall_short().await,
            }
            if self.goal == f64::MIN {
                let plans = self
                    .question
                    .completed(self.parts.iter().flat_map(Part::plan));
                if plans.len() < self.best_size() {
                    self.confirm(plans, Effort(work)).await;
                }
            } else {
                if round == 0 {
                    self.explore(if is_hard { hint } else { &[] }, work).await;
                } else {
                    self.walk(walk_work).await;
                    let (trials, bytes) = self.sample_size(work);
                    for part in &mut self.parts {
                        part.refresh(trials, bytes, &mut self.tools).await;
                    }
                }
                self.adopt_hopes(Effort(work / 2)).await;
                if round % 4 == 3 {
                    self.sharpen(Effort(work / 4)).await;
                }
            }
            if self.known.best.is_none() && self.try_everything(Effort(4 * work)).await {
                return self.fall_short().await;
            }
            self.publish();
            work = (2 * work).min(LONGEST_ROUND);
        }
        self.publish();
        self.known.clone()
    }

    /// Splits the problem into parts. False if it cannot succeed as the target asks.
    async fn prepare(&mut self) -> bool {
        let Question {
            problem,
            required,
            target,
            ..
        } = self.question;
        let problem = if *target == Probability::ONE {
            problem.clone().at_worst()
        } else {
            problem.clone()
        };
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
        self.known
            .best
            .as_ref()
            .map_or(usize::MAX, |(set, _)| set.len())
    }

    /// Lowers the ceilings where they promise most, until they promise only what has been found.
    async fn prove(&mut self, work: u64, compile_effort: Effort) -> Proof {
        let pace = self.tools.pace.clone();
        let mut until = pace.spent() + work;
        for part in self.parts.iter_mut().filter(|part| !part.is_covered()) {
            part.advance_cover(work / 2, &mut self.tools).await;
        }
        let mut is_compiled = false;
        loop {
            let Some(sizes) = self.allocate(Part::ceiling_curve).await.smallest(self.goal) else {
                return Proof::OutOfReach;
            };
            self.known.lower_bound = self.idle + sizes.iter().sum::<usize>();
            self.adopt_found().await;
            if self.known.lower_bound >= self.best_size() && self.deadline.is_none() {
                self.known.lower_bound = self.best_size();
                let all = self.question.breaks_all_ties;
                self.deadline = Some(if all {
                    u64::MAX
                } else {
                    pace.spent() + TIE_BREAK_WORK
                });
                self.publish();
            }
            let is_open = |(part, &size): (&Part, &usize)| !part.is_settled(size);
            if let Some(deadline) = self.deadline {
                if pace.spent() >= deadline || !self.parts.iter().zip(&sizes).any(is_open) {
                    return Proof::Finished;
                }
                until = deadline;
            } else if pace.spent() >= until || self.goal == f64::MIN {
                return Proof::Open;
            }
            if !std::mem::replace(&mut is_compiled, true) {
                let before = pace.spent();
                for part in &mut self.parts {
                    part.compile(compile_effort, &mut self.tools).await;
                }
                until = until.saturating_add(pace.spent() - before);
                continue;
            }

            let headroom = self.headroom();
            let mut moved = false;
            for (part, size) in self.parts.iter_mut().zip(sizes) {
                if !part.is_settled(size) && pace.spent() < until {
                    // Below this, the others could not make up for it even at their best.
                    let floor = part.ceiling.top() * libm::exp(-headroom) * (1.0 - 1e-9);
                    moved |=
                        part.prove(size, floor, until, &mut self.tools).await != Progress::Stuck;
                }
            }
            if !moved && pace.spent() < until {
                return if self.deadline.is_some() {
                    Proof::Finished
                } else {
                    Proof::Open
                };
            }
        }
    }

    /// Takes the best combination of the sets whose probabilities are known.
    async fn adopt_found(&mut self) {
        let Some(sizes) = self.allocate(Part::found_curve).await.smallest(self.goal) else {
            return;
        };
        let parts = || self.parts.iter().zip(sizes.iter().copied());
        let set = self
            .question
            .completed(parts().flat_map(|(part, size)| part.best_found(size)));
        let product: f64 = parts().map(|(part, size)| part.found.at(size)).product();
        // The logarithms reached the goal, so the product can miss it only by rounding.
        let estimate = self
            .question
            .exactly(&set, product.max(self.question.target.threshold()));
        self.offer(set, estimate);
    }

    /// Tries to confirm combinations that include sampled sets, from the boldest to the safest.
    async fn adopt_hopes(&mut self, effort: Effort) {
        let trials = self
            .parts
            .iter()
            .filter_map(Part::trials)
            .min()
            .unwrap_or(u64::MAX);
        let target = self.question.target.get();
        let error = ((1.0 - target) / target.max(1e-9) / trials as f64).sqrt();
        let hopes = self.allocate(Part::hoped_curve).await;
        let mut tried = Vec::new();
        for margin in [-1.0, 0.0, 1.0, 2.0, 4.0, 8.0] {
            let Some(sizes) = hopes
                .smallest(self.goal + margin * error)
                .filter(|sizes| *sizes != tried)
            else {
                continue;
            };
            let parts = self.parts.iter().zip(&sizes);
            let set = self
                .question
                .completed(parts.flat_map(|(part, &size)| part.best_hoped(size)));
            if set.len() >= self.best_size() {
                break;
            }
            if self.confirm(set, effort).await {
                return;
            }
            tried = sizes;
        }
    }

    async fn confirm(&mut self, set: Vec<ServiceId>, effort: Effort) -> bool {
        let problem = self.question.only(&set);
        let Tools {
            evaluator, pace, ..
        } = &mut self.tools;
        let estimate = evaluator
            .confirm(problem, self.question.target, effort, pace)
            .await;
        estimate
            .inspect(|&estimate| self.offer(set, estimate))
            .is_some()
    }

    /// Replaces a sampled probability of the best set by the exact one, if `effort` is enough.
    async fn sharpen(&mut self, effort: Effort) {
        let Some((set, _)) = self.known.best.as_ref().filter(|best| !best.1.exact) else {
            return;
        };
        let mut evaluation = Evaluation::new(self.question.only(set));
        let exact = self
            .tools
            .evaluator
            .compute(&mut evaluation, effort, &self.tools.pace)
            .await;
        if let Some(exact) = exact {
            let best = self.known.best.take().map(|(set, _)| (set, exact));
            // One interval in a thousand is wrong, and this is where that would show.
            self.known.best = best.filter(|_| self.question.target.is_met_by(exact.probability));
        }
    }

    /// With no answer yet, evaluates all services together. True if they fall short.
    async fn try_everything(&mut self, effort: Effort) -> bool {
        let problem = &self.question.problem;
        let mut evaluation = Evaluation::new(problem.clone());
        let estimate = self
            .tools
            .evaluator
            .estimate(&mut evaluation, effort, &self.tools.pace)
            .await;
        let [low, high] = estimate
            .interval
            .map(|end| self.question.target.is_met_by(end));
        if low {
            self.offer(
                self.question
                    .completed(problem.services.iter().map(|s| s.id)),
                estimate,
            );
        } else if !high {
            self.known.shortfall = Some(estimate);
        }
        !high
    }

    /// Finds out what all services reach, now that it is known not to be enough.
    async fn fall_short(&mut self) -> Knowledge {
        self.known.best = None;
        let mut evaluation = Evaluation::new(self.question.problem.clone());
        for effort in [Effort::INSTANT, Effort(4 * Effort::BRIEF.0)] {
            let mut estimate = self
                .tools
                .evaluator
                .estimate(&mut evaluation, effort, &self.tools.pace)
                .await;
            let below = self.question.target.threshold().next_down();
            estimate.probability = estimate.probability.min(below);
            estimate.interval = estimate.interval.map(|end| end.min(below));
            self.known.shortfall = Some(estimate);
            self.publish();
            if estimate.exact {
                break;
            }
        }
        self.known.clone()
    }

    /// The trials and the bytes for each part's sample.
    fn sample_size(&self, work: u64) -> (u64, usize) {
        // Failures are what tells sets apart, and near 1 they are rare.
        let rarity = (0.25 / (1.0 - self.question.target.get())).clamp(1.0, 8.0);
        let hard = self.parts.iter().filter(|part| part.is_hard());
        (
            ((work as f64).sqrt() * rarity * 2.0) as u64,
            SAMPLE_BYTES / hard.count().max(1),
        )
    }

    /// The logarithm of how far the parts' ceilings leave the target behind.
    fn headroom(&self) -> f64 {
        self.parts
            .iter()
            .map(|part| libm::log(part.ceiling.top()))
            .sum::<f64>()
            - self.goal
    }

    async fn explore(&mut self, hint: &[ServiceId], work: u64) {
        self.was_steered = !hint.is_empty();
        let (headroom, (trials, bytes)) = (self.headroom(), self.sample_size(work));
        for part in self
            .parts
            .iter_mut()
            .filter(|part| part.is_worth_exploring())
        {
            // A part may take up all of the headroom, but is likely to get only some.
            let range = [1.0, 0.7].map(|share| part.ceiling.top() * libm::exp(-share * headroom));
            part.explore(hint, range, trials, bytes, &mut self.tools)
                .await;
        }
    }

    async fn walk(&mut self, work: u64) {
        let pace = self.tools.pace.clone();
        let until = pace.spent() + work;
        while pace.spent() < until {
            let Some(sizes) = self.allocate(Part::hoped_curve).await.smallest(self.goal) else {
                return;
            };
            let mut moved = false;
            for (part, size) in self.parts.iter_mut().zip(sizes) {
                moved |= part.step(size, &mut self.tools).await;
            }
            if !moved {
                return;
            }
        }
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
