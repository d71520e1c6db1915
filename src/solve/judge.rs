//! Scores sets for local search, and keeps the best of each size.

use super::frontier::Table;
use super::piece::Piece;
use super::sketch::Sketch;
use super::tools::Tools;
use crate::probability::{Sample, Set};

/// What a [`Judge`] goes by.
pub enum Measure {
    /// The piece's own circuit: exact.
    Circuit,
    Sample(Sample),
    Sketch(Sketch),
}

pub struct Judge<'a> {
    pub piece: &'a mut Piece,
    pub measure: &'a mut Measure,
    pub table: &'a mut Table,
    pub tools: &'a mut Tools,
}

impl Judge<'_> {
    /// The probability of a set that can succeed, or a guess at it. Never 0.
    pub async fn score(&mut self, set: &Set) -> f64 {
        let (piece, pace) = (&mut *self.piece, &self.tools.pace);
        let score = match self.measure {
            Measure::Circuit => {
                pace.spend(piece.circuit_size()).await;
                piece.by_circuit(set, std::iter::empty()).unwrap_or_default()
            }
            Measure::Sample(sample) => {
                sample.tally(&piece.problem, &mut piece.graph, set, pace).await.rate()
            }
            Measure::Sketch(sketch) => sketch.score(set, pace).await,
        };
        self.tools.states += 1;
        let score = score.max(0f64.next_up());
        self.table.record(score, set);
        score
    }
}
