//! The answer in words, beside the target.

mod announcer;
mod line;
mod objective;
mod query_offer;
mod reason;
mod shortfall;

use yew::prelude::*;

use super::controls::NumberControl;
use crate::edit::Number;
use announcer::Announcer;
use line::AnswerLine;
use objective::Objective;

#[component]
pub fn AnswerBar() -> Html {
    html! {
        <section class="answer-bar" aria-label="Answer">
            <AnswerLine />
            <div class="target">
                <span class="label">{ "Target" }<small>{ "how often it must succeed" }</small></span>
                <Objective />
                <NumberControl number={Number::Target} />
            </div>
            <Announcer />
        </section>
    }
}
