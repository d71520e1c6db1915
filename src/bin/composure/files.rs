//! Reads what the command line names.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use composure::{ReadError, Source, limits};

use crate::Failure;

/// The content of files, links, and folders at any depth. It stops as soon as there is too much.
pub fn gather(paths: &[PathBuf]) -> Result<Vec<Source>, Failure> {
    let mut sources = Vec::new();
    let mut room = limits::INPUT_BYTES;
    let mut pending: Vec<_> = paths.iter().rev().map(|path| (path.clone(), false)).collect();
    while let Some((path, is_hidden)) = pending.pop() {
        if let Some(link) = path.to_str().filter(|text| text.contains("#v") && !path.exists()) {
            sources.push(Source::new("link", link));
            continue;
        }
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        let failed = |error: io::Error| format!("{name}: {error}");
        if is_hidden {
            // Its name is enough for the reader to say that it is left out.
            sources.push(Source::new(name, []));
            continue;
        }
        if !is_stdin && path.is_dir() {
            pending.extend(entries(&path).map_err(failed)?.into_iter().rev());
            continue;
        }
        let file: Box<dyn Read> = if is_stdin {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(&path).map_err(failed)?)
        };
        let mut bytes = Vec::new();
        file.take(room as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
        room = (room.checked_sub(bytes.len()))
            .ok_or_else(|| format!("{name}: {}", ReadError::too_large()))?;
        sources.push(Source { name, bytes });
    }
    if sources.is_empty() {
        return Err(format!("{}: the folder holds no files", paths[0].display()).into());
    }
    Ok(sources)
}

/// A folder's files and folders, sorted, and whether each is hidden. Links to folders are left out,
/// since they could form a loop, and so are pipes, which could block.
fn entries(folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name();
        let is_hidden = name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX";
        if entry.file_type()?.is_dir() || entry.path().is_file() {
            paths.push((entry.path(), is_hidden));
        }
    }
    paths.sort();
    Ok(paths)
}
