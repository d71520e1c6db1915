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
mod platform;
mod read;
mod table;
mod text;
mod xml;
mod zip;

pub(crate) use crc::crc32;
pub use error::ReadError;
pub use fill::{Fill, fill_availabilities, fill_output_probabilities};
pub use json::{from_json, to_json};
pub use loaded::{Loaded, NamedQuery};
pub use name::{check_service_names, clean_name, closest_name, split_names};
pub use number::{parse_cost, parse_probability};
pub use platform::{lower_case, parse_float};
pub use read::{Source, read, read_with_encoding};
pub use table::{ResultRow, results_to_csv, to_csv};
pub use text::{LineFault, ParsedText, parse_text, to_text, update_text};
