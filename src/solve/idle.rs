//! A search takes every free service, since none does harm. An answer keeps only those that help.

use super::context::SearchContext;
use super::question::Question;
use super::space::SearchSpace;
use crate::ids::holds;
use crate::network::ServiceId;
use crate::probability::Effort;
use crate::rank::sort_rising;

/// A working set, less the free services that add nothing to it and are not required.
pub async fn without_idle(
    question: &Question,
    set: Vec<ServiceId>,
    context: &mut SearchContext,
) -> Vec<ServiceId> {
    if !question.has_free_services {
        return set;
    }
    let factors = question.only(&set).into_factors(&context.pace).await;
    let mut kept = Vec::new();
    for part in factors.expect("the set works").parts {
        let mut space = SearchSpace::new(part);
        let mut own = space.problem.everything();
        let is_optional = |&s: &_| !holds(&question.required, &space.problem.services[s].id);
        let mut suspects: Vec<_> = space.free.members().filter(is_optional).collect();
        if space.services() > 1 && !suspects.is_empty() {
            sort_rising(&mut suspects, |&suspect| space.reliabilities[suspect]);
            if !space.is_certain {
                space.compile(Effort::INSTANT, context).await;
            }
            let whole = space.exactly(&own, Effort::INSTANT, context).await;
            for (suspect, whole) in suspects.into_iter().zip(whole.iter().cycle()) {
                own.remove(suspect);
                context.pace.spend(space.graph.size()).await;
                let is_idle = space.works(&own)
                    && (space.exactly(&own, Effort::INSTANT, context).await)
                        .is_some_and(|rest| !whole.clearly_exceeds(rest));
                if !is_idle {
                    own.insert(suspect);
                }
            }
        }
        kept.extend(space.problem.ids(&own));
    }
    question.completed(kept)
}
