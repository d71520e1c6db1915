//! From the command's files and flags to a model.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use composure::examples;
use composure::formats::{self, Loaded, NamedQuery, ReadError, Source};
use composure::model::limits;

use crate::arguments::Input;
use crate::{Failure, tell};

/// Reads the model, applies the flags, and tells the user what was assumed.
pub fn load(input: &Input) -> Result<Loaded, Failure> {
    let sources = match input.example.as_deref().and_then(examples::find) {
        Some(example) => vec![Source::new(example.id, formats::to_json(&example.model()))],
        None => gather(&input.files)?,
    };
    let mut loaded = formats::read_with_encoding(&sources, input.encoding.as_deref())?;
    for notice in &loaded.notices {
        tell("note", notice);
    }
    choose_query(&mut loaded, input)?;
    if let Some(fill) = input.fill_availability {
        formats::fill_availabilities(&mut loaded.model, fill.with_seed(input.seed));
        loaded.lacks_availabilities = false;
    }
    if let Some(fill) = input.fill_outputs {
        formats::fill_output_probabilities(&mut loaded.model, fill.with_seed(input.seed));
    }
    loaded.model.alpha = input.alpha.unwrap_or(loaded.model.alpha);
    Ok(loaded)
}

/// The names in a flag that takes a list and may be repeated.
pub fn names(lists: &[String]) -> Vec<String> {
    lists
        .iter()
        .flat_map(|list| formats::split_names(list))
        .collect()
}

fn choose_query(loaded: &mut Loaded, input: &Input) -> Result<(), Failure> {
    let mut query = match (&input.query, &loaded.queries[..]) {
        (Some(choice), queries) => find_query(queries, choice)?.query.clone(),
        (None, [first, _, ..]) if input.provided.is_none() || input.wanted.is_none() => {
            let (count, name) = (loaded.queries.len(), &first.name);
            tell(
                "note",
                &format!("using {name}, the first of {count} queries; choose with --query"),
            );
            first.query.clone()
        }
        _ => loaded.model.query.clone(),
    };
    if let Some(lists) = &input.provided {
        query.provided = names(lists);
    }
    if let Some(lists) = &input.wanted {
        query.wanted = names(lists);
    }
    loaded.set_query(query);
    Ok(())
}

fn find_query<'a>(queries: &'a [NamedQuery], choice: &str) -> Result<&'a NamedQuery, Failure> {
    let by_name = queries.iter().find(|named| named.name == choice);
    let by_number = || queries.get(choice.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_number).ok_or_else(|| {
        let names: Vec<_> = queries.iter().map(|named| named.name.as_str()).collect();
        let known = if names.is_empty() {
            "none".to_owned()
        } else {
            names.join(", ")
        };
        format!("--query: there is no query \"{choice}\"; the files hold {known}").into()
    })
}

/// The content of files and of folders at any depth. It stops as soon as there is too much.
fn gather(paths: &[PathBuf]) -> Result<Vec<Source>, Failure> {
    let mut sources = Vec::new();
    let mut room = limits::INPUT_BYTES;
    let mut pending: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin {
            "standard input".to_owned()
        } else {
            path.display().to_string()
        };
        let failed = |error: io::Error| format!("{name}: {error}");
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
        file.take(room as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(failed)?;
        room = (room.checked_sub(bytes.len()))
            .ok_or_else(|| format!("{name}: {}", ReadError::too_large()))?;
        sources.push(Source { name, bytes });
    }
    if sources.is_empty() {
        return Err(format!("{}: the folder holds no files", paths[0].display()).into());
    }
    Ok(sources)
}

/// A folder's files and folders, sorted. Hidden ones are left out, as are links to folders, which
/// could form a loop, and pipes, which could block.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        if !hidden && (entry.file_type()?.is_dir() || entry.path().is_file()) {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
