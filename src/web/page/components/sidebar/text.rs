//! The model as text. Typing changes the model, and any other edit rewrites just its own line.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::text_marks::{fault_list, marks};
use crate::formats::{LineFault, parse_text, to_text, update_text};
use crate::model::Model;
use crate::web::page::browser::{dom, text_area};
use crate::web::page::engine::Follows;
use crate::web::page::hooks::{use_event, use_select, use_timeout};
use crate::web::page::state::{Action, State};
use crate::web::page::store::{self, dispatch};
use crate::words::number;

/// A pause this long ends a step of typing.
const PAUSE_MS: u32 = 1000;
/// From this many names on, the text catches up with a drag only when that ends.
const LARGE: usize = 1000;
/// Past this many names, a browser takes too long to lay the text out for each key.
const MOST_NAMES: usize = 30_000;

/// With this many services typed, the notation needs no reminder.
const PRACTISED: usize = 3;

const HINT: &str = "Type a line, and it is drawn:

Search (99%): City, Date -> Flight
Book (0.95): Flight, Card -> Ticket
have: City, Date, Card
want: Ticket
target: 90%";

/// What the field holds, and what is wrong in it.
struct Shown {
    text: Rc<str>,
    faults: Vec<LineFault>,
}

#[component]
pub fn TextView() -> Html {
    let structure = use_select(|state| state.revisions.of(Follows::Structure));
    let names = use_memo(structure, |_| store::read(names));
    // A field that is being typed or pasted into is never taken away.
    let has_field = use_mut_ref(|| false);
    *has_field.borrow_mut() |= *names <= MOST_NAMES;
    if !*has_field.borrow() {
        let text = format!(
            "This model is too large to edit as text here: its lines hold {} names, and the limit is {}. \
             Save it as text, edit the file, and open it again.",
            number(*names as f64),
            number(MOST_NAMES as f64)
        );
        return html! { <div class="text-view"><p class="hint">{ text }</p></div> };
    }
    html! { <TextField follows_drags={*names < LARGE} /> }
}

/// How many names the text of the model holds, roughly.
fn names(state: &State) -> usize {
    let services = state.model.services.iter();
    services.map(|s| 1 + s.inputs.len() + s.outputs.len()).sum::<usize>()
        + 2 * state.model.is_a.len()
}

#[derive(PartialEq, Properties)]
struct Props {
    follows_drags: bool,
}

#[component]
fn TextField(&Props { follows_drags }: &Props) -> Html {
    let field = use_node_ref();
    let (typed, revision) = use_select(move |state| {
        let waits = !follows_drags && state.history.is_open();
        (state.text.clone(), (!waits).then(|| state.revisions.latest()))
    });
    let shown = use_memo((typed, revision), |_| store::read(shown));
    let is_beginning = use_select(|state| state.model.services.len() < PRACTISED);
    let area = field.clone();
    use_effect_with(Rc::clone(&shown.text), move |text| {
        area.cast().iter().for_each(|area| text_area::show(area, text));
    });

    // The line that the caret is on, while the field has the focus.
    let caret = use_state_eq(|| None);
    let follow_caret = {
        let (caret, field) = (caret.setter(), field.clone());
        Callback::from(move |()| caret.set(field.cast().and_then(|area| text_area::line(&area))))
    };
    // The keys since the step of typing began.
    let keys = use_state(|| 0);
    let settle = {
        let keys = keys.clone();
        Callback::from(move |()| {
            if *keys > 0 {
                dispatch(Action::Settle);
                keys.set(0);
            }
        })
    };
    use_timeout((*keys > 0).then_some((*keys, PAUSE_MS)), settle.clone());
    let oninput = follow_caret.reform(move |event: InputEvent| {
        if event.input_type() == "insertLineBreak" {
            dispatch(Action::Settle);
        }
        dispatch(Action::Type(dom::value_of(&event)));
        keys.set(*keys + 1);
    });
    // The field's own history would not know what sliders and forms have done.
    use_event(Some(&field), "beforeinput", Callback::from(|event| undo_from_menu(&event)));
    let onblur = follow_caret.reform(move |_| settle.emit(()));
    html! {
        <div class="text-view">
            <div class="sheet code">
                <div class="page">
                    { marks(&shown.text, &shown.faults, *caret) }
                    <textarea ref={&field} data-model-text="" aria-label="The model as text" placeholder={HINT}
                        aria-describedby="text-faults" aria-invalid={(!shown.faults.is_empty()).then_some("true")}
                        spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" dir="ltr"
                        {oninput} {onblur}
                        onkeyup={follow_caret.reform(|_| ())} onclick={follow_caret.reform(|_| ())} />
                </div>
            </div>
            { fault_list(&shown.faults, *caret, &Callback::from(move |line| {
                field.cast::<HtmlTextAreaElement>().iter().for_each(|area| text_area::go_to(area, line));
                follow_caret.emit(());
            })) }
            if is_beginning && !shown.text.is_empty() {
                <p class="hint">{ "A service is " }<span class="code" translate="no">{ "Name (99%): Input, Input -> Output" }</span>{ ". Help has the rest." }</p>
            }
        </div>
    }
}

fn shown(state: &State) -> Shown {
    let Some(typed) = &state.text else {
        let is_new = *state.model == Model::default();
        let text = if is_new { String::new() } else { to_text(&state.model) };
        return Shown { text: text.into(), faults: Vec::new() };
    };
    let parsed = parse_text(typed);
    if parsed.model == *state.model {
        return Shown { text: Rc::clone(typed), faults: parsed.faults };
    }
    let text = update_text(typed, &state.model);
    Shown { faults: parse_text(&text).faults, text: text.into() }
}

fn undo_from_menu(event: &Event) {
    let kind = event.dyn_ref().map(InputEvent::input_type);
    dispatch(match kind.as_deref() {
        Some("historyUndo") => Action::Undo,
        Some("historyRedo") => Action::Redo,
        _ => return,
    });
    event.prevent_default();
}
