//! Services as a table with the paper's five columns.

mod cell;
mod header;
mod read;
mod rows;
mod write;

pub(super) use read::read;
pub use write::to_csv;
