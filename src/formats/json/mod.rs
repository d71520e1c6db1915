//! The model file.

mod expect;
mod read;
mod relax;
mod value;
mod write;

pub use read::from_json;
pub(super) use read::{OPENAPI, read};
pub use write::to_json;

/// The newest version of the format. It is written only for a model that needs it.
const VERSION: u32 = 2;
