//! Executing the answer at random: once in the drawings, or many times in a chart.

use yew::prelude::*;

use super::parts::{group, progress, sentence, text};
use super::rates;
use crate::explain::Beat;
use crate::model::Down;
use crate::web::page::components::controls::button;
use crate::web::page::engine::jobs::{Chosen, Execute, Times};
use crate::web::page::engine::{Follows, Revision};
use crate::web::page::hooks::{use_job, use_light, use_select, use_timeout};
use crate::web::page::state::{Spotlight, State};
use crate::web::page::store;

/// How long a sentence of one execution stays, and a point of many.
const BEAT_MS: u32 = 900;
const POINT_MS: u32 = 20;

#[component]
pub fn RunPanel() -> Html {
    let (answer, occasion, target) = use_select(|state| {
        let answer = state.solution.answer.clone().filter(|_| state.is_solved());
        (answer, (state.revisions.of(Follows::Numbers), state.down.clone()), state.model.alpha)
    });
    let answer = answer.filter(|answer| !answer.services.is_empty());
    let asked = use_state(|| None::<((Revision, Down), Execute)>);
    let told = use_state(|| 0);
    // A run is of one answer to one model, and goes when either does. It also gives the drawings
    // up to whatever is taken down.
    let job = asked.as_ref().filter(|(of, job)| {
        *of == occasion && answer.as_deref().is_some_and(|answer| job.chosen == answer.into())
    });
    let outcome = use_job(job.map(|(_, job)| job.clone()));
    let (beats, rates) = match outcome.output.as_deref().filter(|_| outcome.is_current) {
        Some((beats, rates)) => (&beats[..], &rates[..]),
        None => (&[][..], &[][..]),
    };
    let length = beats.len().max(rates.len());
    let shown = if prefers_stillness() { length } else { length.min(*told + 1) };
    let delay = if beats.is_empty() { POINT_MS } else { BEAT_MS };
    let tell = told.setter();
    use_timeout(
        (shown < length).then_some((shown, delay)),
        Callback::from(move |()| tell.set(shown)),
    );
    let (beats, rates) = (&beats[..shown.min(beats.len())], &rates[..shown.min(rates.len())]);
    use_light(beats.last().map(|beat| Spotlight::Run(beat.moment.clone())));

    let start = |label: &str, times: Times| {
        let (answer, asked, told) = (answer.clone(), asked.setter(), told.setter());
        let occasion = occasion.clone();
        button(
            label,
            Callback::from(move |_| {
                let job = answer.as_deref().map(|answer| Execute {
                    chosen: Chosen::from(answer),
                    seed: (js_sys::Math::random() * f64::from(u32::MAX)) as u32,
                    times,
                });
                told.set(0);
                asked.set(job.map(|job| (occasion.clone(), job)));
            }),
        )
    };
    let buttons = vec![
        start("Run once", Times::Once),
        start("Show a failure", Times::UntilMishap),
        start("Run 10,000", Times::Many),
    ];
    let mut aside = vec![group("buttons", buttons)];
    let mut stage = Html::default();
    match (&answer, job, beats.last()) {
        (None, ..) => {
            aside.push(text("hint", "There is nothing to run while no services are chosen."));
        }
        (_, None, _) => aside.push(text("hint", &store::read(rules))),
        (_, Some((_, job)), Some(last)) => {
            aside.push(sentence(&last.sentence));
            let is_flawless =
                shown == length && last.moment.down.is_empty() && last.moment.lost.is_empty();
            if job.times == Times::UntilMishap {
                let how = if is_flawless {
                    "Nothing failed in 10,000 executions. This was the last."
                } else {
                    "Executions in which nothing failed were skipped."
                };
                aside.push(text("hint", how));
            }
            stage = log(beats);
        }
        (Some(answer), ..) if !rates.is_empty() => {
            aside.extend(rates::summary(rates, answer, target));
            stage = rates::chart(rates, answer, target);
        }
        _ => aside.push(progress(&outcome)),
    }
    group("split run", vec![group("aside", aside), stage])
}

fn rules(state: &State) -> String {
    let things = if state.model.causes.is_empty() {
        "service and output"
    } else {
        "cause, service and output"
    };
    let aside = if state.down.is_empty() { "" } else { " What you took down is up in these runs." };
    format!(
        "Each {things} fails at random, as often as its probability says. \
         A backup is called when the others are stuck.{aside}"
    )
}

fn log(beats: &[Beat]) -> Html {
    html! { <div class="log" role="group" aria-label="What happened" tabindex="0"><ol>for beat in beats { <li>{ &beat.sentence }</li> }</ol></div> }
}

fn prefers_stillness() -> bool {
    let query = gloo::utils::window().match_media("(prefers-reduced-motion: reduce)");
    query.ok().flatten().is_some_and(|query| query.matches())
}
