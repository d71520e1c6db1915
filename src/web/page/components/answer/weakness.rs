//! Why a target is out of reach.

use yew::prelude::*;

use crate::web::page::engine::jobs::WeakestPoint;
use crate::web::page::hooks::use_job;

#[component]
pub fn Weakness() -> Html {
    let outcome = use_job(Some(WeakestPoint));
    let Some(Some(weakness)) = outcome.output.as_deref() else {
        return Html::default();
    };
    html! {
        <span class={(!outcome.is_current).then_some("stale")}>
            { "The weakest point is " }<b>{ &weakness.name }</b>
            { if weakness.is_single_point_of_failure { ", which nothing can replace. " } else { ". " } }
        </span>
    }
}
