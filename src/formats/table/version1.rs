//! Tables that Composure saved while its reader still took every name literally.
//!
//! In those, a parameter called `none` or a service called `Total` is just that, and is not marked.
//! They are known by being, byte for byte, what that writer gives for their own contents.

use csv::{ReaderBuilder, StringRecord};

use super::cell::{BRACKETS, FORMULA_STARTS, quote};
use super::write::quote as quote_cell;
use crate::formats::number::parse_probability;
use crate::model::{Output, Service};

const HEADER: &str = "Service,Inputs,Outputs,Output probabilities,Availability\r\n";
const SEPARATORS: [char; 4] = [',', ';', '|', '\n'];
const NONE_MARKS: [&str; 4] = ["-", "–", "—", "∅"];

/// The services of such a table. `None` for any other text.
pub fn services(text: &str) -> Option<Vec<Service>> {
    let mut rest = text.trim_start_matches('\u{FEFF}').strip_prefix(HEADER)?;
    let mut reader = ReaderBuilder::new().has_headers(false).from_reader(rest.as_bytes());
    let mut services = Vec::new();
    for record in reader.records() {
        let service = read_row(&record.ok()?)?;
        rest = rest.strip_prefix(&write_row(&service))?;
        services.push(service);
    }
    rest.is_empty().then_some(services)
}

fn read_row(record: &StringRecord) -> Option<Service> {
    let name = read_name(record.get(0).filter(|name| !name.is_empty())?);
    let mut service = Service::new(name, parse_probability(record.get(4)?).ok()?);
    service.inputs = read_names(record.get(1)?)?;
    for (name, number) in read_names(record.get(2)?)?.into_iter().zip(record.get(3)?.split(',')) {
        service.outputs.push(Output::new(name, parse_probability(number).ok()?));
    }
    Some(service)
}

fn read_names(mut list: &str) -> Option<Vec<String>> {
    let mut names = Vec::new();
    while !list.is_empty() {
        let mut is_quoted = false;
        let is_end = |c| {
            is_quoted ^= c == '"' && list.starts_with('"');
            c == ',' && !is_quoted
        };
        let (item, rest) = list.split_once(is_end).unwrap_or((list, ""));
        let name = match item.strip_prefix('"') {
            Some(inside) => inside.strip_suffix('"')?.replace("\"\"", "\""),
            None => item.to_owned(),
        };
        names.push(read_name(Some(&name).filter(|name| !name.is_empty())?));
        list = rest.strip_prefix(' ').unwrap_or(rest);
    }
    Some(names)
}

fn is_guarded(name: &str) -> bool {
    name.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

fn read_name(text: &str) -> String {
    text.strip_prefix('\'').filter(|name| is_guarded(name)).unwrap_or(text).to_owned()
}

fn write_name(name: &str) -> String {
    format!("{}{name}", if is_guarded(name) { "'" } else { "" })
}

fn write_row(service: &Service) -> String {
    let item = |name: &String| {
        let name = write_name(name);
        let is_special = name.contains(SEPARATORS)
            || name.starts_with('"')
            || BRACKETS.iter().any(|&(open, _)| name.starts_with(open))
            || NONE_MARKS.contains(&name.as_str());
        if is_special { quote(&name) } else { name }
    };
    let cells: [Vec<String>; 5] = [
        vec![write_name(&service.name)],
        service.inputs.iter().map(item).collect(),
        service.outputs.iter().map(|output| item(&output.name)).collect(),
        service.outputs.iter().map(|output| output.probability.to_string()).collect(),
        vec![service.availability.to_string()],
    ];
    cells.map(|items| quote_cell(items.join(", "))).join(",") + "\r\n"
}
