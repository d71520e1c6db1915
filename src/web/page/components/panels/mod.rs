//! The tabs under the drawings. A panel is mounted, and so computes, only while it is open.

mod chart;
mod compare;
mod constraints;
mod curve;
mod curve_file;
mod failures;
mod outage;
mod parts;
mod picker;
mod plan;
mod ranking;
mod rates;
mod review;
mod run;
mod scale;
mod solver;
mod steps;
mod tradeoff;
mod warnings;
mod what_if;

use yew::prelude::*;

use super::controls::{Icon, icon_button};
use super::divider::{Divider, Edge};
use super::{act, flag};
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Panel};
use crate::web::page::store::{self, dispatch};
use compare::ComparePanel;
use outage::OutageStrip;
use plan::PlanPanel;
use run::RunPanel;
use steps::StepsPanel;
use tradeoff::TradeOffPanel;
use warnings::{WarningCount, WarningsPanel};
use what_if::WhatIfPanel;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Folds the list, which on a phone lies where a panel would.
    pub fold_list: Callback<()>,
    /// Buttons for the end of the row of tabs.
    pub children: Html,
}

#[component]
pub fn Panels(props: &Props) -> Html {
    let (open, options, document) =
        use_select(|state| (state.panel, state.options.clone(), state.revisions.document));
    let is_blank = use_select(|state| state.model.query.wanted.is_empty());
    let is_embed = store::read(|state| state.embed.is_some());
    let is_shown = |panel: &Panel| store::read(|state| state.shows(panel.id()));
    let tab = |panel: Panel| {
        let is_open = open.map(Panel::id) == Some(panel.id());
        html! {
            <button type="button" class="tab" aria-expanded={flag(is_open)}
                onclick={act(move || Action::ShowPanel((!is_open).then_some(panel)))}>
                { panel.title() }
                if panel == Panel::Warnings { <WarningCount /> }
            </button>
        }
    };
    let fold = Callback::from(|_| {
        dispatch(Action::ShowPanel(None));
        focus_soon(".tab");
    });
    html! {
        <section class="panels" aria-label="Panels">
            <div class="dock">
                if !is_embed { <Divider edge={Edge::Panel} fold={&props.fold_list} /> }
                <OutageStrip />
                { constraints::strip(&options) }
                if Panel::ALL.iter().any(is_shown) {
                    <div class="tabs">
                        <div class="tab-list">{ for Panel::ALL.into_iter().filter(is_shown).map(tab) }</div>
                        { solver::choice(&options) }
                        if open.is_some() { { icon_button(Icon::Down, "Fold the panel", fold) } }
                        { props.children.clone() }
                    </div>
                }
            </div>
            if let Some(panel) = open {
                // The key makes a panel forget what it held about another model.
                <div key={document} class="panel" data-panel={panel.id()} role="region" aria-label={panel.title()} tabindex="0">
                    { content(panel, is_blank) }
                </div>
            }
        </section>
    }
}

fn content(panel: Panel, is_blank: bool) -> Html {
    match panel {
        Panel::Warnings => html! { <WarningsPanel /> },
        _ if is_blank => parts::text("empty", "This is filled in once something is wanted."),
        Panel::Plan => html! { <PlanPanel /> },
        Panel::TradeOff => html! { <TradeOffPanel /> },
        Panel::WhatIf => html! { <WhatIfPanel /> },
        Panel::Run => html! { <RunPanel /> },
        Panel::Steps(_) => html! { <StepsPanel /> },
        Panel::Compare => html! { <ComparePanel /> },
    }
}
