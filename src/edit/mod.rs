//! Changing a model: edits, their undo history, and advice on what looks wrong.

mod causes;
mod change;
mod complete;
mod difference;
mod draft;
mod history;
mod names;
mod obvious_query;
mod quorum;
mod scale;
mod warnings;

pub use causes::{name_causes, put_on_causes};
pub use change::{Edit, Number};
pub use complete::complete;
pub use difference::difference;
pub use draft::Draft;
pub use history::{History, Step};
pub use names::{NameError, check_name, new_names, unused_name};
pub use obvious_query::obvious_query;
pub use quorum::set_inputs;
pub use scale::{CostScale, Scale};
pub use warnings::{Survey, Warning, WarningGroup};
