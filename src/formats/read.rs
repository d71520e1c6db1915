//! Files in, a model out. Files are told apart by their content.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::assemble::assemble;
use super::content::FileContent;
use super::encoding::decode;
use super::error::{ReadError, Result};
use super::loaded::Loaded;
use super::name::is_blank;
use super::text::Likeness;
use super::{json, link, table, text, xml, zip};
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
        Self { name: name.into(), bytes: bytes.into() }
    }

    fn has_extension(&self, extensions: &[&str]) -> bool {
        let extension = self.name.rsplit_once('.').map_or("", |(_, extension)| extension);
        extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
    }
}

/// Reads one model: a file, a zip, a share link, or the files of a set in any order.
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
    let mut room = limits::INPUT_BYTES;
    for source in sources.iter().filter(|source| !zip::is_zip(&source.bytes)) {
        let too_large = || ReadError::too_large().in_file(&source.name);
        room = room.checked_sub(source.bytes.len()).ok_or_else(too_large)?;
    }
    let mut reader = Reader {
        encoding,
        growth: Cell::new(limits::INPUT_BYTES),
        contents: Vec::new(),
        strangers: Vec::new(),
    };
    for source in sources {
        if zip::is_zip(&source.bytes) {
            let files = zip::unpack(source, &mut room).map_err(|e| e.in_file(&source.name))?;
            files.iter().try_for_each(|file| reader.add(file))?;
        } else {
            reader.add(source)?;
        }
    }
    reader.finish()
}

struct Reader<'a> {
    encoding: Option<&'a str>,
    /// The bytes that XML may still add by reusing entities and definitions.
    growth: Cell<usize>,
    contents: Vec<FileContent>,
    /// Files of no known kind, such as a set's README.
    strangers: Vec<String>,
}

const UNKNOWN_KIND: &str = "this is not a JSON model, challenge XML, WSDL 1.1, OWL, \
    or a table whose header names Service, Inputs and Outputs";

impl Reader<'_> {
    fn add(&mut self, source: &Source) -> Result<()> {
        match self.content(source).map_err(|e| e.in_file(&source.name))? {
            Some(content) => self.contents.push(content),
            None => self.strangers.push(source.name.clone()),
        }
        Ok(())
    }

    /// A file's name never decides how it is read, only whether being unreadable is a fault.
    fn content(&self, source: &Source) -> Result<Option<FileContent>> {
        let expected = source.has_extension(&["json", "xml", "wsdl", "owl", "csv", "tsv"]);
        let decoded = match decode(&source.bytes, self.encoding) {
            Err(_) if !expected && self.encoding.is_none() => return Ok(None),
            decoded => decoded?,
        };
        let text = unfenced(&decoded.text);
        let content = match text.trim_start_matches(is_blank).bytes().next() {
            None if expected => return Err(ReadError::new("the file is empty")),
            _ if link::is_link(text) && text::likeness(text) == Likeness::None => {
                Some(link::read(text)?)
            }
            Some(b'<') => xml::read(text, &self.growth)?,
            Some(b'{') => Some(json::read(text)?),
            _ if text::likeness(text) == Likeness::Clear => Some(text::read(text)?),
            _ => match table::read(text)? {
                None if source.has_extension(&["json"]) || text.starts_with("//") => {
                    Some(json::read(text)?)
                }
                None if text::likeness(text) == Likeness::Faint => Some(text::read(text)?),
                None if expected => return Err(ReadError::new(UNKNOWN_KIND)),
                content => content,
            },
        };
        Ok(content.map(|mut content| {
            content.file.clone_from(&source.name);
            content.notices.extend(decoded.notice);
            content
        }))
    }

    fn finish(self) -> Result<Loaded> {
        const NAMED: usize = 3;
        let mut strangers = self.strangers[..self.strangers.len().min(NAMED)].join(", ");
        if self.strangers.len() > NAMED {
            strangers = format!("{strangers} and {} more", self.strangers.len() - NAMED);
        }
        let notices = match (self.contents.is_empty(), strangers.is_empty()) {
            (true, true) => return Err(ReadError::new("there is no file to read")),
            (true, false) => return Err(ReadError::new(UNKNOWN_KIND).in_file(&strangers)),
            (false, true) => Vec::new(),
            (false, false) => vec![format!("left out, as no part of a model: {strangers}")],
        };
        assemble(self.contents, notices)
    }
}

/// Text without the Markdown code fence that it was copied with. Line numbers stay as they were.
fn unfenced(text: &str) -> &str {
    let inside = || {
        let fenced = text.trim_end().strip_prefix("```")?.strip_suffix("```")?;
        Some(&fenced[fenced.find('\n')?..])
    };
    inside().unwrap_or(text)
}
