//! Files in, a model out. Files are told apart by their content.

use serde::{Deserialize, Serialize};

use super::assemble::assemble;
use super::encoding::decode;
use super::error::{ReadError, Result};
use super::loaded::Loaded;
use super::name::is_blank;
use super::part::Part;
use super::{json, xml};
use crate::model::limits;

/// A file, or pasted text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// Its content, in any encoding.
    pub bytes: Vec<u8>,
}

impl Source {
    /// A source from its name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.into(),
        }
    }
}

/// Reads one model: a file, a zip, or the files of a set in any order.
///
/// Time and memory are in proportion to the input. Nothing that a file points to is fetched.
///
/// # Errors
/// If a file is damaged or ambiguous, the files do not fit together, or a limit is passed.
pub fn read(sources: &[Source]) -> Result<Loaded> {
    read_with_encoding(sources, None)
}

/// Like [`read`], with the encoding of files that are not Unicode, such as `windows-1251`.
///
/// # Errors
/// As for [`read`].
pub fn read_with_encoding(sources: &[Source], encoding: Option<&str>) -> Result<Loaded> {
    let size: usize = sources.iter().map(|source| source.bytes.len()).sum();
    if size > limits::INPUT_BYTES {
        return Err(ReadError::too_large());
    }
    let (mut parts, notices) = (Vec::new(), Vec::new());
    for source in sources {
        let part = read_part(source, encoding).map_err(|error| error.in_file(&source.name))?;
        parts.extend(part);
    }
    if parts.is_empty() {
        return Err(ReadError::new("this is not a model"));
    }
    assemble(parts, notices)
}

fn read_part(source: &Source, encoding: Option<&str>) -> Result<Option<Part>> {
    let decoded = decode(&source.bytes, encoding)?;
    let text = &decoded.text;
    let part = match text.trim_start_matches(is_blank).bytes().next() {
        Some(b'<') => xml::read(text, &std::cell::Cell::new(limits::INPUT_BYTES))?,
        _ => Some(json::read(text)?),
    };
    Ok(part.map(|mut part| {
        part.file.clone_from(&source.name);
        part.notices.extend(decoded.notice);
        part
    }))
}
