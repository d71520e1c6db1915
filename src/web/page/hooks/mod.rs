//! How components follow the state, the engine and the browser.

mod autosave;
mod dismiss;
mod event;
mod job;
mod panel;
mod scene;
mod select;
mod size;

pub use autosave::{note_kept, use_autosave};
pub use dismiss::use_dismiss;
pub use event::use_event;
pub use job::{Outcome, use_job};
pub use panel::{use_backlight, use_light, use_panel_job, use_timeout};
pub use scene::{Drawn, use_scene};
pub use select::use_select;
pub use size::use_size;
