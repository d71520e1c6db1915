//! Writes a table.

use rustc_hash::FxHashMap;

use super::cell;
use super::extras::Setting;
use super::numbers::plain_number;
use super::services::is_total;
use super::version1;
use crate::formats::options::Column;
use crate::model::{Cost, Minimise, Model, Probability, Query, Service};

/// The services as CSV, and what of the model CSV cannot hold, such as `"the query"`.
///
/// Costs, causes and quorums get a column only if the model has them. The text starts with a
/// byte-order mark, without which Excel misreads accents.
pub fn to_csv(model: &Model) -> (String, Vec<&'static str>) {
    let any = |has: fn(&Service) -> bool| model.services.iter().any(has);
    let columns = [
        (Column::Service, true),
        (Column::Inputs, true),
        (Column::Outputs, true),
        (Column::OutputProbabilities, true),
        (Column::Availability, true),
        (Column::Cost, !model.unit.is_empty() || any(|service| service.cost != Cost::ONE)),
        (Column::Causes, any(|service| !service.causes.is_empty())),
        (Column::CauseAvailability, any(|service| !service.causes.is_empty())),
        (Column::AtLeast, any(|service| service.at_least.is_some())),
    ];
    let line = |cell: &dyn Fn(Column) -> String| {
        let cells =
            columns.iter().filter(|(_, is_used)| *is_used).map(|&(column, _)| quote(cell(column)));
        cells.collect::<Vec<_>>().join(",") + "\r\n"
    };
    let mut text = String::from('\u{FEFF}');
    text += &line(&|column| match column {
        Column::Cost if !model.unit.is_empty() => format!("{} ({})", column.title(), model.unit),
        _ => column.title().to_owned(),
    });
    let causes: FxHashMap<_, _> = model.causes.iter().map(|c| (&*c.name, c.availability)).collect();
    for service in &model.services {
        text += &line(&|column| write_cell(service, column, &causes));
    }
    // An empty last line tells the reader that the marks on names are to be heeded.
    if version1::services(&text).is_some_and(|literal| literal != model.services) {
        text += "\r\n";
    }

    let mut unshared = causes;
    for name in model.services.iter().flat_map(|service| &service.causes) {
        unshared.remove(&**name);
    }
    let others = [
        (model.query != Query::default(), "the query"),
        (model.alpha != Model::default().alpha, "the target"),
        (model.minimise == Minimise::Cost, "the choice of the cheapest"),
        (!unshared.is_empty(), "the causes that no service has"),
        (!model.is_a.is_empty(), "the subtypes"),
        (!model.title.is_empty(), "the title"),
        (!model.notes.is_empty(), "the notes"),
    ];
    let lost = others.into_iter().filter_map(|(held, what)| held.then_some(what));
    (text, lost.collect())
}

fn write_cell(service: &Service, column: Column, causes: &FxHashMap<&str, Probability>) -> String {
    let outputs = service.outputs.iter();
    match column {
        Column::Service => cell::guard(&service.name, |name| needs_guard(name, service)),
        Column::Inputs => cell::write_names(service.inputs.iter()),
        Column::Outputs => cell::write_names(outputs.map(|output| &output.name)),
        Column::OutputProbabilities => numbers(outputs.map(|output| output.probability)),
        Column::Availability => service.availability.to_string(),
        Column::Cost => service.cost.to_string(),
        Column::Causes => cell::write_names(service.causes.iter()),
        Column::CauseAvailability => numbers(
            service
                .causes
                .iter()
                .map(|name| causes.get(&**name).copied().unwrap_or(Probability::ONE)),
        ),
        Column::AtLeast => service.at_least.map_or(String::new(), |count| count.to_string()),
        Column::Unavailability | Column::Ignore => String::new(),
    }
}

/// Whether its row would be read as something else. A `Total` with outputs is plainly a service.
fn needs_guard(name: &str, service: &Service) -> bool {
    let has_outputs = || {
        let outputs = cell::write_names(service.outputs.iter().map(|output| &output.name));
        !outputs.is_empty() && plain_number(&outputs).is_none()
    };
    Setting::is_marked_by(name) || is_total(name) && !(name == service.name && has_outputs())
}

fn numbers(probabilities: impl Iterator<Item = Probability>) -> String {
    probabilities.map(|probability| probability.to_string()).collect::<Vec<_>>().join(", ")
}

/// Quotes a cell that holds any region's delimiter, so that no spreadsheet splits it.
pub(super) fn quote(cell: String) -> String {
    if cell.contains([',', ';', '\t', '"', '\n', '\r']) { cell::quote(&cell) } else { cell }
}
