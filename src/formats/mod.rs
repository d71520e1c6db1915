//! Models as files, tables and links, and numbers as people write them.

mod assemble;
mod content;
mod crc;
mod encoding;
mod error;
mod fill;
mod json;
pub mod link;
mod loaded;
mod name;
mod number;
mod options;
mod platform;
mod read;
mod recognise;
mod set;
mod source;
mod table;
mod text;
mod workbook;
mod xml;
mod zip;

pub use error::ReadError;
pub use fill::{Fill, fill_availabilities, fill_output_probabilities};
pub use json::{from_json, to_json};
pub use loaded::{Loaded, NamedQuery};
pub use name::{check_service_names, clean_name, split_names};
pub use number::{NotAProbability, parse_probability};
pub use options::{Column, ColumnChoice, NotAColumnChoice, ReadOptions, TablePreview};
pub use platform::parse_float;
pub use read::{read, read_with};
pub use source::Source;
pub use table::{ResultRow, results_to_csv, to_csv};
pub use text::{parse_text, to_text, update_text};
#[cfg(feature = "page")]
pub(crate) use {
    crc::crc32, name::closest_name, number::parse_cost, platform::lower_case, read::read_after,
    source::hidden_start, text::LineFault,
};
