//! Writes a table.

use super::cell;
use super::header::Column;
use crate::model::{Model, Query};

/// The services as CSV, and what of the model CSV cannot hold, such as `"the query"`.
///
/// The text starts with a byte-order mark, without which Excel misreads accents.
pub fn to_csv(model: &Model) -> (String, Vec<&'static str>) {
    let mut text = format!("\u{FEFF}{}\r\n", Column::ALL.map(Column::title).join(","));
    for service in &model.services {
        let outputs = service.outputs.iter();
        let probabilities: Vec<_> = outputs.clone().map(|o| o.probability.to_string()).collect();
        let cells = [
            cell::write_name(&service.name),
            cell::write_names(service.inputs.iter()),
            cell::write_names(outputs.map(|output| &output.name)),
            probabilities.join(", "),
            service.availability.to_string(),
        ];
        text += &cells.map(quote).join(",");
        text += "\r\n";
    }
    let others = [
        (model.query != Query::default(), "the query"),
        (model.alpha != Model::default().alpha, "the target"),
        (!model.is_a.is_empty(), "the subtypes"),
        (!model.title.is_empty(), "the title"),
        (!model.notes.is_empty(), "the notes"),
    ];
    let lost = others.into_iter().filter_map(|(held, what)| held.then_some(what));
    (text, lost.collect())
}

/// Quotes a cell that holds any region's delimiter, so that no spreadsheet splits it.
pub(super) fn quote(cell: String) -> String {
    if cell.contains([',', ';', '\t', '"', '\n', '\r']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}
