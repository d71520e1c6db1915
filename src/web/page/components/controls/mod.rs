//! Controls that many components use.

mod button;
mod chips;
mod choice;
mod copy_field;
mod cost_control;
mod dial;
mod icon;
mod menu;
mod modal;
mod name_field;
mod number_control;

pub use button::{button, icon_button};
pub use chips::Chips;
pub use choice::{checkbox, radio};
pub use copy_field::CopyField;
pub use cost_control::CostControl;
pub use icon::{Icon, icon};
pub use menu::{Menu, menu_item};
pub use modal::{Modal, field};
pub use name_field::{Completion, NameField};
pub use number_control::NumberControl;
