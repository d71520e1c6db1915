//! Tells what a file is by its content, and hands it to that format's reader.

use std::cell::Cell;

use super::content::{FileContent, Kind};
use super::encoding::{decode, with_line_feeds};
use super::error::{ReadError, Result};
use super::name::is_blank;
use super::options::ReadOptions;
use super::source::{Source, has_extension};
use super::text::Likeness;
use super::{json, link, table, text, workbook, xml, zip};

pub const UNKNOWN_KIND: &str = "this is not a model in JSON or text, a workbook, challenge XML, \
    WSDL 1.1, OWL, or a table whose header names Service, Inputs and Outputs";

/// What the files that are read together share.
pub struct Context<'a> {
    pub options: &'a ReadOptions,
    /// The bytes that may still be unpacked.
    pub room: Cell<usize>,
    /// The bytes that files may still add by reusing entities, definitions and cells.
    pub growth: Cell<usize>,
}

pub enum Reading {
    Content(FileContent),
    /// Text that may refer to other files, and the content that it is to fill.
    Linked(FileContent, String),
    Stranger,
}

/// A file's name never decides how it is read, only whether being unreadable is a fault.
pub fn recognise(file: &Source, context: &Context) -> Result<Reading> {
    let is_for_file = context.options.file.as_ref().is_none_or(|name| *name == file.name);
    let options = if is_for_file { context.options } else { &ReadOptions::default() };
    let mut notice = None;
    let mut reading = if zip::is_zip(&file.bytes) || workbook::is_old_office_document(&file.bytes) {
        let sheets = workbook::sheets(&file.bytes, &context.room, &context.growth)?;
        Reading::Content(table::read_workbook(&sheets, options)?)
    } else {
        let encoding = context.options.encoding.as_deref();
        let decoded = match decode(&file.bytes, encoding) {
            Err(error) if has_extension(&file.name, &["txt"]) => return Err(error.into_unrelated()),
            Err(_) if !is_named_as_data(&file.name) && encoding.is_none() => {
                return Ok(Reading::Stranger);
            }
            decoded => decoded?,
        };
        notice = decoded.notice;
        recognise_text(unfenced(&decoded.text), &file.name, options, &context.growth)?
    };
    if let Reading::Content(content) | Reading::Linked(content, _) = &mut reading {
        content.file.clone_from(&file.name);
        content.notices.extend(notice);
    }
    Ok(reading)
}

fn is_named_as_data(name: &str) -> bool {
    has_extension(name, &["json", "xml", "wsdl", "xsd", "owl", "csv", "tsv"])
}

fn recognise_text(
    raw: &str,
    name: &str,
    options: &ReadOptions,
    growth: &Cell<usize>,
) -> Result<Reading> {
    let text = &*with_line_feeds(raw);
    let first = text.trim_start_matches(is_blank).bytes().next();
    let likeness = || text::likeness(text);
    Ok(Reading::Content(match first {
        None if is_named_as_data(name) => return Err(ReadError::unrelated("the file is empty")),
        None => return Ok(Reading::Stranger),
        _ if link::is_link(text) && likeness() == Likeness::None => link::read(text)?,
        Some(b'<') => match xml::format(text) {
            Err(error) if !error.is_foreign() && !is_named_as_data(name) => {
                return Ok(Reading::Stranger);
            }
            format => match format? {
                xml::Format::Whole(read) => xml::read(text, read, growth)?,
                xml::Format::Linked => {
                    return Ok(Reading::Linked(FileContent::new(Kind::Wsdl), text.to_owned()));
                }
                xml::Format::Unknown => return Ok(Reading::Stranger),
            },
        },
        Some(b'{') => json::read(text)?,
        _ if text.starts_with("//") || text.starts_with("/*") => json::read(text)?,
        _ if is_openapi(text) => return Err(ReadError::foreign(json::OPENAPI)),
        _ if text.starts_with("@prefix") || text.starts_with("@base") => {
            return Err(ReadError::foreign("this is Turtle; save the ontology as RDF/XML"));
        }
        _ if likeness() == Likeness::Clear => text::read(text)?,
        // A table keeps the line ends within its cells.
        _ => match table::read_text(raw, options) {
            Err(error) if error.is_foreign() && has_extension(name, &["json"]) => json::read(text)?,
            Err(error) if error.is_unrelated() => {
                if likeness() == Likeness::Faint {
                    text::read(text).map_err(ReadError::into_foreign)?
                } else if error.table().is_some() {
                    return Err(error);
                } else {
                    return Ok(Reading::Stranger);
                }
            }
            content => content?,
        },
    }))
}

/// Whether YAML has the key that marks an `OpenAPI` description.
fn is_openapi(text: &str) -> bool {
    let version =
        |line| ["openapi:", "swagger:"].iter().find_map(|key| str::strip_prefix(line, key));
    let is_version = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || " .'\"".contains(c));
    text.lines().filter_map(version).any(is_version)
}

/// Text without the Markdown code fence that it was copied with. Line numbers stay as they were.
fn unfenced(text: &str) -> &str {
    let inside = || {
        let fenced = text.trim_end().strip_prefix("```")?.strip_suffix("```")?;
        Some(&fenced[fenced.find(['\n', '\r'])?..])
    };
    inside().unwrap_or(text)
}
