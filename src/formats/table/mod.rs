//! Services as a table, however its columns are named and its rows are laid out.

mod cell;
mod delimited;
mod extras;
mod header;
mod label;
mod layout;
mod markdown;
mod numbers;
mod read;
mod results;
mod rows;
mod services;
mod sheet;
mod version1;
mod vocabulary;
mod write;

pub(super) use read::{read_text, read_workbook};
pub use results::{ResultRow, results_to_csv};
pub(super) use sheet::{CellKind, MOST_COLUMNS, Sheet};
pub use write::to_csv;
