//! The model file.

mod read;
mod relax;
mod value;
mod write;

pub use read::from_json;
pub(super) use read::read;
pub use write::to_json;

/// The version of the format that is written, and the newest that is read.
const VERSION: f64 = 1.0;
