//! Tells a screen reader the answer, once a drag has ended and the search has settled.

use yew::prelude::*;

use crate::web::page::engine::Progress;
use crate::web::page::hooks::use_select;
use crate::web::page::state::Words;

#[component]
pub fn Announcer() -> Html {
    let spoken = use_mut_ref(String::new);
    let occasion = use_mut_ref(|| None);
    let settled = use_select(|state| {
        (state.is_solved() && !state.history.is_open()).then(|| {
            let Words { headline, standing, detail, .. } = Words::new(state);
            let comma = if standing.is_empty() { "" } else { ", " };
            (
                format!("{headline}{comma}{standing}. {detail}"),
                state.revisions.latest(),
                state.solution.progress,
            )
        })
    });
    // A long search is heard when it first answers and when it ends, not at every improvement.
    if let Some((text, revision, progress)) = settled
        && (occasion.replace(Some((revision, progress))) != Some((revision, progress))
            || progress != Progress::Working)
    {
        spoken.replace(text);
    }
    html! { <p class="unseen" role="status" data-announcer="">{ spoken.borrow().as_str() }</p> }
}
