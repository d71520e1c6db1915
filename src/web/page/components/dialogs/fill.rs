//! Making up probabilities for a set that has none.

use std::rc::Rc;

use yew::prelude::*;

use super::fields::{seed, text_field};
use crate::edit::Edit;
use crate::formats::Fill;
use crate::web::page::browser::dom::dialog_value;
use crate::web::page::components::controls::Modal;
use crate::web::page::engine::jobs::FillIn;
use crate::web::page::state::Action;
use crate::web::page::store::{self, dispatch};

#[component]
pub fn FillDialog() -> Html {
    let error = use_state(String::new);
    let refuse = error.setter();
    let fill = Callback::from(move |()| match job() {
        Ok(job) => store::run(job, |model| {
            dispatch(Action::Edit(Edit::Model(Rc::new(model))));
            dispatch(Action::ShowDialog(None));
            dispatch(Action::Dismiss);
        }),
        Err(cause) => refuse.set(cause),
    });
    html! {
        <Modal title="Fill in probabilities" submit={("Fill in", fill)} error={String::clone(&error)}>
            <p>{ "Give one value, such as 0.95, or a range to draw from, such as 0.8 to 0.99. \
                  It replaces that number in every service; an empty field changes nothing." }</p>
            <div class="fields">
                { text_field("Availabilities", "availabilities", "0.8 to 0.99") }
                { text_field("Output probabilities", "outputs", "") }
                { text_field("Seed", "seed", "1") }
            </div>
        </Modal>
    }
}

fn job() -> Result<FillIn, String> {
    let seed = seed()?;
    let fill = |name| {
        let text = dialog_value(name).replace("to", "..");
        let parse = || text.parse().map(|fill: Fill| fill.with_seed(seed));
        let fill = (!text.trim().is_empty()).then(parse).transpose();
        fill.map_err(|cause| format!("For the {name}, {cause}."))
    };
    Ok(FillIn { availabilities: fill("availabilities")?, outputs: fill("outputs")? })
}
