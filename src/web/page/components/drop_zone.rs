//! Opens what is dropped or pasted anywhere on the page.

use std::future::ready;

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer};
use yew::prelude::*;

use crate::formats::link;
use crate::web::page::browser::{dom, files};
use crate::web::page::hooks::use_event;
use crate::web::page::opening::{open_files, open_link, open_text, refuse};

#[component]
pub fn DropZone() -> Html {
    let is_over = use_state_eq(|| false);
    let on_files = |over: bool, then: fn(&DataTransfer)| {
        let is_over = is_over.setter();
        Callback::from(move |event: Event| {
            let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
            if let Some(transfer) = transfer.filter(|t| t.types().includes(&"Files".into(), 0)) {
                event.prevent_default();
                is_over.set(over);
                then(&transfer);
            }
        })
    };
    use_event(None, "dragover", on_files(true, |_| {}));
    use_event(None, "dragleave", on_files(false, |_| {}));
    use_event(None, "drop", on_files(false, |transfer| open_files(files::dropped(transfer))));
    use_event(None, "paste", Callback::from(|event| paste(&event)));
    html! {
        if *is_over {
            <div class="drop-zone"><p>{ "Drop files, a workbook, a folder or a zip to open them" }</p></div>
        }
    }
}

fn paste(event: &Event) {
    let transfer = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    let Some(transfer) = transfer.filter(|_| !dom::is_for_a_field(event)) else {
        return;
    };
    // Text first: a spreadsheet also puts a picture of its cells on the clipboard.
    let text = transfer.get_data("text/plain").unwrap_or_default();
    if link::is_link(&text) {
        open_link(&text);
    } else if text.trim().contains(['\n', '{', '<']) || text.contains("->") {
        open_text(text, refuse);
    } else {
        open_files(ready(files::listed(transfer.files().as_ref())));
    }
}
