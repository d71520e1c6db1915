//! Writes results, rather than models, as CSV.

use super::cell;
use super::write::quote;

/// A row of results: cells that Composure wrote, and last the names of some services.
pub struct ResultRow<'a> {
    /// The first cells.
    pub cells: Vec<String>,
    /// The names, which no spreadsheet is to take for a formula.
    pub names: &'a [String],
}

/// The rows under a header, which has a last column for the names.
pub fn results_to_csv<'a>(header: &[&str], rows: impl Iterator<Item = ResultRow<'a>>) -> String {
    let line =
        |cells: Vec<String>| cells.into_iter().map(quote).collect::<Vec<_>>().join(",") + "\n";
    let mut text = line(header.iter().map(|&title| title.to_owned()).collect());
    for ResultRow { mut cells, names } in rows {
        cells.push(cell::write_names(names.iter()));
        text += &line(cells);
    }
    text
}
