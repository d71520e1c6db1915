//! One independent part of a problem, with all that the search knows of it.

use super::allocate::{Allocation, Curve};
use super::bound::Spread;
use super::branch::{Branch, Progress};
use super::cover::Cover;
use super::cuts::Cuts;
use super::explorer::Explorer;
use super::frontier::{Ceiling, Table};
use super::piece::Piece;
use super::tools::Tools;
use crate::network::ServiceId;
use crate::probability::{Availability, Effort, Member, Problem, Set};
use crate::rank::ranked;
use crate::task::Pace;

/// Past this size, sampling scores a set faster than a circuit does.
const SCORING_CIRCUIT: usize = 60_000;

pub struct Part {
    piece: Piece,
    pub ceiling: Ceiling,
    /// Sets with their exact probabilities.
    pub found: Table,
    cover: Cover,
    branch: Option<Box<Branch>>,
    explorer: Option<Box<Explorer>>,
    /// The effort that the last failed attempt at a circuit had.
    compiled_with: Option<Effort>,
}

impl Part {
    /// The parts of a problem, unless it cannot succeed. `required` is sorted.
    pub async fn all(
        mut problem: Problem,
        required: &[ServiceId],
        tools: &mut Tools,
    ) -> Option<Vec<Self>> {
        // Where services tie, the earlier is taken.
        problem.services = ranked(problem.services, Member::reliability);
        let (mut parts, mut lone, mut product) = (Vec::new(), Problem::default(), 1.0);
        for mut part in problem.into_parts()? {
            if let Some(reliability) = part.lone_reliability() {
                product *= reliability;
                lone.services.extend(
                    part.services.pop().map(|service| Member { outputs: Vec::new(), ..service }),
                );
            } else {
                parts.push(Self::new(part, required, tools).await);
            }
        }
        parts.push(Self::unavoidable(Piece::new(lone, required), product));
        Some(parts)
    }

    /// Services that every set needs, as one part. It is settled from the start, so it has no links.
    fn unavoidable(piece: Piece, probability: f64) -> Self {
        let probability = probability.max(0f64.next_up());
        let (ceiling, cover) =
            (Ceiling::new(piece.services(), vec![probability]), Cover::all_of(&piece));
        let mut part = Self::with(piece, ceiling, cover);
        part.found.record(probability, &part.piece.problem.everything());
        part
    }

    /// Starts from a small plan and the bound of the cuts.
    async fn new(problem: Problem, required: &[ServiceId], tools: &mut Tools) -> Self {
        let piece = Piece::new(problem, required);
        let mut ceiling = Ceiling::new(0, vec![1.0]);
        if !piece.is_certain {
            let (mut cuts, mut spread) = (Cuts::default(), Spread::default());
            cuts.find(&piece, &piece.problem.everything(), &piece.required, usize::MAX);
            spread.fill(&cuts, &piece.required, piece.services());
            ceiling = Ceiling::new(piece.required.count_ones(..) + spread.missed(), spread.curve());
            tools.pace.spend(cuts.work).await;
        }
        let cover = Cover::new(&piece, &tools.pace).await;
        let mut part = Self::with(piece, ceiling, cover);
        part.take_cover(tools).await;
        part
    }

    fn with(piece: Piece, ceiling: Ceiling, cover: Cover) -> Self {
        Self {
            piece,
            ceiling,
            found: Table::default(),
            cover,
            branch: None,
            explorer: None,
            compiled_with: None,
        }
    }

    pub fn services(&self) -> usize {
        self.piece.services()
    }

    pub fn required(&self) -> usize {
        self.piece.required.count_ones(..)
    }

    /// Whether sets have to be sampled to be compared.
    pub fn is_hard(&self) -> bool {
        self.piece.circuit.is_none() && self.is_worth_exploring()
    }

    pub fn is_settled(&self, size: usize) -> bool {
        self.found.at(size) >= self.ceiling.at(size)
    }

    /// The services of the set that seems best at a size, whether known or guessed.
    pub fn best_hoped(&self, size: usize) -> impl Iterator<Item = ServiceId> {
        let best = self.most_hopeful(size).best(size).into_iter();
        best.flat_map(|(_, set)| self.piece.problem.ids(set))
    }

    /// Whether the set that seems best at a size is one whose probability is known.
    pub fn is_known(&self, size: usize) -> bool {
        self.found.at(size) >= self.most_hopeful(size).at(size).max(0f64.next_up())
    }

    fn most_hopeful(&self, size: usize) -> &Table {
        let guessed = self.explorer.as_ref().map(|explorer| &explorer.guessed);
        guessed.filter(|guessed| guessed.at(size) > self.found.at(size)).unwrap_or(&self.found)
    }

    /// The services of the best set of a size whose probability is known.
    pub fn best_found(&self, size: usize) -> impl Iterator<Item = ServiceId> {
        let best = self.found.best(size).into_iter();
        best.flat_map(|(_, set)| self.piece.problem.ids(set))
    }

    pub fn ceiling_curve(&self) -> Curve {
        Curve::new(self.ceiling.least, self.ceiling.largest(), |size| self.ceiling.at(size))
    }

