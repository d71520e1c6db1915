//! One independent part of a problem, with all that the search knows of it.

use rustc_hash::FxHashMap;

use super::allocate::Curve;
use super::bound::Spread;
use super::branch::{Branch, Progress};
use super::cover::Cover;
use super::cuts::Cuts;
use super::frontier::{Ceiling, Table};
use super::local::{Judge, Walk};
use super::piece::Piece;
use crate::network::ServiceId;
use crate::probability::{Availability, Effort, Evaluator, Problem, Sample, Set, knob};
use crate::task::Pace;

/// Past this size, sampling scores a set faster than a circuit does.
const SCORING_CIRCUIT: usize = 60_000;

/// What all parts of a search share.
pub struct Tools {
    pub evaluator: Evaluator,
    pub pace: Pace,
    /// Nodes of branch and bound, and sets scored by local search.
    pub states: u64,
}

pub struct Part {
    piece: Piece,
    pub ceiling: Ceiling,
    /// Sets with their exact probabilities.
    pub found: Table,
    /// Sets with their rates on `sample`.
    guessed: Table,
    sample: Option<Sample>,
    cover: Cover,
    branch: Option<Box<Branch>>,
    walk: Option<Walk>,
    /// The effort that the last failed attempt at a circuit had.
    compiled_with: Option<Effort>,
}

impl Part {
    /// Starts from a small plan and the bound of the cuts. `required` is sorted.
    pub async fn new(problem: Problem, required: &[ServiceId], tools: &mut Tools) -> Self {
        let piece = Piece::new(problem, required);
        let mut ceiling = Ceiling::new(0, vec![1.0]);
        if !piece.is_certain {
            let (mut cuts, mut spread) = (Cuts::default(), Spread::default());
            cuts.find(
                &piece,
                &piece.problem.everything(),
                &piece.required,
                usize::MAX,
            );
            spread.fill(&cuts, &piece.required, piece.services());
            ceiling = Ceiling::new(
                piece.required.count_ones(..) + spread.missed(),
                spread.curve(),
            );
            tools.pace.spend(cuts.work).await;
        }
        let mut part = Self {
            cover: Cover::new(&piece, &tools.pace).await,
            piece,
            ceiling,
            found: Table::default(),
            guessed: Table::default(),
            sample: None,
            branch: None,
            walk: None,
            compiled_with: None,
        };
        part.take_cover(tools).await;
        part
    }

    pub fn services(&self) -> usize {
        self.piece.services()
    }

    pub fn required(&self) -> usize {
        self.piece.required.count_ones(..)
    }

    /// Whether sets have to be sampled to be compared.
    pub fn is_hard(&self) -> bool {
        self.piece.circuit.is_none() && !self.piece.is_certain
    }

    pub fn is_settled(&self, size: usize) -> bool {
        self.found.at(size) >= self.ceiling.at(size)
    }

    pub fn is_covered(&self) -> bool {
        self.cover.is_proved()
    }

    /// The best hope at a size: the probability, whether that is exact, and the services.
    pub fn best(&self, size: usize) -> Option<(f64, bool, impl Iterator<Item = ServiceId>)> {
        let is_exact = self.found.at(size) >= self.guessed.at(size);
        let table = if is_exact { &self.found } else { &self.guessed };
        let (probability, set) = table.best(size)?;
        Some((probability, is_exact, self.piece.problem.ids(set)))
    }

    /// The services of the best set of a size whose probability is known.
    pub fn best_found(&self, size: usize) -> impl Iterator<Item = ServiceId> {
        let best = self.found.best(size).into_iter();
        best.flat_map(|(_, set)| self.piece.problem.ids(set))
    }

    pub fn ceiling_curve(&self) -> Curve {
        Curve::new(self.ceiling.least, self.ceiling.largest(), |size| {
            self.ceiling.at(size)
        })
    }

    pub fn found_curve(&self) -> Curve {
        Curve::new(self.ceiling.least, self.found.largest(), |size| {
            self.found.at(size)
        })
    }

    pub fn hoped_curve(&self) -> Curve {
        let largest = self.found.largest().max(self.guessed.largest());
        let hope = |size| self.found.at(size).max(self.guessed.at(size));
        Curve::new(self.ceiling.least, largest, hope)
    }

    /// The trials behind its guesses, if it has any.
    pub fn trials(&self) -> Option<u64> {
        self.sample.as_ref().map(Sample::trials)
    }

    fn set_of(&mut self, ids: impl Iterator<Item = ServiceId>) -> Option<Set> {
        let services = self.piece.problem.services.iter().enumerate();
        let places: FxHashMap<ServiceId, usize> =
            services.map(|(place, s)| (s.id, place)).collect();
        let mut set = self.piece.required.clone();
        set.extend(ids.filter_map(|id| places.get(&id).copied()));
        self.piece.trim(&mut set).then_some(set)
    }

