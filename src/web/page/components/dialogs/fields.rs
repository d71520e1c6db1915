//! Fields that are read when their dialog is submitted.

use std::ops::RangeInclusive;

use yew::prelude::*;

use crate::web::page::browser::dom::dialog_value;
use crate::web::page::components::controls::field;

/// A text field. Its `name` is how [`dialog_value`] finds it.
pub fn text_field(label: &'static str, name: &'static str, initial: &'static str) -> Html {
    // As a property, because Yew would put a `value` back at every render.
    field(label, html! { <input type="text" {name} ~defaultValue={initial} autocomplete="off" /> })
}

/// The whole number in a field, or a sentence on what is wrong with it.
pub fn whole_number(name: &str, allowed: RangeInclusive<usize>) -> Result<usize, String> {
    let number = dialog_value(name).replace([',', ' '], "").parse().ok();
    number.filter(|number| allowed.contains(number)).ok_or_else(|| {
        format!("For {name}, give a whole number from {} to {}.", allowed.start(), allowed.end())
    })
}

/// The seed in the field of that name.
pub fn seed() -> Result<u64, String> {
    whole_number("seed", 0..=u32::MAX as usize).map(|seed| seed as u64)
}
