//! Reads CSV, TSV, and cells pasted from a spreadsheet.

use csv::StringRecord;

use super::cell;
use super::header::{self, Column, Header, known_columns};
use super::rows::{Row, mend_quotes, rows};
use crate::formats::content::{FileContent, Kind};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::is_blank;
use crate::model::{Output, Probability, Service};

/// Reads a table, unless the text has no header.
pub fn read(text: &str) -> Result<Option<FileContent>> {
    let Some((delimiter, above)) = header::find(text) else {
        return Ok(None);
    };
    let text = &mend_quotes(text, delimiter)?;
    let at = |row: &Row, error: ReadError| error.at(format!("line {}", row.line(text)));
    let mut rows = rows(text, delimiter).skip(above);
    let Some(top) = rows.next() else {
        return Ok(None);
    };
    let header = Header::new(&top.cells).map_err(|error| at(&top, error))?;

    let mut content = FileContent::new(Kind::Table);
    if !header.unused.is_empty() {
        let unused: Vec<_> = header.unused.iter().take(20).map(|name| quoted(name)).collect();
        content.notices.push(format!("columns left out: {}", unused.join(", ")));
    }
    let mut remarks = Vec::new();
    for row in rows {
        let filled = row.cells.iter().filter(|cell| !is_empty(cell)).count();
        if filled == 1 && is_remark(&row.cells, &header) {
            remarks.push(row);
        } else if filled > 0 && !repeats_header(&row.cells, &top.cells) {
            add_service(&row.cells, &header, &mut content).map_err(|error| at(&row, error))?;
        }
    }
    if let [first, others @ ..] = &remarks[..] {
        let others = match others.len() {
            0 => String::new(),
            count => format!(", like {count} more,"),
        };
        let line = first.line(text);
        content.notices.push(format!("line {line}{others} has only one cell and is left out"));
    }
    Ok(Some(content))
}

/// Blank, or the rule under a Markdown header.
fn is_empty(cell: &str) -> bool {
    cell.chars().all(|c| is_blank(c) || c == '-' || c == ':')
}

/// Whether a row's one cell is a heading or footnote rather than the rest of a service.
fn is_remark(cells: &StringRecord, header: &Header) -> bool {
    let first = cells.get(0).unwrap_or_default();
    let has_other_delimiter = first.matches([';', '\t']).count() + 1 >= header.width;
    !(is_empty(first) || has_other_delimiter)
}

fn repeats_header(cells: &StringRecord, header: &StringRecord) -> bool {
    cells.get(0) == header.get(0) && known_columns(cells) == known_columns(header)
}

fn add_service(cells: &StringRecord, header: &Header, content: &mut FileContent) -> Result<()> {
    if cells.iter().skip(header.width).any(|cell| !is_empty(cell)) {
        return Err(ReadError::new(
            "the row has more cells than the header; put lists and decimal commas in quotes",
        ));
    }
    let text = |column| header.cell(cells, column);
    let mut service = Service::new(cell::read_name(text(Column::Service)), Probability::ONE);
    if service.name.is_empty() {
        return Err(ReadError::new("the row has no service name; each service takes one row"));
    }
    if !header.is_reached_by(cells) {
        return Err(ReadError::new("the row has too few cells; is its delimiter the header's?"));
    }
    let about = |column: Column, error: ReadError| {
        error.about(&format!("{} of {}", column.title(), quoted(&service.name)))
    };
    let outputs = cell::read_names(text(Column::Outputs));
    let probabilities = cell::read_probabilities(text(Column::Probabilities), outputs.len())
        .map_err(|error| about(Column::Probabilities, error))?;
    let availability = cell::read_probability(text(Column::Availability))
        .map_err(|error| about(Column::Availability, error))?;

    content.has_output_probabilities |= probabilities.is_some();
    let probabilities = probabilities.unwrap_or_else(|| vec![Probability::ONE; outputs.len()]);
    service.inputs = cell::read_names(text(Column::Inputs));
    service.outputs =
        outputs.into_iter().zip(probabilities).map(|(o, p)| Output::new(o, p)).collect();
    content.add(service, availability)
}
