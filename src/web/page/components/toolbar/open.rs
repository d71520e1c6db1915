//! The ways to bring a model in.

use std::future::ready;

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::model::Model;
use crate::web::page::browser::files;
use crate::web::page::components::act;
use crate::web::page::components::controls::{Menu, menu_item};
use crate::web::page::opening::open_files;
use crate::web::page::state::{Action, Dialog};

#[component]
pub fn OpenMenu() -> Html {
    let (file_picker, folder_picker) = (use_node_ref(), use_node_ref());
    let pick = |picker: &NodeRef| {
        let picker = picker.clone();
        Callback::from(move |_| {
            picker.cast::<HtmlElement>().iter().for_each(HtmlElement::click);
        })
    };
    let picked = Callback::from(|event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        open_files(ready(files::listed(picker.files().as_ref())));
        // So that the same file can be picked again.
        picker.set_value("");
    });
    let show = |dialog| act(move || Action::ShowDialog(Some(dialog)));
    html! {
        <>
            <Menu label="Open">
                { menu_item("Files…", "Excel, CSV, text, JSON, challenge XML, WSDL, or a zip of them.", pick(&file_picker)) }
                { menu_item("Folder…", "", pick(&folder_picker)) }
                { menu_item("Paste a table…", "", show(Dialog::Paste)) }
                { menu_item("Recent work…", "", show(Dialog::Recent)) }
                <hr />
                { menu_item("New empty model", "", act(|| Action::open(Model::default()))) }
            </Menu>
            <input type="file" hidden=true multiple=true data-open="" ref={file_picker} onchange={&picked} />
            <input type="file" hidden=true webkitdirectory=true ref={folder_picker} onchange={picked} />
        </>
    }
}
