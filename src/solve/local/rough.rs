//! A rough model of a part that has no circuit, quick enough to explore routes with.
//!
//! Outputs that fail one by one are what makes a circuit large. This lets them all come together,
//! and lowers the availability instead. It only suggests sets; it decides nothing.

use rustc_hash::FxHashMap;

use crate::ids::IdVec;
use crate::probability::{Chance, Effort, Problem, ServiceIx, Set};
use crate::solve::context::SearchContext;
use crate::solve::space::SearchSpace;
use crate::task::Pace;

/// How many of its outputs a service is usually chosen for.
const OUTPUTS_USED: f64 = 2.0;

/// The parts of the rough model, each with what its services are in the true one.
pub struct RoughModel(Vec<(SearchSpace, IdVec<ServiceIx, ServiceIx>)>);

impl RoughModel {
    /// `None` if even this is too large for a circuit.
    pub async fn new(problem: &Problem, context: &SearchContext) -> Option<Self> {
        let mut rough = problem.clone();
        for service in rough.services.iter_mut() {
            let all_come = Chance::all(service.outputs.iter().map(|output| output.chance));
            let share = (OUTPUTS_USED / service.outputs.len() as f64).min(1.0);
            let enough_come = Chance::from_log(share * all_come.log_of_possible());
            service.availability = service.availability.and(enough_come);
            service.outputs.iter_mut().for_each(|output| output.chance = Chance::CERTAIN);
            service.tidy();
        }
        let places: FxHashMap<_, _> =
            problem.services.entries().map(|(at, s)| (s.id, at)).collect();
        let mut parts = Vec::new();
        for part in rough.into_factors(&context.pace).await?.parts {
            let places = part.services.iter().map(|service| places[&service.id]).collect();
            let mut space = SearchSpace::new(part);
            space.compile(Effort::INSTANT, context).await?;
            parts.push((space, places));
        }
        Some(Self(parts))
    }

    pub async fn chance(&mut self, set: &Set, pace: &Pace) -> Chance {
        let mut all = Chance::CERTAIN;
        for (space, places) in &mut self.0 {
            let own = Set::of(places.len(), places.ids().filter(|&own| set.contains(places[own])));
            all = all
                .and(space.by_circuit(&own, std::iter::empty()).expect("each part has a circuit"));
            pace.spend(20 + 2 * space.circuit_size()).await;
        }
        all
    }
}
