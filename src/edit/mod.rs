//! Changing a model: edits, their undo history, and advice on what looks wrong.

mod change;
mod complete;
mod draft;
mod history;
mod names;
mod warnings;

pub use change::{Edit, Number};
pub use complete::complete;
pub use draft::Draft;
pub use history::{History, Step};
pub use names::{NameError, check_name, unused_name};
pub use warnings::{Survey, Warning};
