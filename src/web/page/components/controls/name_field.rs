//! A field for a name, which changes the model when the typing is finished.

use std::cell::Cell;

use yew::prelude::*;

use crate::edit::NameError;
use crate::web::page::browser::dom::value_of;
use crate::web::page::engine::jobs::Complete;
use crate::web::page::hooks::use_job;
use crate::web::page::state::{Action, Notice};
use crate::web::page::store::{self, dispatch};

/// The names that a field offers.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Completion {
    #[default]
    Parameters,
    Causes,
    Nothing,
}

/// Causes offered. The browser picks those that match.
const CAUSES: usize = 200;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    #[prop_or_default]
    pub value: AttrValue,
    #[prop_or_default]
    pub placeholder: &'static str,
    #[prop_or_default]
    pub completion: Completion,
    /// Takes the typed text, or refuses it.
    pub commit: Callback<String, Result<(), NameError>>,
}

#[component]
pub fn NameField(props: &Props) -> Html {
    thread_local!(static NEXT_ID: Cell<u32> = const { Cell::new(0) });
    let id = use_memo((), |()| format!("completions-{}", NEXT_ID.replace(NEXT_ID.get() + 1)));
    let typed = use_state_eq(|| None::<String>);
    let has_focus = use_state_eq(|| false);
    let text = (*typed).clone().unwrap_or_else(|| props.value.to_string());
    let completion = if *has_focus { props.completion } else { Completion::Nothing };
    let completes = completion != Completion::Nothing;
    let found = use_job((completion == Completion::Parameters).then(|| Complete(text.clone())));
    let completions = match completion {
        Completion::Causes => store::read(|state| {
            state.model.causes.iter().take(CAUSES).map(|cause| cause.name.clone()).collect()
        }),
        _ => found.output.as_deref().cloned().unwrap_or_default(),
    };

    let focus = |on: bool| {
        let has_focus = has_focus.setter();
        move |_: FocusEvent| has_focus.set(on)
    };
    let set_typed = {
        let typed = typed.setter();
        Callback::from(move |text| typed.set(text))
    };
    let finish = {
        let (typed, commit, value) = (typed.clone(), props.commit.clone(), props.value.clone());
        Callback::from(move |()| {
            if let Some(text) = (*typed).clone().filter(|text| *text != *value)
                && let Err(cause) = commit.emit(text)
            {
                dispatch(Action::Notify(Notice::error(cause.to_string())));
            }
            typed.set(None);
        })
    };
    let oninput = set_typed.reform(|event: InputEvent| Some(value_of(&event)));
    let (onchange, onfocusout) = (finish.reform(|_| ()), finish.reform(|_| ()));
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => {
            event.prevent_default();
            finish.emit(());
        }
        "Escape" => set_typed.emit(None),
        _ => {}
    };
    let size = text.chars().count().max(props.placeholder.len()).clamp(1, 40);
    html! {
        <>
            <input type="text" class="name" autocomplete="off" autocapitalize="off" spellcheck="false"
                aria-label={&props.label} placeholder={props.placeholder} size={size.to_string()}
                list={completes.then(|| id.to_string())} value={text}
                onfocus={focus(true)} onblur={focus(false)} {oninput} {onchange} {onfocusout} {onkeydown} />
            if completes {
                <datalist id={id.to_string()}>
                    for name in completions {
                        <option value={name} />
                    }
                </datalist>
            }
        </>
    }
}
