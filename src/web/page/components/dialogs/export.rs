//! Files made from the model: pictures, the answer, and an offline copy of the page.

use js_sys::{JSON, Promise, Uint8Array};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::draw::{Direction, Figure, NotAWidth, Rendering, View, Width};
use crate::solve::Answer;
use crate::web::page::browser::dom::value_of;
use crate::web::page::browser::export;
use crate::web::page::browser::files::download;
use crate::web::page::components::controls::{Modal, radio};
use crate::web::page::engine::jobs::Export;
use crate::web::page::hooks::{use_job, use_select};
use crate::web::page::linking::whole_link;
use crate::web::page::messages::answer_object;
use crate::web::page::store;

const DIRECTIONS: [(Option<Direction>, &str); 3] = [
    (None, "Automatic"),
    (Some(Direction::Right), "Left to right"),
    (Some(Direction::Down), "Top to bottom"),
];
const WIDTHS: [(&str, &str); 3] =
    [("85mm", "One column"), ("120mm", "A book's page"), ("180mm", "Two columns")];

#[component]
pub fn ExportDialog() -> Html {
    let error = use_state(String::new);
    let chosen = use_state(|| Figure::new(store::read(|state| state.view)));
    let typed_width = use_state(String::new);
    let width = read_width(&typed_width);
    let (figure, view) =
        (Figure { width: width.clone().unwrap_or_default(), ..*chosen }, chosen.view);
    let answer = use_select(|state| state.solution.answer.clone().filter(|_| state.is_solved()));
    // A search that goes on sends the same answer again and again, with only its counters changed.
    let marked =
        answer.as_deref().cloned().map(|answer| Answer { elapsed_ms: 0.0, states: 0, ..answer });
    let outcome = use_job(Some(Export { figure, answer: marked }));
    let files = outcome.output.as_deref();
    let size = match (&width, files) {
        (Err(cause), _) => format!("{cause}."),
        (_, Some(Ok([svg, _]))) => size_in_words(svg),
        _ => String::new(),
    };
    let preview = match files {
        Some(Ok([svg, _])) => {
            let source = format!(
                "data:image/svg+xml,{}",
                String::from(js_sys::encode_uri_component(&svg.content))
            );
            html! { <img src={source} alt="The drawing as it will be saved" /> }
        }
        Some(Err(cause)) => html! { <p>{ cause }</p> },
        None => Html::default(),
    };

    let drawing = |label, save: fn(&[String; 2], &str, UseStateSetter<String>)| {
        let (files, refuse) = (outcome.output.clone(), error.setter());
        let is_ready =
            outcome.is_current && width.is_ok() && matches!(files.as_deref(), Some(Ok(_)));
        let onclick = Callback::from(move |_| {
            if let Some(Ok(files)) = files.as_deref() {
                save(
                    &files.clone().map(|file| file.content),
                    &format!("{}.", view.name()),
                    refuse.clone(),
                );
            }
        });
        save_button(label, is_ready, onclick)
    };
    let has_answer = answer.is_some();
    let save_answer = Callback::from(move |_| {
        let object = answer.as_deref().map(answer_object).unwrap_or_default();
        if let Ok(json) =
            JSON::stringify_with_replacer_and_space(&object, &JsValue::NULL, &2.into())
        {
            save("answer.json", "application/json", (String::from(json) + "\n").as_bytes());
        }
    });
    let refuse = error.setter();
    let save_page = Callback::from(move |_| save_offline_page(refuse.clone()));
    html! {
        <Modal title="Export" error={String::clone(&error)}>
            { settings(&chosen, &typed_width, width.is_err()) }
            <div class="picture">{ preview }</div>
            <p class="hint" id="figure-size" role="status">{ size }</p>
            { row("The drawing", "For slides, papers or Graphviz.", html! {
                <>
                    { drawing("SVG", |[svg, _], name, _| save(&(name.to_owned() + "svg"), "image/svg+xml", svg.as_bytes())) }
                    { drawing("PNG", |[svg, _], name, refuse| {
                        let failure = "This browser could not make the PNG. Save the SVG instead.";
                        save_made(export::png(svg), name.to_owned() + "png", "image/png", refuse, failure);
                    }) }
                    { drawing("DOT", |[_, dot], name, _| save(&(name.to_owned() + "dot"), "text/vnd.graphviz", dot.as_bytes())) }
                </>
            }) }
            { row("The answer", "Its services, stages and probability.", save_button("JSON", has_answer, save_answer)) }
            { row("An offline copy", "All of Composure and this model in one file, which needs no server.",
                save_button("HTML", true, save_page)) }
        </Modal>
    }
}

