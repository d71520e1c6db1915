//! Why no smaller, or cheaper, set will do.

use yew::prelude::*;

use super::line::detail;
use crate::figures::at_most;
use crate::model::Probability;
use crate::solve::{Answer, Status};
use crate::web::page::engine::jobs::{Ceiling, Rivals};
use crate::web::page::hooks::{use_panel_job, use_select};
use crate::web::page::state::words::sentence;
use crate::words::number;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// What is said before the reason.
    pub words: String,
}

#[component]
pub fn Reason(Props { words }: &Props) -> Html {
    let (shown, is_solved) = use_select(|state| (state.solution.answer.clone(), state.is_solved()));
    let (target, is_constrained) = use_select(|state| (state.model.alpha, state.is_constrained()));
    let proved = shown.as_ref().filter(|answer| is_solved && answer.status == Status::Optimal);
    let rivals = use_panel_job(proved.map(|answer| Rivals(Answer::clone(answer))));
    // An old reason fades while the next is sought, unless it is about sets of another size.
    let ceiling = rivals.output.as_deref().and_then(Option::as_ref).filter(|ceiling| {
        shown.as_ref().is_some_and(|answer| match ceiling.services {
            Some(services) => services + 1 == answer.services.len(),
            None => ceiling.cost == answer.cost,
        })
    });
    let reason = ceiling.and_then(|ceiling| reason(ceiling, target, is_constrained));
    let reason = reason.map_or(String::new(), |reason| format!(" {reason}"));
    detail(&[(words, true), (&reason, rivals.is_current)])
}

/// A ceiling that meets the target explains nothing.
fn reason(ceiling: &Ceiling, target: Probability, is_constrained: bool) -> Option<String> {
    let (rivals, verb) = match ceiling.services {
        _ if target.is_met_by(ceiling.probability) => return None,
        Some(0) => return None,
        Some(1) => ("no single service".into(), "does"),
        Some(services) => (format!("no {} services", number(services as f64)), "do"),
        None => ("nothing cheaper".into(), "does"),
    };
    let lead = if is_constrained { "under your constraints, " } else { "" };
    Some(sentence(&match ceiling.probability {
        0.0 => format!("{lead}{rivals} can succeed at all"),
        best => format!("{lead}{rivals} {verb} better than {}", at_most(best, Some(target))),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Cost;

    #[test]
    fn only_a_ceiling_under_the_target_is_a_reason() {
        let say = |services, probability| {
            reason(
                &Ceiling { services, cost: Cost::ONE, probability },
                Probability::clamped(0.9),
                false,
            )
        };
        assert_eq!(say(Some(4), 0.840_01).unwrap(), "No 4 services do better than 84.1%.");
        assert_eq!(say(Some(1), 0.0).unwrap(), "No single service can succeed at all.");
        assert_eq!(say(None, 0.8999).unwrap(), "Nothing cheaper does better than 89.99%.");
        assert_eq!([say(Some(4), 0.9), say(Some(0), 0.0)], [None, None]);
    }
}
