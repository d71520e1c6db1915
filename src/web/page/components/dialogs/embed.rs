//! The code of an iframe, with a live preview.

use yew::prelude::*;

use super::link::{Link, use_link};
use crate::draw::{View, escape};
use crate::web::page::browser::address;
use crate::web::page::components::controls::{CopyField, Modal, checkbox, radio};
use crate::web::page::state::{Embed, Panel, SERVICES, State};
use crate::web::page::store;
use crate::words::count;

/// The height of a frame, and what an open panel adds to it.
const HEIGHT: u32 = 500;
const PANEL_HEIGHT: u32 = 140;

#[component]
pub fn EmbedDialog() -> Html {
    let Link { fragment, advice } = use_link();
    let embed = use_state(|| store::read(suggested));
    let parts = parts();
    let part = |&(id, label): &(&'static str, &'static str)| {
        let ids = parts.iter().map(|&(id, _)| id);
        let toggled = ids.filter(|&other| embed.shows(other) != (other == id));
        let next =
            Embed { show: Some(toggled.map(Into::into).collect()), structure: embed.structure };
        checkbox(label, embed.shows(id), choose(&embed, next))
    };
    let freedom = |label, structure| {
        let next = Embed { structure, ..Embed::clone(&embed) };
        radio(label, embed.structure == structure, choose(&embed, next))
    };

    let source =
        fragment.map(|fragment| format!("{}{}#{fragment}", address::base(), embed.to_query()));
    let has_panel = Panel::ALL.iter().any(|panel| embed.shows(panel.id()));
    let height = HEIGHT + if has_panel { PANEL_HEIGHT } else { 0 };
    let code = source.as_ref().map(|source| snippet(source, height));
    let hint = code.as_ref().map_or(String::new(), |code| {
        count(code.chars().count(), "character") + ". Paste it into the HTML of your page."
    });
    html! {
        <Modal title="Embed">
            <div class="embedding">
                <div class="choices">
                    <fieldset><legend>{ "Show" }</legend>{ for parts.iter().map(part) }</fieldset>
                    <fieldset>
                        <legend>{ "Students may change" }</legend>
                        { freedom("Only numbers", false) }
                        { freedom("Numbers and structure", true) }
                    </fieldset>
                </div>
                <div class="code-to-copy">
                    <CopyField label="Embed code" text={code.unwrap_or_default()} {hint} />
                    { advice }
                    if address::bundled().is_none() {
                        <a class="hint" href="lesson/index.html" target="_blank">{ "See embeds in a sample lesson" }</a>
                    }
                </div>
                <div class="preview" style={format!("--height:{height}px")}>
                    // A fresh frame each time, because a new address in the old one joins the history.
                    for source in source {
                        <iframe key={source.clone()} title="Preview" src={source} />
                    }
                </div>
            </div>
        </Modal>
    }
}

fn choose(embed: &UseStateHandle<Embed>, next: Embed) -> Callback<Event> {
    let embed = embed.setter();
    Callback::from(move |_| embed.set(next.clone()))
}

/// The id and the name of everything that an embed can show.
fn parts() -> Vec<(&'static str, &'static str)> {
    let mut parts = View::ALL.map(|view| (view.embed_id(), view.title())).to_vec();
    parts.push((SERVICES, "Services and sliders"));
    parts.extend(Panel::ALL.map(|panel| (panel.id(), panel.title())));
    parts
}

/// Both networks, the services, and the drawing and the panel that the author has open.
fn suggested(state: &State) -> Embed {
    let views = View::ALL.into_iter().filter(|&view| view != View::Plan || view == state.view);
    let ids = views.map(View::embed_id).chain([SERVICES]).chain(state.panel.map(Panel::id));
    Embed { show: Some(ids.map(Into::into).collect()), structure: false }
}

fn snippet(source: &str, height: u32) -> String {
    let title = store::read(|state| escape(&state.page_title()));
    format!(
        "<iframe title=\"{title}\" width=\"100%\" height=\"{height}\" loading=\"lazy\" \
         allow=\"clipboard-write\" style=\"border:1px solid #cdd3db;border-radius:8px\" src=\"{}\"></iframe>",
        escape(source)
    )
}