/// The view, the direction and the width.
fn settings(
    chosen: &UseStateHandle<Figure>,
    width: &UseStateHandle<String>,
    is_invalid: bool,
) -> Html {
    let figure = **chosen;
    let choice = |view: View| {
        let chosen = chosen.setter();
        radio(
            view.title(),
            figure.view == view,
            Callback::from(move |_| chosen.set(Figure { view, ..figure })),
        )
    };
    let (turn, resize) = (chosen.setter(), width.setter());
    let onchange = move |event: Event| {
        let picked = DIRECTIONS.iter().find(|(_, label)| *label == value_of(&event));
        turn.set(Figure { direction: picked.and_then(|picked| picked.0), ..figure });
    };
    html! {
        <>
            <fieldset class="inline">
                <legend class="unseen">{ "Drawing" }</legend>
                { for View::ALL.map(choice) }
            </fieldset>
            <div class="figure-settings">
                <label>{ "Direction" }
                    <select {onchange}>
                        for (direction, label) in DIRECTIONS { <option selected={direction == figure.direction}>{ label }</option> }
                    </select>
                </label>
                <label>{ "Width" }
                    <input type="text" list="widths" placeholder="Such as 180mm" autocomplete="off" value={String::clone(width)}
                        aria-invalid={is_invalid.then_some("true")} aria-describedby="figure-size"
                        oninput={move |event: InputEvent| resize.set(value_of(&event))} />
                </label>
                <datalist id="widths">
                    for (value, purpose) in WIDTHS { <option {value}>{ purpose }</option> }
                </datalist>
            </div>
        </>
    }
}

/// Nothing typed is no width, and a bare number is in millimetres.
fn read_width(text: &str) -> Result<Option<Width>, NotAWidth> {
    match text.trim() {
        "" => Ok(None),
        text => text.parse().or_else(|error| format!("{text}mm").parse().or(Err(error))).map(Some),
    }
}

fn size_in_words(svg: &Rendering) -> String {
    let [width, height] = svg.size_mm;
    let smallest = || format!("The smallest type is {:.1} pt.", svg.smallest_type_pt);
    format!("{width:.0} × {height:.0} mm. {}", svg.warning().unwrap_or_else(smallest))
}

fn row(title: &'static str, hint: &'static str, buttons: Html) -> Html {
    html! {
        <div class="export" role="group" aria-label={title}>
            <p><b>{ title }</b><small>{ hint }</small></p>
            { buttons }
        </div>
    }
}

fn save_button(label: &'static str, is_ready: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="button" disabled={!is_ready} {onclick}>{ label }</button> }
}

fn save(extension: &str, mime_type: &str, content: &[u8]) {
    store::read(|state| download(&state.model.title, extension, mime_type, content));
}

/// Saves the bytes that the browser is making, or reports its `failure`.
fn save_made(
    bytes: Promise,
    extension: String,
    mime_type: &'static str,
    refuse: UseStateSetter<String>,
    failure: &'static str,
) {
    refuse.set(String::new());
    let done = move |bytes: Option<JsValue>| match bytes {
        Some(bytes) => save(&extension, mime_type, &Uint8Array::new(&bytes).to_vec()),
        None => refuse.set(failure.into()),
    };
    export::then(bytes, Box::new(done));
}

fn save_offline_page(refuse: UseStateSetter<String>) {
    whole_link(Box::new(move |fragment| match fragment {
        Ok(fragment) => {
            let page = export::offline_page(&fragment);
            let failure = "The page's own files could not be fetched. Reload, and try again.";
            save_made(page, "html".into(), "text/html", refuse.clone(), failure);
        }
        Err(_) => {
            refuse.set("This model is too large for an offline copy. Save it as JSON.".into());
        }
    }));
}
