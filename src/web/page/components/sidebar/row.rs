//! A row of the list: a service or one of its outputs, with its slider.

use yew::prelude::*;

use crate::edit::Number;
use crate::web::page::components::controls::{Icon, NumberControl, icon_button};
use crate::web::page::components::service_commands::open;
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Role, State};
use crate::web::page::store;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub number: Number,
}

#[component]
pub fn NumberRow(&Props { number }: &Props) -> Html {
    let service = number.service().unwrap_or_default();
    let (name, role, constraint, is_pointed, is_selected) = use_select(move |state| {
        let name = number.output(&state.model).unwrap_or(state.name_of(service));
        let role = state.solution.role(state.name_of(service));
        (
            name.to_owned(),
            role,
            state.constraint(state.name_of(service)),
            state.pointed == Some(service),
            state.selected == Some(service),
        )
    });
    let role = match role {
        Role::Unused => "unused",
        Role::Chosen => "chosen",
        Role::Backup => "backup",
    };
    let is_output = matches!(number, Number::Output(..));
    let class = classes!(
        "row",
        role,
        constraint,
        is_pointed.then_some("pointed"),
        is_selected.then_some("selected")
    );
    let (point, unpoint) = (move || Action::Point(Some(service)), || Action::Point(None));
    let select = act(move || Action::Select((!is_selected).then_some(service)));
    html! {
        <div {class} onpointerenter={act(point)} onpointerleave={act(unpoint)}
            onfocusin={act(point)} onfocusout={act(unpoint)}>
            if is_output {
                <span class="output" title={name.clone()}>{ &name }</span>
            } else {
                <button type="button" class="service" title={name.clone()} aria-pressed={flag(is_selected)} onclick={select}>
                    <i class="dot" /><span>{ &name }</span><span class="unseen">{ ", " }{ role }{ " " }{ constraint }</span>
                </button>
            }
            <NumberControl {number} />
            if !is_output && store::read(State::can_restructure) {
                { icon_button(Icon::Edit, &format!("Edit {name}"), Callback::from(move |_| open(service))) }
            }
        </div>
    }
}
