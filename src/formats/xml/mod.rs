//! The XML formats, told apart by their root element.

mod challenge;
mod document;
mod entities;

use std::cell::Cell;

use document::Document;

use super::error::Result;
use super::part::Part;

/// Reads a file, unless it is XML of some other kind.
pub(super) fn read(text: &str, room: &Cell<usize>) -> Result<Option<Part>> {
    let reader = match document::root_name(text)?.to_ascii_lowercase().as_str() {
        "services" => challenge::services,
        "taxonomy" => challenge::taxonomy,
        "problemstructure" => challenge::problem,
        _ => return Ok(None),
    };
    reader(Document::parse(text, room)?.root()).map(Some)
}
