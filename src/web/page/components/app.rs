//! The whole page.

use yew::prelude::*;

use super::answer::AnswerBar;
use super::dialogs::Dialogs;
use super::divider::{Divider, Edge};
use super::drawing::Drawings;
use super::drop_zone::DropZone;
use super::notice::NoticeBar;
use super::panels::Panels;
use super::present::Presenter;
use super::sidebar::Sidebar;
use super::toolbar::{Toolbar, embed_bar, undo_shortcut};
use crate::web::page::browser::dom;
use crate::web::page::hooks::{use_event, use_select};
use crate::web::page::state::{SERVICES, State};
use crate::web::page::store;

/// The whole page.
#[component]
pub fn App() -> Html {
    use_event(None, "keydown", Callback::from(|event| undo_shortcut(&event)));
    let title = use_select(|state| state.model.title.clone());
    use_effect_with(title.clone(), |_| {
        gloo::utils::document().set_title(&store::read(State::page_title));
    });
    let is_embed = store::read(|state| state.embed.is_some());
    let (presenting, has_panel) = use_select(|state| (state.presenting, state.panel.is_some()));
    // The list starts folded for a projector, and each layout remembers what was done to it.
    let folds = use_state_eq(|| [false, true]);
    // A service's editor lies in the list, which therefore shows for as long as that is open.
    let is_editing = use_select(|state| state.editing);
    let is_folded = folds[usize::from(presenting)] && !is_editing;
    let set_folded = Callback::from(move |is_folded: bool| {
        let mut both = *folds;
        both[usize::from(presenting)] = is_folded;
        folds.set(both);
    });
    let fold = set_folded.reform(|()| true);
    let unfold = set_folded.reform(|_| {
        dom::focus_soon(".divider.of-list");
        false
    });
    let has_list = store::read(|state| state.shows(SERVICES));
    let class = classes!(
        "app",
        is_embed.then_some("embed"),
        presenting.then_some("presenting"),
        has_panel.then_some("with-panel"),
        is_folded.then_some("folded"),
        is_editing.then_some("editing"),
    );
    html! {
        <div {class} data-title={title.clone()}>
            if is_embed { { embed_bar(&title) } } else { <Toolbar /> }
            <main>
                <AnswerBar />
                <NoticeBar />
                if store::read(State::shows_a_drawing) { <Drawings /> }
                <Panels fold_list={&fold}>
                    if is_folded && has_list {
                        <button type="button" class="quiet unfold" onclick={unfold}>{ "Show the list" }</button>
                    }
                    if !is_embed { <Presenter /> }
                </Panels>
                if has_list { <Sidebar /> }
                if !is_embed && !is_folded { <Divider edge={Edge::List} {fold} /> }
            </main>
            <Dialogs />
            if !is_embed { <DropZone /> }
        </div>
    }
}
