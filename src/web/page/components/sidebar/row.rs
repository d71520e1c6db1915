//! A row of the list: a cause, a service, or a service's output or cost, with its slider.

use yew::prelude::*;

use crate::edit::Number;
use crate::model::Down;
use crate::web::page::components::controls::{CostControl, Icon, NumberControl, icon, icon_button};
use crate::web::page::components::service_commands::open;
use crate::web::page::components::{act, flag};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Role, State};
use crate::web::page::store;

/// What of a service a row is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Aspect {
    Availability,
    Output(usize),
    Cost,
}

#[derive(PartialEq, Properties)]
pub struct ServiceProps {
    pub service: usize,
    pub aspect: Aspect,
}

#[component]
pub fn ServiceRow(&ServiceProps { service, aspect }: &ServiceProps) -> Html {
    let (label, role, constraint, [is_pointed, is_selected, is_down]) = use_select(move |state| {
        let name = state.name_of(service);
        let label = match aspect {
            Aspect::Availability => name,
            Aspect::Output(at) => Number::Output(service, at).output(&state.model).unwrap_or(""),
            Aspect::Cost => &state.model.unit,
        };
        let is_down = state.down.services.contains(name);
        let marks = [state.pointed == Some(service), state.selected == Some(service), is_down];
        (label.to_owned(), state.solution.role(name), state.constraint(name), marks)
    });
    let role = match role {
        Role::Unused => "unused",
        Role::Chosen => "chosen",
        Role::Backup => "backup",
    };
    let class = classes!(
        "row",
        role,
        constraint,
        is_pointed.then_some("pointed"),
        is_selected.then_some("selected"),
        is_down.then_some("down")
    );
    let content = match aspect {
        Aspect::Availability => {
            let select = act(move || Action::Select((!is_selected).then_some(service)));
            html! {
                <>
                    <div class="head">
                        <button type="button" class="service" title={label.clone()} aria-pressed={flag(is_selected)} onclick={select}>
                            <i class="dot" /><span>{ &label }</span><span class="unseen">{ format!(", {role} {constraint}") }</span>
                        </button>
                        { take_down(&label, is_down, Down::toggling_service) }
                    </div>
                    <NumberControl number={Number::Availability(service)} />
                    if store::read(State::can_restructure) {
                        { icon_button(Icon::Edit, &format!("Edit {label}"), Callback::from(move |_| open(service))) }
                    }
                </>
            }
        }
        Aspect::Output(output) => html! {
            <>
                <span class="minor output" title={label.clone()}>{ &label }</span>
                <NumberControl number={Number::Output(service, output)} />
            </>
        },
        Aspect::Cost => html! {
            <>
                <span class="minor">{ if label.is_empty() { "cost".into() } else { format!("cost, {label}") } }</span>
                <CostControl {service} />
            </>
        },
    };
    let (point, unpoint) = (move || Action::Point(Some(service)), || Action::Point(None));
    html! {
        <div {class} onpointerenter={act(point)} onpointerleave={act(unpoint)}
            onfocusin={act(point)} onfocusout={act(unpoint)}>{ content }</div>
    }
}

#[derive(PartialEq, Properties)]
pub struct CauseProps {
    pub cause: usize,
}

#[component]
pub fn CauseRow(&CauseProps { cause }: &CauseProps) -> Html {
    let number = Number::Cause(cause);
    let (name, is_down) = use_select(move |state| {
        let name = number.owner(&state.model).unwrap_or("");
        (name.to_owned(), state.down.causes.contains(name))
    });
    html! {
        <div class={classes!("row", is_down.then_some("down"))}>
            <div class="head"><span class="cause" title={name.clone()}>{ &name }</span></div>
            <NumberControl {number} />
            { take_down(&name, is_down, Down::toggling_cause) }
        </div>
    }
}

fn take_down(name: &str, is_down: bool, toggling: fn(&Down, &str) -> Down) -> Html {
    let (label, name) = (format!("Take down {name}"), name.to_owned());
    let onclick = act(move || Action::TakeDown(store::read(|state| toggling(&state.down, &name))));
    html! {
        <button type="button" class="quiet square take-down" aria-label={label.clone()} title={label}
            aria-pressed={flag(is_down)} {onclick}>{ icon(Icon::Power) }</button>
    }
}
