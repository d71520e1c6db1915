//! Writes the model file, one service a line, so that it is easy to read, edit and compare.

use super::VERSION;
use crate::model::{Model, Service};

/// The model file's text. Every number reads back to the same bits.
pub fn to_json(model: &Model) -> String {
    let mut members = vec![format!("\"version\": {VERSION}")];
    for (key, value) in [("title", &model.title), ("notes", &model.notes)] {
        if !value.is_empty() {
            members.push(format!("\"{key}\": {}", text(value)));
        }
    }
    let services: Vec<_> = model.services.iter().map(service).collect();
    members.push(format!("\"services\": [{}]", lines(&services)));
    if !model.is_a.is_empty() {
        let entry = |(name, is_a): (&String, &Vec<_>)| format!("{}: {}", text(name), list(is_a));
        let entries: Vec<_> = model.is_a.iter().map(entry).collect();
        members.push(format!("\"is_a\": {{{}}}", lines(&entries)));
    }
    members.push(format!(
        "\"query\": {{\"provided\": {}, \"wanted\": {}}}",
        list(&model.query.provided),
        list(&model.query.wanted)
    ));
    members.push(format!("\"alpha\": {}", model.alpha));
    format!("{{\n  {}\n}}\n", members.join(",\n  "))
}

fn service(service: &Service) -> String {
    let outputs: Vec<_> = (service.outputs.iter())
        .map(|output| format!("{}: {}", text(&output.name), output.probability))
        .collect();
    format!(
        "{{\"name\": {}, \"availability\": {}, \"inputs\": {}, \"outputs\": {{{}}}}}",
        text(&service.name),
        service.availability,
        list(&service.inputs),
        outputs.join(", ")
    )
}

fn lines(items: &[String]) -> String {
    if items.is_empty() {
        return String::new();
    }
    format!("\n    {}\n  ", items.join(",\n    "))
}

fn list(names: &[String]) -> String {
    let names: Vec<_> = names.iter().map(|name| text(name)).collect();
    format!("[{}]", names.join(", "))
}

fn text(text: &str) -> String {
    // Writing text to memory cannot fail.
    serde_json::to_string(text).unwrap_or_default()
}
