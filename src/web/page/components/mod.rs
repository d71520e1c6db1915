//! What is on the screen, one component a file.

mod answer;
mod app;
mod controls;
mod dialogs;
mod divider;
mod drawing;
mod drop_zone;
mod notice;
mod panels;
mod present;
mod service_commands;
mod sidebar;
mod toolbar;

pub use app::App;
use yew::Callback;

use super::state::Action;
use super::store::dispatch;

/// A callback that dispatches an action, whatever its event.
fn act<E>(action: impl Fn() -> Action + 'static) -> Callback<E> {
    Callback::from(move |_| dispatch(action()))
}

/// A boolean as an ARIA or data attribute takes it.
fn flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}
