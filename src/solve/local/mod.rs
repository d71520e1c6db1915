//! Local search for likelier sets of one part, by the best measures that the part allows.

mod moves;
mod rough;
mod scorer;
mod walk;

use rough::RoughModel;
use scorer::{Measure, Scorer};
use walk::Walk;

use super::context::SearchContext;
use super::frontier::Table;
use super::space::SearchSpace;
use crate::probability::{LogChance, Sample, Set, Weight};

/// How many trials to compare sets on, and the most memory that those may take.
#[derive(Clone, Copy)]
pub struct SampleSize {
    pub trials: u64,
    pub bytes: usize,
}

/// With a circuit, one walk that records exact values. Without, one that records its rates on a
/// sample, and if possible a far quicker scout on a rough model, whose finds the first one polishes.
pub struct Explorer {
    walk: Walk,
    measure: Measure,
    /// Sets with their rates on the sample.
    pub guessed: Table,
    scout: Option<Scout>,
    /// The budget that the last step was about.
    focus: Option<Weight>,
}

struct Scout {
    walk: Walk,
    measure: Measure,
    table: Table,
}

impl Explorer {
    /// It has to be [refreshed](Self::refresh) before its first move.
    pub async fn new(space: &SearchSpace, context: &SearchContext) -> Self {
        let mut rough = None;
        let has_doubts = space.problem.services.iter().any(|s| s.uncertain_outputs().count() > 0);
        if space.circuit.is_none() && has_doubts {
            rough = RoughModel::new(&space.problem, context).await;
        }
        Self {
            walk: Walk::new(space.services()),
            measure: Measure::Circuit,
            guessed: Table::default(),
            scout: rough.map(|rough| Scout {
                walk: Walk::new(space.services()),
                measure: Measure::Rough(rough),
                table: Table::default(),
            }),
            focus: None,
        }
    }

    /// The trials behind its guesses, if it has any.
    pub fn trials(&self) -> Option<u64> {
        match &self.measure {
            Measure::Sample(sample) => Some(sample.trials()),
            _ => None,
        }
    }

    /// Scores its guesses afresh: by the circuit if there is one by now, and otherwise on new
    /// trials, so that they do not come to fit the old ones.
    pub async fn refresh(
        &mut self,
        space: &mut SearchSpace,
        found: &mut Table,
        SampleSize { trials, bytes }: SampleSize,
        context: &mut SearchContext,
    ) {
        self.measure = Measure::Circuit;
        if space.circuit.is_none() {
            let seed = context.evaluator.fresh_seed();
            let sample = Sample::new(&space.problem, trials, bytes, seed, &context.pace).await;
            self.measure = Measure::Sample(sample);
            self.walk.restart();
        }
        let usual = space.usual_weight;
        let near = (self.focus)
            .map_or(0..=Weight::MAX, |focus| focus.saturating_sub(4 * usual)..=focus + 7 * usual);
        let guessed = std::mem::take(&mut self.guessed);
        let mut sets: Vec<Set> = guessed.sets(near.clone()).cloned().collect();
        sets.extend(guessed.best(Weight::MAX).map(|heaviest| heaviest.detail.1.clone()));
        sets.extend(self.scout.iter().flat_map(|scout| scout.table.sets(near.clone())).cloned());
        // What a prover has come across is a good place to go on from.
        if space.circuit.is_none() && self.focus.is_some() {
            sets.extend(found.sets(near).cloned());
        } else if space.circuit.is_some() {
            self.scout = None;
        }
        let (_, mut scorer) = self.scorer(space, found, context);
        for set in sets {
            scorer.score(&set).await;
        }
    }

    /// Finds good sets of many weights around `start`, from `ample` down to `floor`.
    pub async fn sweep(
        &mut self,
        space: &mut SearchSpace,
        found: &mut Table,
        start: Set,
        [floor, ample]: [LogChance; 2],
        context: &mut SearchContext,
    ) {
        let (walk, mut scorer) = self.scorer(space, found, context);
        walk.sweep(&mut scorer, start, floor, ample).await;
    }

    /// One move in search of a likelier set within `budget`, and as much work by the scout.
    pub async fn step(
        &mut self,
        space: &mut SearchSpace,
        found: &mut Table,
        budget: Weight,
        context: &mut SearchContext,
    ) {
        self.focus = Some(budget);
        let start = context.pace.spent();
        let (walk, mut scorer) = self.scorer(space, found, context);
        walk.step(&mut scorer, budget).await;
        let Some(Scout { walk, measure, table }) = &mut self.scout else {
            return;
        };
        let Some(best) = self.guessed.best(budget + space.usual_weight) else {
            return;
        };
        let until = context.after(context.pace.spent() - start);
        let mut scorer = Scorer { space, measure, table, context };
        scorer.score(&best.detail.1).await;
        while scorer.context.is_before(until) {
            walk.step(&mut scorer, budget).await;
        }
    }

    fn scorer<'a>(
        &'a mut self,
        space: &'a mut SearchSpace,
        found: &'a mut Table,
        context: &'a mut SearchContext,
    ) -> (&'a mut Walk, Scorer<'a>) {
        let is_exact = matches!(self.measure, Measure::Circuit);
        let table = if is_exact { found } else { &mut self.guessed };
        (&mut self.walk, Scorer { space, measure: &mut self.measure, table, context })
    }
}
