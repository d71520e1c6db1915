//! A slider beside a field, for any number of the model.

use yew::prelude::*;

use crate::edit::{Edit, Scale};
use crate::formats::parse_float;
use crate::web::page::browser::dom::value_of;
use crate::web::page::components::act;
use crate::web::page::state::{Action, Notice};
use crate::web::page::store::dispatch;

/// What a slider and its field show, and what they do.
pub struct Dial {
    /// The names of the field and of the slider.
    pub labels: [AttrValue; 2],
    /// The value as the field shows it.
    pub text: String,
    /// The characters that the field keeps room for, so that a drag never resizes it.
    pub room: usize,
    /// The thumb's share of the way.
    pub place: f64,
    /// The slider's steps from end to end.
    pub steps: usize,
    /// The edit for a share of the way.
    pub slide: Callback<f64, Edit>,
    /// The edit for a text, or what is wrong with it.
    pub read: Callback<String, Result<Edit, String>>,
}

/// The characters of the longest value that a slider gives, or that a column should line up for.
pub fn room(scale: Scale) -> usize {
    if scale == Scale::Nines { "0.999999" } else { "0.999" }.len()
}

/// A field grows with its value up to this many characters.
const WIDEST: usize = 11;

#[hook]
pub fn use_dial(dial: Option<Dial>) -> Html {
    // What is being typed, and what the field showed before the typing began.
    let typed = use_state(|| None::<(String, String)>);
    let Some(Dial { labels: [field_label, slider_label], text, room, place, steps, slide, read }) =
        dial
    else {
        return Html::default();
    };
    let (shown, before) = (*typed).clone().unwrap_or_else(|| (text.clone(), text.clone()));
    let is_invalid = typed.is_some() && read.emit(shown.clone()).is_err();
    let adjust =
        Callback::from(move |text| read.emit(text).map(|edit| dispatch(Action::Adjust(edit))));

    let on_slide = move |event: InputEvent| {
        if let Some(share) = parse_float(&value_of(&event)) {
            dispatch(Action::Adjust(slide.emit(share)));
        }
    };
    let on_type = {
        let (typed, adjust) = (typed.setter(), adjust.clone());
        move |event: InputEvent| {
            let text = value_of(&event);
            adjust.emit(text.clone()).ok();
            typed.set(Some((text, before.clone())));
        }
    };
    let finish = Callback::from(move |keep: bool| {
        let Some((text, before)) = (*typed).clone() else { return };
        let refusal = adjust.emit(text.clone()).err();
        if !keep || refusal.is_some() {
            adjust.emit(before.clone()).ok();
        }
        dispatch(Action::Settle);
        if let Some(cause) = refusal.filter(|_| keep && !text.trim().is_empty()) {
            dispatch(Action::Notify(Notice::error(format!("{cause}. It stays {before}."))));
        }
        typed.set(None);
    });
    let onblur = finish.reform(|_| true);
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => finish.emit(true),
        "Escape" => finish.emit(false),
        _ => {}
    };
    let room = shown.len().max(room).min(WIDEST);
    html! {
        <span class="number">
            <input type="range" min="0" max="1" step={(1.0 / steps as f64).to_string()} value={place.to_string()}
                aria-label={slider_label} aria-valuetext={text} style={format!("--value:{place}")}
                oninput={on_slide} onchange={act(|| Action::Settle)} onpointerup={act(|| Action::Settle)} />
            <input type="text" inputmode="decimal" autocomplete="off" value={shown} style={format!("--room:{room}")}
                aria-label={field_label} aria-invalid={is_invalid.then_some("true")}
                oninput={on_type} {onblur} {onkeydown} />
        </span>
    }
}
