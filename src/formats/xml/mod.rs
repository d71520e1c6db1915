//! The XML formats, told apart by their root element.

mod challenge;
mod document;
mod element;
mod entities;
mod icebe;
mod owl;
mod wsdl;

use std::cell::Cell;

use document::Document;

use super::content::FileContent;
use super::error::{ReadError, Result};

/// Reads a file, unless it is XML of some other kind. Text that it reuses is taken from `growth`.
pub(super) fn read(text: &str, growth: &Cell<usize>) -> Result<Option<FileContent>> {
    let reader = match document::root_name(text)?.to_ascii_lowercase().as_str() {
        "services" => challenge::services,
        "taxonomy" => challenge::taxonomy,
        "problemstructure" => challenge::problem,
        "definitions" => wsdl::read,
        "rdf" => owl::taxonomy,
        "wschallenge" => icebe::queries,
        "description" => return Err(ReadError::new("this is WSDL 2.0; only WSDL 1.1 is read")),
        _ => return Ok(None),
    };
    reader(Document::parse(text, growth)?.root()).map(Some)
}
