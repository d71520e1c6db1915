//! A slider and a number field for one probability of the model.

use yew::prelude::*;

use crate::edit::{Edit, Number};
use crate::formats::parse_probability;
use crate::model::Probability;
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::act;
use crate::web::page::engine::Follows;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Notice, State};
use crate::web::page::store::{self, dispatch};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub number: Number,
}

/// What is being typed, and the value before the typing began.
type Typed = Option<(String, Probability)>;

#[component]
pub fn NumberControl(&Props { number }: &Props) -> Html {
    let typed = use_state(|| Typed::None);
    let value = use_select(move |state| number.of(&state.model));
    let structure = use_select(|state| state.revisions.of(Follows::Structure));
    let labels = use_memo((number, structure), |_| store::read(|state| labels(state, number)));
    let [field_label, slider_label] = &*labels;
    let Some(value) = value else {
        return Html::default();
    };
    let adjust = move |text: &str| {
        if let Ok(value) = parse_probability(text) {
            dispatch(Action::Adjust(Edit::Number(number, value)));
        }
    };
    let before = typed.as_ref().map_or(value, |&(_, before)| before);
    let on_type = {
        let typed = typed.setter();
        move |event: InputEvent| {
            let text = value_of(&event);
            adjust(&text);
            typed.set(Some((text, before)));
        }
    };
    let finish = {
        let typed = typed.clone();
        Callback::from(move |keep: bool| {
            let Some((text, _)) = &*typed else { return };
            let parsed = parse_probability(text);
            if !keep || parsed.is_err() {
                dispatch(Action::Adjust(Edit::Number(number, before)));
            }
            dispatch(Action::Settle);
            if let (Err(cause), true) = (parsed, keep && !text.trim().is_empty()) {
                let text = format!("{cause}. It stays {before}.");
                dispatch(Action::Notify(Notice::error(text)));
            }
            typed.set(None);
        })
    };
    let onblur = finish.reform(|_| true);
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => finish.emit(true),
        "Escape" => finish.emit(false),
        _ => {}
    };
    let text = typed.as_ref().map_or_else(|| field_text(value), |(text, _)| text.clone());
    let is_invalid = parse_probability(&text).is_err();
    html! {
        <span class="number">
            <input type="range" min="0" max="1" step="0.01" value={value.to_string()}
                aria-label={slider_label} style={format!("--value:{value}")}
                oninput={move |event: InputEvent| adjust(&value_of(&event))}
                onchange={act(|| Action::Settle)} onpointerup={act(|| Action::Settle)} />
            <input type="text" inputmode="decimal" autocomplete="off" value={text}
                aria-label={field_label} aria-invalid={is_invalid.then_some("true")}
                oninput={on_type} {onblur} {onkeydown} />
        </span>
    }
}

/// The names of the field and of the slider.
fn labels(state: &State, number: Number) -> [AttrValue; 2] {
    let name = match number {
        Number::Cause(cause) => state.model.causes.get(cause).map(|cause| cause.name.as_str()),
        _ => number.service().map(|service| state.name_of(service)),
    };
    let labels = match (name, number.output(&state.model)) {
        (None, _) => ["Target probability".into(), "Target slider".into()],
        (Some(name), None) => {
            [format!("Availability of {name}"), format!("{name}, availability slider")]
        }
        (Some(name), Some(output)) => [
            format!("Probability that {name} produces {output}"),
            format!("{name}, {output} slider"),
        ],
    };
    labels.map(Into::into)
}

/// Every digit of a value, and at least two decimals, so that a column of them lines up.
fn field_text(value: Probability) -> String {
    let text = value.to_string();
    if text.len() < 4 { format!("{:.2}", value.get()) } else { text }
}
