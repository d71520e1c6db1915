//! Files in, a model out.

use std::borrow::Cow;
use std::cell::Cell;

use super::assemble::assemble;
use super::content::FileContent;
use super::error::{ReadError, Result};
use super::loaded::Loaded;
use super::name::listed;
use super::options::ReadOptions;
use super::recognise::{Context, Reading, UNKNOWN_KIND, recognise};
use super::source::{Source, file_name, has_extension, hidden_start, is_hidden, is_litter, stem};
use super::zip::{Zip, is_zip};
use super::{set, workbook, xml};
use crate::model::limits;

/// Reads one model: a file, a zip, a share link, or the files of a set in any order.
///
/// Time and memory are in proportion to the input. Nothing that a file points to is fetched.
///
/// # Errors
/// If a file is damaged or ambiguous, the files do not fit together, or a limit is passed.
pub fn read(sources: &[Source]) -> Result<Loaded> {
    read_with(sources, &ReadOptions::default())
}

/// Like [`read`], with the user's word on an encoding, a sheet or the columns of a table.
///
/// # Errors
/// As for [`read`]. If a table is at fault, [`ReadError::table`] shows how it was understood.
pub fn read_with(sources: &[Source], options: &ReadOptions) -> Result<Loaded> {
    read_after(&[], sources, options)
}

/// Like [`read_with`], except that services with availabilities take the place of those of an
/// `earlier` challenge set that they belong to, and so gain its taxonomy and queries.
pub(crate) fn read_after(
    earlier: &[Source],
    sources: &[Source],
    options: &ReadOptions,
) -> Result<Loaded> {
    let (contents, notices) = read_files(sources, options)?;
    if !earlier.is_empty()
        && set::may_replace_services(&contents)
        && let Ok((earlier, _)) = read_files(earlier, &ReadOptions::default())
        && let Some(joined) = set::with_services_replaced(earlier, &contents)
        && let Ok(loaded) = assemble(joined, notices.clone())
    {
        return Ok(loaded);
    }
    assemble(contents, notices)
}

/// What each file holds, and notices of the files that are left out.
fn read_files(
    sources: &[Source],
    options: &ReadOptions,
) -> Result<(Vec<FileContent>, Vec<String>)> {
    let room = || Cell::new(limits::INPUT_BYTES);
    let context = Context { options, room: room(), growth: room() };
    let mut files = unpack(sources, &context.room)?;
    if files.len() > 1 {
        files.retain(|file| !is_litter(&file.name));
    }
    let mut reader = Reader::default();
    for standing in [Standing::Data, Standing::Prose, Standing::Readme, Standing::Hidden] {
        let is_spare = standing == Standing::Hidden && files.len() > 1 || reader.has_services();
        for file in files.iter().filter(|file| Standing::of(&file.name) == standing) {
            if is_spare {
                reader.strangers.push(file.name.clone());
            } else {
                reader.add(file, &context)?;
            }
        }
    }
    reader.finish(&context)
}

/// The sources, with each archive replaced by its files. Their sizes are taken from `room`.
fn unpack<'a>(sources: &'a [Source], room: &Cell<usize>) -> Result<Vec<Cow<'a, Source>>> {
    let mut files = Vec::new();
    for source in sources {
        let in_source = |error: ReadError| error.in_file(&source.name);
        let may_be_archive = is_zip(&source.bytes) && !workbook::is_named_as_one(&source.name);
        let zip =
            may_be_archive.then(|| Zip::open(&source.bytes)).transpose().map_err(in_source)?;
        let Some(zip) = zip.filter(|zip| !workbook::is_office_document(zip)) else {
            if !is_zip(&source.bytes) {
                let left = room.get().checked_sub(source.bytes.len());
                room.set(left.ok_or_else(|| in_source(ReadError::too_large()))?);
            }
            files.push(Cow::Borrowed(source));
            continue;
        };
        if zip.paths().next().is_none() {
            return Err(in_source(ReadError::new("the zip holds no files")));
        }
        for path in zip.paths() {
            let hidden = hidden_start(path);
            let name = format!("{}/{}", source.name, hidden.unwrap_or(path));
            let bytes = match hidden {
                None => zip.unpack(path, room).map_err(|error| error.in_file(&name))?,
                Some(_) if files.last().is_some_and(|last| last.name == name) => continue,
                Some(_) => Vec::new(),
            };
            files.push(Cow::Owned(Source { name, bytes }));
        }
    }
    Ok(files)
}

/// How likely a file is to be meant. It is read only if no likelier file holds services, since a
/// README may well show a table.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Data,
    Prose,
    Readme,
    Hidden,
}

impl Standing {
    fn of(path: &str) -> Self {
        const READMES: [&str; 7] =
            ["readme", "read me", "read_me", "liesmich", "licence", "license", "changelog"];
        let stem = stem(path).to_ascii_lowercase();
        if is_hidden(file_name(path)) {
            Self::Hidden
        } else if READMES.iter().any(|name| stem.split(['.', '-']).next() == Some(name)) {
            Self::Readme
        } else if has_extension(path, &["md", "markdown", "rst", "adoc"]) {
            Self::Prose
        } else {
            Self::Data
        }
    }
}

#[derive(Default)]
struct Reader {
    contents: Vec<FileContent>,
    /// WSDL and schemas, each with the index of its content. They are read together at the end.
    linked: Vec<(usize, String)>,
    /// Files of no known kind, such as a set's logo.
    strangers: Vec<String>,
    /// Why each file of a known kind holds no model.
    foreign: Vec<ReadError>,
}

impl Reader {
    fn has_services(&self) -> bool {
        !self.linked.is_empty() || self.contents.iter().any(FileContent::has_services)
    }

    fn add(&mut self, file: &Source, context: &Context) -> Result<()> {
        match recognise(file, context).map_err(|error| error.in_file(&file.name)) {
            Ok(Reading::Content(found)) => self.contents.push(found),
            Ok(Reading::Linked(found, text)) => {
                self.linked.push((self.contents.len(), text));
                self.contents.push(found);
            }
            Ok(Reading::Stranger) => self.strangers.push(file.name.clone()),
            Err(error) if error.is_foreign() => self.foreign.push(error),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn finish(mut self, context: &Context) -> Result<(Vec<FileContent>, Vec<String>)> {
        xml::read_linked(&self.linked, &mut self.contents, &context.growth)?;
        if !self.contents.iter().any(FileContent::has_services) && !self.foreign.is_empty() {
            // A table that is nearly right says more than one of marks or addresses.
            let best = self.foreign.iter().position(|error| !error.is_unrelated());
            return Err(self.foreign.swap_remove(best.unwrap_or(0)));
        }
        if self.contents.is_empty() {
            return Err(match &self.strangers[..] {
                [] => ReadError::new("there is no file to read"),
                names => ReadError::new(UNKNOWN_KIND).in_file(&listed(names)),
            });
        }
        let mut notices = Vec::new();
        for error in &self.foreign {
            if error.is_unrelated() {
                self.strangers.push(error.file().to_owned());
            } else {
                notices.push(format!("left out {error}"));
            }
        }
        if !self.strangers.is_empty() {
            notices
                .insert(0, format!("left out, as no part of a model: {}", listed(&self.strangers)));
        }
        Ok((self.contents, notices))
    }
}
