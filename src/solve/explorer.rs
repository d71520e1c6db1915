//! The local searches of one piece, by the best measures that it allows.

use super::frontier::Table;
use super::judge::{Judge, Measure};
use super::local::Walk;
use super::piece::Piece;
use super::sketch::Sketch;
use super::tools::Tools;
use crate::probability::{Sample, Set};

/// With a circuit, one walk that records exact values. Without, one that records its rates on a
/// sample, and if possible a far quicker scout on a sketch, whose finds the first one polishes.
pub struct Explorer {
    walk: Walk,
    measure: Measure,
    /// Sets with their rates on the sample.
    pub guessed: Table,
    scout: Option<Scout>,
    /// The size that the last step was about.
    focus: Option<usize>,
}

struct Scout {
    walk: Walk,
    measure: Measure,
    table: Table,
}

impl Explorer {
    pub async fn new(piece: &Piece, tools: &mut Tools) -> Self {
        let mut sketch = None;
        if piece.circuit.is_none() && piece.chances.len() > piece.services() {
            sketch = Sketch::new(&piece.problem, tools.evaluator.circuits(), &tools.pace).await;
        }
        Self {
            walk: Walk::new(piece.services()),
            measure: Measure::Circuit,
            guessed: Table::default(),
            scout: sketch.map(|sketch| Scout {
                walk: Walk::new(piece.services()),
                measure: Measure::Sketch(sketch),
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
    /// trials in at most `bytes`, so that they do not come to fit the old ones.
    pub async fn refresh(
        &mut self,
        piece: &mut Piece,
        found: &mut Table,
        trials: u64,
        bytes: usize,
        tools: &mut Tools,
    ) {
        self.measure = Measure::Circuit;
        if piece.circuit.is_none() {
            let seed = tools.evaluator.fresh_seed();
            self.measure = Measure::Sample(
                Sample::new(&piece.problem, trials, bytes, seed, &tools.pace).await,
            );
            self.walk.restart();
        }
        let near = self.focus.map_or(0..usize::MAX, |size| size.saturating_sub(4)..size + 8);
        let guessed = std::mem::take(&mut self.guessed);
        let mut sets: Vec<Set> = guessed.sets(near.clone()).cloned().collect();
        sets.extend(guessed.best(usize::MAX).map(|(_, largest)| largest.clone()));
        sets.extend(self.scout.iter().flat_map(|scout| scout.table.sets(near.clone())).cloned());
        if piece.circuit.is_some() {
            self.scout = None;
        }
        let (_, mut judge) = self.judge(piece, found, tools);
        for set in sets {
            judge.score(&set).await;
        }
    }

    /// Finds good sets of many sizes around `start`, from `ample` down to `floor`.
    pub async fn sweep(
        &mut self,
        piece: &mut Piece,
        found: &mut Table,
        start: Set,
        [floor, ample]: [f64; 2],
        tools: &mut Tools,
    ) {
        let (walk, mut judge) = self.judge(piece, found, tools);
        walk.sweep(&mut judge, start, floor, ample).await;
    }

    /// One move in search of a likelier set of `size` services, and as much work by the scout.
    pub async fn step(
        &mut self,
        piece: &mut Piece,
        found: &mut Table,
        size: usize,
        tools: &mut Tools,
    ) {
        self.focus = Some(size);
        let start = tools.pace.spent();
        let (walk, mut judge) = self.judge(piece, found, tools);
        walk.step(&mut judge, size).await;
        let Some(Scout { walk, measure, table }) = &mut self.scout else {
            return;
        };
        let Some((_, best)) = self.guessed.best(size + 1) else {
            return;
        };
        let until = 2 * tools.pace.spent() - start;
        let mut judge = Judge { piece, measure, table, tools };
        judge.score(best).await;
        while judge.tools.pace.spent() < until {
            walk.step(&mut judge, size).await;
        }
    }

    fn judge<'a>(
        &'a mut self,
        piece: &'a mut Piece,
        found: &'a mut Table,
        tools: &'a mut Tools,
    ) -> (&'a mut Walk, Judge<'a>) {
        let table =
            if matches!(self.measure, Measure::Circuit) { found } else { &mut self.guessed };
        let measure = &mut self.measure;
        (&mut self.walk, Judge { piece, measure, table, tools })
    }
}
