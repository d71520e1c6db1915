//! A file as it is handed in, and what its name says.

use serde::{Deserialize, Serialize};

const SEPARATORS: [char; 2] = ['/', '\\'];

/// A file, or pasted text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// What messages call it. For a file of a folder, give its path with the folder's name.
    pub name: String,
    /// Its content, in any encoding.
    pub bytes: Vec<u8>,
}

impl Source {
    /// A source from its name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(SEPARATORS).next().unwrap_or(path)
}

/// What comes before the file's name, with its last separator.
pub(super) fn folder(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

/// The deepest folder that holds all the paths, with its last separator.
pub(super) fn common_folder<'a>(paths: impl Iterator<Item = &'a str>) -> &'a str {
    let shared = |mut outer: &'a str, inner: &'a str| {
        while !inner.starts_with(outer) {
            outer = folder(&outer[..outer.len() - 1]);
        }
        outer
    };
    paths.map(folder).reduce(shared).unwrap_or_default()
}

/// The path that a relative reference in a file leads to.
pub(super) fn resolve(path: &str, reference: &str) -> String {
    let mut names = Vec::new();
    for name in folder(path).split(SEPARATORS).chain(reference.split(SEPARATORS)) {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => drop(names.pop()),
            _ => names.push(name),
        }
    }
    names.join("/")
}

pub(super) fn without_extension(path: &str) -> &str {
    file_name(path).rsplit_once('.').map_or(path, |(_, end)| &path[..path.len() - end.len() - 1])
}

pub(super) fn stem(path: &str) -> &str {
    file_name(without_extension(path))
}

pub(super) fn has_extension(path: &str, extensions: &[&str]) -> bool {
    let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
    extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
}

/// Whether a file or folder of this name is one that file managers do not show.
pub(super) fn is_hidden(name: &str) -> bool {
    name == "__MACOSX" || (name.starts_with('.') && !matches!(name, "." | ".."))
}

/// Whether a system or a spreadsheet left the file behind. It holds nothing of the user's.
pub(super) fn is_litter(path: &str) -> bool {
    let name = file_name(path);
    ["._", "~$", ".~lock."].iter().any(|start| name.starts_with(start))
        || [".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

/// A path within a folder, up to its first hidden file or folder, if it has one. That stands for
/// all that it holds, which is never read.
pub(crate) fn hidden_start(path: &str) -> Option<&str> {
    let mut end = 0;
    path.split('/').find_map(|name| {
        end += name.len() + 1;
        is_hidden(name).then(|| &path[..end - 1])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_come_apart() {
        assert_eq!(common_folder(["a/é/b/x", "a/é/bc/y", "a/é/z"].into_iter()), "a/é/");
        assert_eq!(common_folder(["a/x", "y"].into_iter()), "");
        assert_eq!([stem("v1.2\\pay.wsdl"), stem("v1.2/README")], ["pay", "README"]);
        assert_eq!(resolve("./a/b/x.wsdl", "../c/./y.xsd"), "a/c/y.xsd");
        assert_eq!(hidden_start("../set/.git/HEAD"), Some("../set/.git"));
    }
}
