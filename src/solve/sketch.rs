//! A rough model of a piece that has no circuit, quick enough to explore routes with.
//!
//! Outputs that fail one by one are what makes a circuit large. The sketch lets them all come
//! together, and lowers the availability instead. It only suggests sets; it decides nothing.

use rustc_hash::FxHashMap;

use super::piece::Piece;
use crate::probability::{Availability, Circuits, Effort, Problem, Set};
use crate::task::Pace;

/// How many of its outputs a service is usually chosen for.
const OUTPUTS_USED: f64 = 2.0;

/// The sketch's parts, each with the places of its services in the piece that is sketched.
pub struct Sketch(Vec<(Piece, Vec<usize>)>);

impl Sketch {
    /// `None` if the sketch is too large for a circuit as well.
    pub async fn new(problem: &Problem, circuits: &Circuits, pace: &Pace) -> Option<Self> {
        let mut rough = problem.clone().at_best();
        for (rough, real) in rough.services.iter_mut().zip(&problem.services) {
            let outputs = real.outputs.len() as f64;
            let all_come = real.reliability() / real.availability;
            rough.availability =
                real.availability * libm::pow(all_come, (OUTPUTS_USED / outputs).min(1.0));
        }
        let places: FxHashMap<_, _> = problem.services.iter().map(|s| s.id).zip(0..).collect();
        let mut parts = Vec::new();
        for part in rough.into_parts()? {
            let places = part.services.iter().map(|service| places[&service.id]).collect();
            let circuit =
                circuits.get(&part, Availability::Variable, Effort::INSTANT.0, pace).await?;
            let mut piece = Piece::new(part, &[]);
            piece.circuit = Some(circuit);
            parts.push((piece, places));
        }
        Some(Self(parts))
    }

    pub async fn score(&mut self, set: &Set, pace: &Pace) -> f64 {
        let mut product = 1.0;
        for (piece, places) in &mut self.0 {
            let mut own = Set::with_capacity(places.len());
            own.extend((0..places.len()).filter(|&service| set.contains(places[service])));
            product *= piece.by_circuit(&own, std::iter::empty()).unwrap_or_default();
            pace.spend(20 + 2 * piece.circuit_size()).await;
        }
        product
    }
}
