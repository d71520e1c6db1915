//! Services as a table with the paper's five columns.

mod cell;
mod header;
mod read;
mod results;
mod rows;
mod write;

pub(super) use read::read;
pub use results::{ResultRow, results_to_csv};
pub use write::to_csv;
