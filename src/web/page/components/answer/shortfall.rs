//! Why a target is out of reach, and what would bring it in reach.

use yew::prelude::*;

use super::line::{detail, remedy};
use crate::edit::{Edit, Number};
use crate::model::Probability;
use crate::web::page::engine::jobs::{BlameForbidden, WeakestPoint};
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::state::Action;
use crate::web::page::state::words::NAMED;
use crate::web::page::store;
use crate::words::list;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub words: String,
    /// A target that is in reach.
    pub reachable: Option<Probability>,
}

#[component]
pub fn Shortfall(Props { words, reachable }: &Props) -> Html {
    let forbidden = use_select(|state| state.options.forbidden.clone());
    let blame = use_job((!forbidden.is_empty()).then_some(BlameForbidden));
    let weakest = use_job(reachable.map(|_| WeakestPoint));

    let is_blamed = !forbidden.is_empty() && blame.output.as_deref() == Some(&true);
    let (cause, is_current) = match weakest.output.as_deref() {
        _ if is_blamed => {
            let names = list(&Vec::from_iter(&forbidden), NAMED);
            (format!("That is because you forbid {names}. "), blame.is_current)
        }
        Some(Some(weakness)) if reachable.is_some() => {
            let alone = weakness.is_single_point_of_failure;
            let rest = if alone { ", which nothing can replace" } else { "" };
            (format!("The weakest point is {}{rest}. ", weakness.name), weakest.is_current)
        }
        _ => (String::new(), true),
    };
    let allow = || {
        let mut options = store::read(|state| state.options.clone());
        options.forbidden.clear();
        Action::SetOptions(options)
    };
    html! {
        <>
            { detail(&[(&cause, is_current), (words, true)]) }
            if is_blamed { { remedy("Allow all", allow) } }
            if let Some(target) = *reachable {
                { remedy(&format!("Lower the target to {target}"), move || Action::Edit(Edit::Number(Number::Target, target))) }
            }
        </>
    }
}
