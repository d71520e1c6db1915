//! The answer line.

use yew::prelude::*;

use super::query_offer::QueryOffer;
use super::reason::Reason;
use super::shortfall::Shortfall;
use crate::solve::Status;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::{Icon, button, icon};
use crate::web::page::engine::Progress;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, State, Verdict, Words};
use crate::web::page::store::{dispatch, search};

/// While a newer answer is sought the last one stays, so that nothing flickers; the style sheet
/// fades it and says "Solving…" as soon as the wait can be noticed.
#[component]
pub fn AnswerLine() -> Html {
    let words = use_select(Words::new);
    let progress = use_select(|state| state.solution.progress);
    let is_heard = use_select(State::is_heard);
    let answer = use_select(|state| state.solution.answer.clone().filter(|_| state.is_solved()));
    let has_heard_any = use_select(|state| state.solution.heard > 0);

    let status = match answer.as_ref().map(|answer| answer.status) {
        None => "solving",
        Some(Status::Optimal) => "optimal",
        Some(Status::Feasible) => "feasible",
        Some(Status::Infeasible) => "infeasible",
        Some(Status::BelowTarget) => "below-target",
        Some(Status::Unknown) => "unknown",
    };
    let control = match progress {
        Progress::Working if has_heard_any => Some(("Stop", false)),
        Progress::Paused => Some(("Keep searching", true)),
        _ => None,
    };
    let is_stale = !is_heard && has_heard_any && progress != Progress::Failed;
    let standing = match words.verdict {
        Verdict::Proved => "standing proved",
        Verdict::BelowTarget => "standing missed",
        _ => "standing",
    };
    html! {
        <div class={classes!("answer", is_stale.then_some("stale"))} data-answer="" data-status={status}
            data-count={answer.as_ref().map(|answer| answer.services.len().to_string())}
            data-probability={answer.as_ref().map(|answer| answer.probability.to_string())}
            data-cost={answer.as_ref().map(|answer| answer.cost.to_string())}>
            <p class="headline">
                <strong>{ words.headline }</strong>
                if !words.standing.is_empty() {
                    { " " }
                    <span class={standing}>
                        if words.verdict == Verdict::BelowTarget { { icon(Icon::Warning) } }
                        { words.standing }
                    </span>
                }
            </p>
            <p class="detail">
                { match words.verdict {
                    Verdict::NoQuery => html! { <QueryOffer /> },
                    Verdict::OutOfReach => html! { <Shortfall words={words.detail} reachable={words.reachable} /> },
                    Verdict::Proved => html! { <Reason words={words.detail} /> },
                    _ => detail(&[(&words.detail, true)]),
                } }
                if let Some((label, go_on)) = control {
                    <span class="search-control">{ button(label, Callback::from(move |_| search(go_on))) }</span>
                }
            </p>
        </div>
    }
}

/// A button that goes away once it has worked, and so hands the focus on to the target.
pub fn remedy(label: &str, action: impl Fn() -> Action + 'static) -> Html {
    let onclick = Callback::from(move |_| {
        dom::focus(".target [type=range]");
        dispatch(action());
    });
    button(label, onclick)
}

/// The sentences under the headline, each faded unless it is current.
pub fn detail(sentences: &[(&str, bool)]) -> Html {
    let whole: String = sentences.iter().map(|&(text, _)| text).collect();
    html! {
        <span class="words" title={whole}>
            for &(text, is_current) in sentences { <span class={(!is_current).then_some("stale")}>{ text }</span> }
        </span>
    }
}
