//! The tabs under the drawings. A panel is mounted, and so computes, only while it is open.

mod plan;
mod warnings;

use yew::prelude::*;

use super::controls::{Icon, icon_button};
use super::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Panel};
use plan::PlanPanel;
use warnings::{WarningCount, WarningsPanel};

const TABS: [(Panel, &str); 2] = [(Panel::Plan, "Plan"), (Panel::Warnings, "Warnings")];

#[component]
pub fn Panels() -> Html {
    let open = use_select(|state| state.panel);
    let tab = |(panel, label): (Panel, &'static str)| {
        let is_open = open == Some(panel);
        html! {
            <button type="button" class="tab" aria-expanded={flag(is_open)}
                onclick={act(move || Action::ShowPanel((!is_open).then_some(panel)))}>
                { label }
                if panel == Panel::Warnings { <WarningCount /> }
            </button>
        }
    };
    let body = TABS.iter().find(|(panel, _)| open == Some(*panel)).map(|&(panel, label)| {
        let content = match panel {
            Panel::Plan => html! { <PlanPanel /> },
            Panel::Warnings => html! { <WarningsPanel /> },
            _ => Html::default(),
        };
        html! { <div class="panel" role="region" aria-label={label} tabindex="0">{ content }</div> }
    });
    html! {
        <section class="panels" aria-label="Panels">
            <div class="tabs">
                { for TABS.map(tab) }
                if open.is_some() {
                    { icon_button(Icon::Down, "Fold the panel", act(|| Action::ShowPanel(None))) }
                }
            </div>
            { body }
        </section>
    }
}