    async fn take_cover(&mut self, tools: &mut Tools) {
        if let Some(too_few) = (self.required() + self.cover.least()).checked_sub(1) {
            self.ceiling.lower(too_few, 0.0);
        }
        let plan: Vec<_> = self.cover.plan().collect();
        let Some(plan) = self.set_of(plan.into_iter()) else {
            return;
        };
        match self
            .piece
            .exactly(&plan, &mut tools.evaluator, Effort::BRIEF, &tools.pace)
            .await
        {
            Some(probability) => {
                self.found.record(probability, &plan);
                if plan.is_full() {
                    self.ceiling.cap(probability);
                }
            }
            None => self.guessed.record(0f64.next_up(), &plan),
        }
    }

    /// Searches on for the smallest plan.
    pub async fn advance_cover(&mut self, work: u64, tools: &mut Tools) {
        self.cover
            .advance(&mut tools.states, work, &tools.pace)
            .await;
        self.take_cover(tools).await;
    }

    /// Tries for a circuit of the whole part, which gives its highest probability too.
    pub async fn compile(&mut self, effort: Effort, tools: &mut Tools) {
        if !self.is_hard() || self.is_settled(self.services()) || self.compiled_with >= Some(effort)
        {
            return;
        }
        self.compiled_with = Some(effort);
        let circuits = tools.evaluator.circuits();
        self.piece.circuit = circuits
            .get(
                &self.piece.problem,
                Availability::Variable,
                effort.0,
                &tools.pace,
            )
            .await;
        let everything = self.piece.problem.everything();
        let Some(whole) = self.piece.by_circuit(&everything, std::iter::empty()) else {
            return;
        };
        if knob("LOG", 0.0) > 0.0 {
            eprintln!(
                "circuit {} services {} nodes",
                self.services(),
                self.piece.circuit_size()
            );
        }
        self.found.record(whole.max(0f64.next_up()), &everything);
        self.ceiling.cap(whole.max(0f64.next_up()));
        self.compiled_with = Some(Effort::UTMOST);
        if self.piece.circuit_size() > SCORING_CIRCUIT {
            self.piece.circuit = None;
        } else {
            self.sample = None;
            self.rescore(tools).await;
        }
    }

    /// Works towards settling a size, until the work spent reaches `until`. Sets below `floor`
    /// must be of no use, now and later.
    pub async fn prove(
        &mut self,
        size: usize,
        floor: f64,
        until: u64,
        tools: &mut Tools,
    ) -> Progress {
        let Tools {
            evaluator,
            pace,
            states,
        } = tools;
        self.branch.take_if(|branch| branch.size != size);
        let branch = self
            .branch
            .get_or_insert_with(|| Box::new(Branch::new(&self.piece, size, floor)));
        branch.beat(self.found.at(size));
        if let Some((probability, set)) = branch
            .run(&mut self.piece, evaluator, states, until, pace)
            .await
        {
            self.found.record(probability, &set);
        }
        let progress = branch.progress();
        if progress == Progress::Proved {
            let best = self.found.at(size);
            let value = if best >= floor { best } else { 0.0 };
            if size >= self.services() {
                self.ceiling.cap(value);
            } else {
                self.ceiling.lower(size, value);
            }
            self.branch = None;
        }
        progress
    }

    /// Draws new trials, in at most `bytes`, so that guesses do not come to fit the old ones.
    pub async fn resample(&mut self, trials: u64, bytes: usize, tools: &mut Tools) {
        self.sample = None;
        let seed = tools.evaluator.fresh_seed();
        self.sample =
            Some(Sample::new(&self.piece.problem, trials, bytes, seed, &tools.pace).await);
        self.rescore(tools).await;
    }

    async fn rescore(&mut self, tools: &mut Tools) {
        for set in std::mem::take(&mut self.guessed).into_sets() {
            self.judge(tools).score(&set).await;
        }
    }

    fn judge<'a>(&'a mut self, tools: &'a mut Tools) -> Judge<'a> {
        Judge {
            piece: &mut self.piece,
            table: if self.sample.is_some() {
                &mut self.guessed
            } else {
                &mut self.found
            },
            sample: self.sample.as_ref(),
            states: &mut tools.states,
            pace: &tools.pace,
        }
    }

    /// Finds good sets of many sizes, from `ample` down to `floor`, around the best plan or, if
    /// they still work, the services in `start`.
    pub async fn sweep(&mut self, start: &[ServiceId], floor: f64, ample: f64, tools: &mut Tools) {
        let plan: Vec<_> = self.cover.plan().collect();
        let start = self
            .set_of(start.iter().copied())
            .or_else(|| self.set_of(plan.into_iter()));
        if let Some(start) = start.filter(|_| !self.piece.is_certain) {
            let mut walk = Walk::new(self.services());
            walk.sweep(&mut self.judge(tools), start, floor, ample)
                .await;
            self.walk = Some(walk);
        }
    }

    /// One move of local search around `size`. False if there is nothing to gain there.
    pub async fn step(&mut self, size: usize, tools: &mut Tools) -> bool {
        let size = size.saturating_sub(1).max(self.ceiling.least);
        if (size..size + 3).all(|size| self.is_settled(size)) {
            return false;
        }
        let Some(mut walk) = self.walk.take() else {
            return false;
        };
        walk.step(&mut self.judge(tools), size).await;
        self.walk = Some(walk);
        true
    }
}
