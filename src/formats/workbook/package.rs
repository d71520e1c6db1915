//! The XML files inside a workbook, and the links between them.

use std::cell::Cell;

use crate::formats::encoding::decode;
use crate::formats::error::Result;
use crate::formats::platform::make_room;
use crate::formats::source::{file_name, folder, resolve};
use crate::formats::xml::{self, Element};
use crate::formats::zip::Zip;

pub struct Package<'a> {
    pub zip: Zip<'a>,
    pub room: &'a Cell<usize>,
    pub growth: &'a Cell<usize>,
}

pub struct Link {
    pub id: String,
    /// The last word of its type, which is the same in the strict and the transitional format.
    pub kind: String,
    pub path: String,
}

impl Package<'_> {
    pub fn read<T>(&self, path: &str, read: impl FnOnce(Element) -> Result<T>) -> Result<T> {
        let parse = || {
            let bytes = self.zip.unpack(path, self.room)?;
            make_room(bytes.len() * 3);
            xml::read(&decode(&bytes, None)?.text, read, self.growth)
        };
        parse().map_err(|error| error.about(path))
    }

    /// The links of a file or, for an empty path, of the package.
    pub fn links(&self, path: &str) -> Result<Vec<Link>> {
        let list = format!("{}_rels/{}.rels", folder(path), file_name(path));
        if !self.zip.holds(&list) {
            return Ok(Vec::new());
        }
        let link = |element: Element| {
            let value = |name| element.attribute(name).map(Option::unwrap_or_default);
            let target = value("Target")?;
            Ok(Link {
                id: value("Id")?,
                kind: file_name(&value("Type")?).to_owned(),
                path: target.strip_prefix('/').map_or_else(|| resolve(path, &target), Into::into),
            })
        };
        self.read(&list, |root| root.children().map(link).collect())
    }
}

pub fn is_true(element: Element, attribute: &str) -> Result<bool> {
    Ok(matches!(element.attribute(attribute)?.as_deref(), Some("1" | "true")))
}
