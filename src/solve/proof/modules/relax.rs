//! Takes for granted the parameters that tangle a part, which can only raise a chance.

use crate::ids::IdSet;
use crate::probability::Problem;
use crate::solve::space::SearchSpace;
use crate::task::Pace;

/// The part with no need for the parameters that services with different inputs give: in real
/// repositories, mostly the side products of services that are there for something else.
/// `None` if there are no such parameters.
pub async fn without_side_products(space: &SearchSpace, pace: &Pace) -> Option<Problem> {
    let graph = &space.graph;
    let has_several_routes = |&parameter: &_| {
        let mut routes =
            graph.producers.of(parameter).iter().map(|&service| graph.inputs.of(service));
        routes.next().is_some_and(|first| routes.any(|other| other != first))
    };
    let granted = IdSet::of(graph.parameters(), graph.producers.keys().filter(has_several_routes));
    let (mut relaxed, mut is_changed) = (space.problem.clone(), false);
    for service in relaxed.services.iter_mut() {
        is_changed |= service.inputs.extract_if(.., |input| granted.contains(*input)).count() > 0;
        service.tidy();
    }
    pace.spend(20 * graph.size()).await;
    Some(relaxed).filter(|_| is_changed)?.simplified(pace).await
}
