//! What an embed and the page around it say to each other. `docs/sharing.md` is the promise.

use std::cell::Cell;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::{JSON, Object, Reflect};
use serde::Serialize;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlElement, MessageEvent, Window};

use super::browser::dom;
use super::engine::jobs::ToJson;
use super::engine::{Follows, Progress, Revision};
use super::state::{Action, State};
use super::store::{self, dispatch};
use crate::formats::from_json;
use crate::solve::Answer;

thread_local! {
    /// The revision and the progress of the last answer told.
    static TOLD: Cell<Option<(Revision, Progress)>> = const { Cell::new(None) };
    /// Waits for the page to render what has changed.
    static SOON: Cell<Option<Timeout>> = const { Cell::new(None) };
    static HEIGHT: Cell<i32> = const { Cell::new(0) };
}

/// Starts listening to the embedding page and telling it of answers, if there is such a page.
pub fn start() {
    let Some(parent) = parent() else { return };
    let window = gloo::utils::window();
    EventListener::new(&window, "message", move |event| {
        let event: &MessageEvent = event.unchecked_ref();
        if (event.source()).is_some_and(|source| Object::is(&source, &parent)) {
            hear(&event.data());
        }
    })
    .forget();
    EventListener::new(&window, "resize", |_| tell_height()).forget();
    store::follow(|_| SOON.set(Some(Timeout::new(0, tell_news))));
}

/// An answer as the object that its JSON describes.
pub fn answer_object(answer: &Answer) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    answer.serialize(&serializer).unwrap_or_default()
}

fn parent() -> Option<Window> {
    let window = gloo::utils::window();
    window.parent().ok()?.filter(|parent| *parent != window)
}

fn hear(message: &JsValue) {
    let field = |name: &str| Reflect::get(message, &name.into()).unwrap_or_default();
    if field("type") != "composure:load" {
        return;
    }
    let model = field("model");
    let written = || JsValue::from(JSON::stringify(&model).ok()?).as_string();
    match from_json(&model.as_string().or_else(written).unwrap_or_default()) {
        Ok(model) => dispatch(Action::open(model)),
        Err(cause) => tell("composure:error", &[("message", cause.to_string().into())]),
    }
}

fn tell(kind: &str, fields: &[(&str, JsValue)]) {
    let message = Object::new();
    for (name, value) in [("type", kind.into())].iter().chain(fields) {
        Reflect::set(&message, &(*name).into(), value).ok();
    }
    // Any origin may hear this: an embed holds only what its page gave it, and edits to that.
    parent().map(|parent| parent.post_message(&message, "*"));
}

fn tell_news() {
    let Some(now) = store::read(settled).filter(|&now| TOLD.replace(Some(now)) != Some(now)) else {
        return tell_height();
    };
    store::run(ToJson, move |model| {
        if store::read(settled) != Some(now) {
            return TOLD.set(None);
        }
        let answer = store::read(|state| state.solution.answer.as_deref().map(answer_object));
        let model = JSON::parse(&model).unwrap_or_default();
        tell("composure:answer", &[("answer", answer.into()), ("model", model)]);
    });
    tell_height();
}

/// What the answer is for, once the drag has ended and the search has too.
fn settled(state: &State) -> Option<(Revision, Progress)> {
    let progress = state.solution.progress;
    (state.is_solved() && !state.history.is_open() && progress != Progress::Working)
        .then(|| (state.revisions.of(Follows::Numbers), progress))
}

/// The parts whose height is their own, and the room that the style sheet asks for the rest.
fn tell_height() {
    let parts = [".toolbar", ".answer-bar", ".notices", ".panels"].map(dom::find);
    let fixed: i32 = parts.iter().flatten().map(HtmlElement::offset_height).sum();
    let height = fixed + dom::css_pixels("--room").unwrap_or_default() as i32;
    if fixed > 0 && HEIGHT.replace(height) != height {
        tell("composure:height", &[("height", height.into())]);
    }
}
