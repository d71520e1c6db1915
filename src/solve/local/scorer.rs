//! Scores sets for local search, and keeps the best for each weight.

use super::rough::RoughModel;
use crate::probability::{Chance, LogChance, Sample, Set};
use crate::solve::context::SearchContext;
use crate::solve::frontier::Table;
use crate::solve::space::SearchSpace;

/// What a [`Scorer`] goes by.
pub enum Measure {
    /// The space's own circuit: exact.
    Circuit,
    Sample(Sample),
    Rough(RoughModel),
}

pub struct Scorer<'a> {
    pub space: &'a mut SearchSpace,
    pub measure: &'a mut Measure,
    pub table: &'a mut Table,
    pub context: &'a mut SearchContext,
}

impl Scorer<'_> {
    /// The chance of a set that can succeed, or a guess at it.
    pub async fn score(&mut self, set: &Set) -> LogChance {
        let (space, pace) = (&mut *self.space, &self.context.pace);
        let chance = match self.measure {
            Measure::Circuit => {
                pace.spend(space.circuit_size()).await;
                space.by_circuit(set, std::iter::empty()).expect("without a circuit it samples")
            }
            Measure::Sample(sample) => {
                Chance::new(sample.tally(&space.problem, &space.graph, set, pace).await.rate())
            }
            Measure::Rough(model) => model.chance(set, pace).await,
        };
        self.context.states += 1;
        self.table.record(space.weight(set), chance, set)
    }
}
