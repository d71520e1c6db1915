//! Excel workbooks (.xlsx) as sheets of cells, with their true values and not their display.

mod formats;
mod package;
mod strings;
mod worksheet;

use std::cell::Cell;

use super::error::{ReadError, Result, quoted};
use super::source::has_extension;
use super::table::Sheet;
use super::zip::{Zip, is_zip};
use package::Package;
use worksheet::Shared;

/// How the files of Excel 97 to 2003 start, and those of any later version with a password.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

pub fn is_old_office_document(bytes: &[u8]) -> bool {
    bytes.starts_with(COMPOUND_FILE)
}

/// Whether a zip is an Office or `OpenDocument` file, and not an archive of the user's.
pub fn is_office_document(zip: &Zip) -> bool {
    zip.holds("[Content_Types].xml") || zip.holds("mimetype") || zip.holds("xl/workbook.xml")
}

pub fn is_named_as_one(name: &str) -> bool {
    has_extension(name, &["xlsx", "xlsm"])
}

/// The worksheets, in order. What is unpacked is taken from `room`, and text that cells reuse from
/// `growth`. Pictures and the like stay packed.
pub fn sheets(bytes: &[u8], room: &Cell<usize>, growth: &Cell<usize>) -> Result<Vec<Sheet>> {
    if !is_zip(bytes) {
        return Err(ReadError::foreign(
            "this is an old Office file, or one with a password; save the sheet as plain .xlsx",
        ));
    }
    let zip = Zip::open(bytes).map_err(ReadError::into_foreign)?;
    if !is_office_document(&zip) {
        return Err(ReadError::foreign("this is a zip inside another zip; unpack it first"));
    }
    let package = Package { zip, room, growth };
    let main = package.links("")?.into_iter().find(|link| link.kind == "officeDocument");
    let main = main.map_or("xl/workbook.xml".to_owned(), |link| link.path);
    if !(package.zip.holds(&main) && main.contains("workbook") && has_extension(&main, &["xml"])) {
        return Err(ReadError::foreign(
            "this office document is not an Excel workbook; save the sheet as .xlsx, or paste its cells",
        ));
    }
    let links = package.links(&main)?;
    let path_of = |kind| links.iter().find(|link| link.kind == kind).map(|link| &link.path);
    let mut shared = Shared::default();
    if let Some(path) = path_of("sharedStrings") {
        shared.strings = package.read(path, strings::shared)?;
    }
    if let Some(path) = path_of("styles") {
        shared.percent_styles = package.read(path, formats::percent_styles)?;
    }
    let listed = package.read(&main, |root| {
        for calculation in root.children_named("calcPr") {
            shared.is_uncalculated = package::is_true(calculation, "fullCalcOnLoad")?;
        }
        let entries = root.children_named("sheets").flat_map(|list| list.children_named("sheet"));
        let entries = entries.map(|entry| {
            let is_hidden = entry.attribute("state")?.is_some_and(|state| state != "visible");
            Ok((entry.attribute("id")?.unwrap_or_default(), entry.label()?, is_hidden))
        });
        entries.collect::<Result<Vec<_>>>()
    })?;

    let by_id: rustc_hash::FxHashMap<_, _> = links.iter().map(|link| (&link.id, link)).collect();
    let mut sheets = Vec::new();
    for (id, name, is_hidden) in listed {
        let missing = || ReadError::new(format!("the sheet {} is missing", quoted(&name)));
        let link = by_id.get(&id).ok_or_else(missing)?;
        if link.kind == "worksheet" {
            let mut sheet = package.read(&link.path, |root| worksheet::read(root, &shared))?;
            (sheet.name, sheet.is_hidden) = (name, is_hidden);
            sheets.push(sheet);
        }
    }
    Ok(sheets)
}
