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
pub(super) use element::Element;
pub(super) use wsdl::read as read_linked;

use super::content::FileContent;
use super::error::{ReadError, Result};

pub(super) enum Format {
    /// One that says all it has to say, with its reader.
    Whole(fn(Element) -> Result<FileContent>),
    /// WSDL or a schema, which may use what other files define.
    Linked,
    Unknown,
}

pub(super) fn format(text: &str) -> Result<Format> {
    Ok(match document::root_name(text)?.to_ascii_lowercase().as_str() {
        "services" => Format::Whole(challenge::services),
        "taxonomy" => Format::Whole(challenge::taxonomy),
        "problemstructure" => Format::Whole(challenge::problem),
        "rdf" => Format::Whole(owl::taxonomy),
        "wschallenge" | "eee05challenge" => Format::Whole(icebe::queries),
        "definitions" | "schema" => Format::Linked,
        "description" => return Err(ReadError::foreign("this is WSDL 2.0; only WSDL 1.1 is read")),
        "ontology" => {
            return Err(ReadError::foreign("this is OWL/XML; save the ontology as RDF/XML"));
        }
        _ => Format::Unknown,
    })
}

/// Parses a document and reads its root. Text that it reuses is taken from `growth`.
pub(super) fn read<T>(
    text: &str,
    read: impl FnOnce(Element) -> Result<T>,
    growth: &Cell<usize>,
) -> Result<T> {
    read(Element::root(&Document::parse(text, growth)?))
}
