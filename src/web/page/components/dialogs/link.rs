//! The link that the Share and Embed dialogs offer, and what to do if it is long.

use yew::prelude::*;

use crate::formats::link::SAFE_LENGTH;
use crate::web::page::browser::address;
use crate::web::page::components::controls::{button, checkbox};
use crate::web::page::components::toolbar::save_json;
use crate::web::page::engine::jobs::ToLink;
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::state::State;
use crate::web::page::store;
use crate::words::{count, number};

/// Firefox opens no longer address.
const LONGEST: usize = 1_000_000;

/// A link to the model and the view.
pub struct Link {
    /// Without its `#`. There is none while it is being written, or if the model is too large.
    pub fragment: Option<String>,
    /// What the user should know, and the ways to a shorter link.
    pub advice: Html,
}

#[hook]
pub fn use_link() -> Link {
    let relevant_only = use_state(|| false);
    let is_cut = *relevant_only;
    let view = use_select(State::linked_view);
    let outcome = use_job(Some(ToLink { view, relevant_only: is_cut }));
    let (services, is_embed) =
        store::read(|state| (state.model.services.len(), state.embed.is_some()));
    let linked = outcome.output.as_deref();
    let fragment = linked.and_then(|linked| linked.fragment.as_ref().ok());
    let fragment = fragment.filter(|fragment| fragment.len() <= LONGEST);
    let problem = match fragment {
        None if linked.is_some() => "This model is too large for a link.",
        Some(fragment) if address::base().len() + fragment.len() >= SAFE_LENGTH => {
            "Some mail, chat and course systems cut a link this long."
        }
        _ => "",
    };
    let relevant = linked.map_or(services, |linked| linked.relevant);
    let can_cut = relevant < services && (is_cut || !problem.is_empty());
    let cut =
        format!("Only the {} of {}", count(relevant, "relevant service"), number(services as f64));
    let advice = html! {
        <>
            if !problem.is_empty() {
                <p class="advice">
                    <span>{ problem }</span>
                    if !is_embed { { button("Save a file instead", Callback::from(|_| save_json())) } }
                </p>
            }
            if can_cut {
                { checkbox(&cut, is_cut, Callback::from(move |_| relevant_only.set(!is_cut))) }
            }
            if address::is_local() && !is_embed {
                <p class="hint">{ "This address works only on your own computer. \
                    For others, put the site on a server, or export an offline copy." }</p>
            }
        </>
    };
    Link { fragment: fragment.filter(|_| outcome.is_current).cloned(), advice }
}
