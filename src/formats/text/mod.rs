//! The text notation: a whole model, one statement a line.
//!
//! ```text
//! have: Order, Card
//! want: Dinner
//! cause: Old town (0.995)
//! Diner (95%, cost 12, on Old town): Order, Card -> Meal (0.99), Receipt
//! Judge: 2 of Meal, Receipt, Card -> Dinner   # a quorum
//! ```

mod cursor;
mod line;
mod parse;
mod statement;
mod update;
mod write;

#[cfg(feature = "page")]
pub use parse::LineFault;
pub use parse::parse_text;
pub(super) use parse::{Likeness, likeness, read};
pub use update::update_text;
pub use write::to_text;