    pub fn found_curve(&self) -> Curve {
        Curve::new(self.ceiling.least, self.found.largest(), |size| self.found.at(size))
    }

    pub fn hoped_curve(&self) -> Curve {
        let largest = self.found.largest().max(self.most_hopeful(usize::MAX).largest());
        Curve::new(self.ceiling.least, largest, |size| self.most_hopeful(size).at(size))
    }

    /// The trials behind its guesses, if it has any.
    pub fn trials(&self) -> Option<u64> {
        self.explorer.as_ref()?.trials()
    }

    /// Those of its services that are among `ids`, which are sorted, if they can succeed.
    fn set_of(&mut self, ids: &[ServiceId]) -> Option<Set> {
        let mut set = self.piece.problem.among(ids);
        set.union_with(&self.piece.required);
        self.piece.trim(&mut set).then_some(set)
    }

    /// The smallest plan so far, with the required services.
    pub fn plan(&self) -> Vec<ServiceId> {
        let mut plan: Vec<_> =
            self.cover.plan().chain(self.piece.problem.ids(&self.piece.required)).collect();
        plan.sort_unstable();
        plan
    }

    async fn take_cover(&mut self, tools: &mut Tools) {
        if let Some(too_few) = (self.required() + self.cover.least()).checked_sub(1) {
            self.ceiling.lower(too_few, 0.0);
        }
        let Some(plan) = self.set_of(&self.plan()) else {
            return;
        };
        if let Some(probability) = self.piece.exactly(&plan, Effort::BRIEF, tools).await {
            self.found.record(probability, &plan);
            if plan.is_full() {
                self.ceiling.cap(probability);
            }
        }
    }

    /// Searches on for the smallest plan.
    pub async fn advance_cover(&mut self, work: u64, tools: &mut Tools) {
        if !self.cover.is_proved() {
            self.cover.advance(work, tools).await;
            self.take_cover(tools).await;
        }
    }

    /// Tries for a circuit of the whole part, which gives its highest probability too.
    pub async fn compile(&mut self, effort: Effort, tools: &mut Tools) {
        if !self.is_hard() || self.compiled_with >= Some(effort) {
            return;
        }
        self.compiled_with = Some(effort);
        let circuits = tools.evaluator.circuits();
        self.piece.circuit =
            circuits.get(&self.piece.problem, Availability::Variable, effort.0, &tools.pace).await;
        let everything = self.piece.problem.everything();
        let Some(whole) = self.piece.by_circuit(&everything, std::iter::empty()) else {
            return;
        };
        self.found.record(whole.max(0f64.next_up()), &everything);
        self.ceiling.cap(whole.max(0f64.next_up()));
        self.compiled_with = Some(Effort::UTMOST);
        if self.piece.circuit_size() > SCORING_CIRCUIT {
            self.piece.circuit = None;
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
        self.branch.take_if(|branch| branch.size != size);
        let branch =
            self.branch.get_or_insert_with(|| Box::new(Branch::new(&self.piece, size, floor)));
        branch.beat(self.found.at(size));
        if let Some((probability, set)) = branch.run(&mut self.piece, until, tools).await {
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

    /// Whether there is anything left to find.
    pub fn is_worth_exploring(&self) -> bool {
        !self.piece.is_certain && self.found.at(self.ceiling.least) < self.ceiling.top()
    }

    /// Starts local search around the smallest plan or, if they still work, the services in
    /// `hint`. `range` is the probabilities of interest; the rest is as in [`Self::refresh`].
    pub async fn explore(
        &mut self,
        hint: &[ServiceId],
        range: [f64; 2],
        trials: u64,
        bytes: usize,
        tools: &mut Tools,
    ) {
        self.explorer = Some(Box::new(Explorer::new(&self.piece, tools).await));
        self.refresh(trials, bytes, tools).await;
        let start = self.set_of(hint).or_else(|| self.set_of(&self.plan()));
        if let (Some(start), Some(explorer)) = (start, &mut self.explorer) {
            explorer.sweep(&mut self.piece, &mut self.found, start, range, tools).await;
        }
    }

    /// Puts its guesses to a new test, of so many trials in at most so many bytes.
    pub async fn refresh(&mut self, trials: u64, bytes: usize, tools: &mut Tools) {
        if let Some(explorer) = &mut self.explorer {
            explorer.refresh(&mut self.piece, &mut self.found, trials, bytes, tools).await;
        }
    }

    /// One move of local search to do as well with fewer than `size`. False if none could.
    pub async fn step(&mut self, size: usize, tools: &mut Tools) -> bool {
        let size = size.saturating_sub(1).max(self.ceiling.least);
        let is_open = !(size..size + 3).all(|size| self.is_settled(size));
        let Some(explorer) = self.explorer.as_mut().filter(|_| is_open) else {
            return false;
        };
        explorer.step(&mut self.piece, &mut self.found, size, tools).await;
        true
    }
}

/// The best ways to spread services over parts, going by one of their curves.
pub async fn allocate(parts: &[Part], curve: fn(&Part) -> Curve, pace: &Pace) -> Allocation {
    Allocation::new(parts.iter().map(curve).collect(), pace).await
}
