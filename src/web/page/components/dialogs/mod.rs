//! The modal dialogs.

mod columns;
mod csv;
mod details;
mod embed;
mod export;
mod fields;
mod fill;
mod generate;
mod help;
mod link;
mod paste;
mod recent;
mod share;
mod subtypes;

use yew::prelude::*;

use crate::web::page::hooks::use_select;
use crate::web::page::state::Dialog;

/// Whichever dialog is open.
#[component]
pub fn Dialogs() -> Html {
    match use_select(|state| state.dialog) {
        None => Html::default(),
        Some(Dialog::Columns) => html! { <columns::ColumnsDialog /> },
        Some(Dialog::Details) => html! { <details::DetailsDialog /> },
        Some(Dialog::Embed) => html! { <embed::EmbedDialog /> },
        Some(Dialog::Export) => html! { <export::ExportDialog /> },
        Some(Dialog::Fill) => html! { <fill::FillDialog /> },
        Some(Dialog::Generate) => html! { <generate::GenerateDialog /> },
        Some(Dialog::Help) => html! { <help::HelpDialog /> },
        Some(Dialog::Paste) => html! { <paste::PasteDialog /> },
        Some(Dialog::Recent) => html! { <recent::RecentDialog /> },
        Some(Dialog::SaveCsv) => html! { <csv::CsvDialog /> },
        Some(Dialog::Share) => html! { <share::ShareDialog /> },
    }
}
