//! Pieces of markup that several panels use. They are functions, so they are compiled once.

use yew::prelude::*;

use super::chart::at;
use crate::figures;
use crate::model::{Cost, Model, Options};
use crate::web::page::browser::client;
use crate::web::page::browser::files::download;
use crate::web::page::components::controls::{Icon, button, icon_button};
use crate::web::page::components::flag;
use crate::web::page::engine::{Progress, Request};
use crate::web::page::hooks::Outcome;
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};
use crate::words::count;

/// A panel's content, faded while it is out of date.
pub fn body(class: &'static str, is_current: bool, parts: Vec<Html>) -> Html {
    html! {
        <div class={classes!(class, (!is_current).then_some("stale"))} aria-busy={flag(!is_current)}>{ for parts }</div>
    }
}

pub fn group(class: &'static str, parts: Vec<Html>) -> Html {
    html! { <div {class}>{ for parts }</div> }
}

pub fn text(class: &'static str, text: &str) -> Html {
    html! { <p {class}>{ text }</p> }
}

pub fn span(class: &'static str, text: &str) -> Html {
    html! { <span {class}>{ text }</span> }
}

/// The sentence that a panel is about. A screen reader hears it change.
pub fn sentence(text: &str) -> Html {
    html! { <p class="sentence" aria-live="polite">{ text }</p> }
}

/// A button that is on or off. Its name is its label, and then what it is `about`.
pub fn toggle(label: &str, about: &str, is_on: bool, onclick: Callback<MouseEvent>) -> Html {
    let name = (!about.is_empty()).then(|| format!("{label} {about}"));
    html! { <button type="button" class="toggle" aria-label={name} aria-pressed={flag(is_on)} {onclick}>{ label }</button> }
}

/// A name with a button that takes it away.
pub fn chip(name: &str, label: &str, remove: Callback<MouseEvent>) -> Html {
    group("chip", vec![span("", name), icon_button(Icon::Close, label, remove)])
}

/// A figure beside a bar that is filled to a share.
pub fn bar(share: f64, figure: &str) -> Html {
    html! { <span class="bar" style={at([share, 0.0])}>{ figure }</span> }
}

/// "5 services", or with a cost "5 services for 335 € a month".
pub fn size(services: usize, cost: Option<Cost>, unit: &str) -> String {
    let services = count(services, "service");
    match cost {
        Some(cost) if unit.is_empty() => format!("{services} at cost {}", figures::cost(cost, "")),
        Some(cost) => format!("{services} for {}", figures::cost(cost, unit)),
        None => services,
    }
}

/// What to do when the pointer or the focus comes to a thing, and when it leaves.
pub fn pointing<T: Clone + 'static>(
    pointed: &UseStateHandle<Option<T>>,
    thing: T,
) -> (Callback<()>, Callback<()>) {
    let (enter, leave) = (pointed.setter(), pointed.setter());
    (
        Callback::from(move |()| enter.set(Some(thing.clone()))),
        Callback::from(move |()| leave.set(None)),
    )
}

/// A button that saves `what` a panel shows, as `svg` or `csv`, once that is up to date.
pub fn save_button(
    what: &'static str,
    extension: &'static str,
    is_current: bool,
    write: impl Fn(&Model) -> String + 'static,
) -> Html {
    let onclick = move |_| {
        let (title, text) = store::read(|state| (state.model.title.clone(), write(&state.model)));
        // Without the byte-order mark Excel misreads accents.
        let (kind, mark) =
            if extension == "csv" { ("text/csv", "\u{FEFF}") } else { ("image/svg+xml", "") };
        download(&format!("{what} {title}"), extension, kind, [mark, &text].concat().as_bytes());
    };
    let label = format!("Save {}", extension.to_ascii_uppercase());
    html! { <button type="button" class="button" disabled={!is_current} {onclick}>{ label }</button> }
}

/// A list to choose from. `onchange` gets the place of the choice.
pub fn select(
    label: &'static str,
    choices: &[&str],
    chosen: usize,
    onchange: &Callback<usize>,
) -> Html {
    let onchange = onchange.reform(|event: Event| {
        let list: web_sys::HtmlSelectElement = event.target_unchecked_into();
        usize::try_from(list.selected_index()).unwrap_or_default()
    });
    html! {
        <select aria-label={label} {onchange}>
            for (place, &choice) in choices.iter().enumerate() {
                // Made anew for each choice, because one that the user has touched ignores `selected`.
                <option key={chosen * choices.len() + place} selected={place == chosen}>{ choice }</option>
            }
        </select>
    }
}

/// A table that scrolls under its heading. Each row begins with its own heading.
pub fn table(label: &'static str, columns: &[&'static str], rows: Vec<Html>) -> Html {
    html! {
        <div class="table" role="group" aria-label={label} tabindex="0">
            <table>
                <thead><tr>for &column in columns { <th scope="col">{ column }</th> }</tr></thead>
                <tbody>{ for rows }</tbody>
            </table>
        </div>
    }
}

pub fn row(class: &'static str, head: Html, cells: Vec<Html>) -> Html {
    html! { <tr {class}><th scope="row">{ head }</th>for cell in cells { <td>{ cell }</td> }</tr> }
}

/// Says why a job has not finished, if it has not.
pub fn progress<T>(outcome: &Outcome<T>) -> Html {
    unfinished(outcome.progress, outcome.id)
}

fn unfinished(progress: Progress, id: Option<u32>) -> Html {
    match (progress, id) {
        (Progress::Done, _) => Html::default(),
        (Progress::Failed, _) => text("progress", "The computation failed."),
        (Progress::Paused, Some(id)) => {
            let resume = Callback::from(move |_| client::send(&Request::Resume(id)));
            group("progress", vec!["Paused. ".into(), button("Keep going", resume)])
        }
        _ => text("progress working", "Working…"),
    }
}

pub fn change_options(change: &dyn Fn(&mut Options)) {
    let mut options = store::read(|state| state.options.clone());
    change(&mut options);
    dispatch(Action::SetOptions(options));
}
