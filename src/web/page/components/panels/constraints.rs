//! Required and forbidden services.

use yew::prelude::*;

use super::parts::{change_options, chip, group, span, toggle};
use crate::model::Options;
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::components::controls::button;
use crate::words::number;

/// Of each kind, in the strip.
const SHOWN: usize = 20;

/// The two buttons that constrain a service.
pub fn toggles(name: &str, options: &Options) -> [Html; 2] {
    [("Require", &options.required, true), ("Forbid", &options.forbidden, false)].map(
        |(label, names, is_required)| {
            let (is_on, own) = (names.contains(name), name.to_owned());
            let onclick = move |_| constrain(&own, (!is_on).then_some(is_required));
            toggle(label, name, is_on, Callback::from(onclick))
        },
    )
}

/// Requires a service, forbids it, or with `None` leaves it to the solver.
fn constrain(name: &str, is_required: Option<bool>) {
    change_options(&|options| {
        options.required.remove(name);
        options.forbidden.remove(name);
        match is_required {
            Some(true) => options.required.insert(name.to_owned()),
            Some(false) => options.forbidden.insert(name.to_owned()),
            None => false,
        };
    });
}

/// Every constraint, in view whichever panel is open, since each changes the answer.
pub fn strip(options: &Options) -> Html {
    let mut parts = Vec::new();
    for (label, verb, names) in [
        ("Required", "requiring", &options.required),
        ("Forbidden", "forbidding", &options.forbidden),
    ] {
        parts.extend((!names.is_empty()).then(|| span("label", label)));
        for name in names.iter().take(SHOWN) {
            let own = name.clone();
            let lift = Callback::from(move |_| {
                constrain(&own, None);
                focus_soon(".constraints button, .tab");
            });
            parts.push(chip(name, &format!("Stop {verb} {name}"), lift));
        }
        if names.len() > SHOWN {
            let rest = number((names.len() - SHOWN) as f64);
            parts.push(span("", &format!("and {rest} more")));
        }
    }
    if parts.is_empty() {
        return Html::default();
    }
    let clear = Callback::from(|_| {
        change_options(&|options| {
            options.required.clear();
            options.forbidden.clear();
        });
        focus_soon(".tab");
    });
    group("strip constraints", vec![group("list", parts), button("Clear all", clear)])
}
