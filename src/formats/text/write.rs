//! Writes the notation.

use std::fmt::Write;

use super::cursor::{AFTER_NAME, COLON, COMMENT, Cursor, QUOTES, find};
use super::line::{NOTHING, quorum};
use super::statement::{Percentages, Statement, Topic};
use crate::formats::name::is_blank;
use crate::formats::number::as_percentage;
use crate::model::{Cost, Minimise, Model, Probability, Service};

/// The whole model in the text notation. It reads back unchanged.
pub fn to_text(model: &Model) -> String {
    const PARAGRAPHS: [Topic; 4] = [Topic::Have, Topic::Cause, Topic::Subtype, Topic::Service];
    let mut text = String::new();
    for topic in Topic::ALL {
        if PARAGRAPHS.contains(&topic) && !text.is_empty() && !text.ends_with("\n\n") {
            text.push('\n');
        }
        if topic == Topic::Target || !topic.agrees(model, &Model::default()) {
            for statement in topic.statements(model) {
                text += &write(&statement, Percentages::default());
                text.push('\n');
            }
        }
    }
    text.truncate(text.trim_end_matches('\n').len() + 1);
    text
}

pub(super) fn write(statement: &Statement, percentages: Percentages) -> String {
    let value = match statement {
        Statement::Title(text) | Statement::Notes(text) | Statement::Unit(text) => {
            quote_if(find(text, &[COMMENT]).is_some(), text)
        }
        Statement::Have(list) | Statement::Want(list) => names(list),
        Statement::Target(alpha) => number(*alpha, percentages.own),
        Statement::Minimise(Minimise::Services) => "services".to_owned(),
        Statement::Minimise(Minimise::Cost) => "cost".to_owned(),
        Statement::Causes(causes) => join(causes.iter().map(|cause| {
            format!("{} ({})", name(&cause.name), number(cause.availability, percentages.own))
        })),
        Statement::Subtype(subtype, is_a) => {
            let subtype = quote_if(is_special(subtype) || subtype.contains(" is"), subtype);
            format!("{subtype} is a {}", or_nothing(names(is_a)))
        }
        Statement::Service(found) => return service(found, percentages),
    };
    let space = if value.is_empty() { "" } else { " " };
    format!("{}:{space}{value}", statement.topic().keyword())
}

fn service(service: &Service, percentages: Percentages) -> String {
    let is_keyword = Topic::of(&service.name).is_some();
    // A file is told by its start, and these start the other formats.
    let is_foreign = service.name.starts_with(['<', '{', '[', '`', '/']);
    let mut line = quote_if(is_keyword || is_foreign || is_special(&service.name), &service.name);

    let mut details = Vec::new();
    if service.availability != Probability::ONE {
        details.push(number(service.availability, percentages.own));
    }
    if service.cost != Cost::ONE {
        details.push(format!("cost {}", service.cost));
    }
    details.extend(service.causes.iter().map(|cause| format!("on {}", name(cause))));
    if !details.is_empty() {
        let _ = write!(line, " ({})", details.join(", "));
    }
    line.push(':');
    if let Some(count) = service.at_least {
        let _ = write!(line, " {count} of");
    }
    if !service.inputs.is_empty() {
        let _ = write!(line, " {}", names(&service.inputs));
    }
    let outputs = service.outputs.iter().map(|output| match output.probability {
        Probability::ONE => name(&output.name),
        chance => format!("{} ({})", name(&output.name), number(chance, percentages.outputs)),
    });
    format!("{line} -> {}", or_nothing(join(outputs)))
}

fn number(probability: Probability, is_percentage: bool) -> String {
    if is_percentage { as_percentage(probability.get()) } else { probability.to_string() }
}

fn or_nothing(list: String) -> String {
    if list.is_empty() { NOTHING[0].to_owned() } else { list }
}

fn join(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn names(names: &[String]) -> String {
    join(names.iter().map(|each| name(each)))
}

fn name(name: &str) -> String {
    quote_if(is_special(name), name)
}

/// Whether a name would be read as something more.
fn is_special(name: &str) -> bool {
    find(name, AFTER_NAME).or_else(|| find(name, &[COLON])).is_some()
        || NOTHING.contains(&name)
        || quorum(Cursor::new(name)).is_some()
}

/// Text is also quoted if its ends or unprintable characters would be lost.
fn quote_if(is_special: bool, text: &str) -> String {
    let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    let is_fragile = text.starts_with(QUOTES)
        || text.trim_matches(is_blank).len() < text.len()
        || text.contains(is_unprintable);
    if !(is_special || is_fragile) {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(c.escape_default()),
            _ if is_unprintable(c) => drop(write!(quoted, "\\u{:04x}", u32::from(c))),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
