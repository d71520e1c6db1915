//! Writes the model file, one service a line, so that it is easy to read, edit and compare.

use super::VERSION;
use crate::model::{Cause, Cost, Minimise, Model, Service};

/// The model file's text. Every number reads back to the same bits.
pub fn to_json(model: &Model) -> String {
    let version = if model.is_version_1() { 1 } else { VERSION };
    let mut members = vec![format!("\"version\": {version}")];
    for (key, value) in [("title", &model.title), ("notes", &model.notes), ("unit", &model.unit)] {
        if !value.is_empty() {
            members.push(format!("\"{key}\": {}", text(value)));
        }
    }
    if model.minimise == Minimise::Cost {
        members.push("\"minimise\": \"cost\"".to_owned());
    }
    if !model.causes.is_empty() {
        let causes: Vec<_> = model.causes.iter().map(cause).collect();
        members.push(format!("\"causes\": [{}]", lines(&causes)));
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

fn cause(cause: &Cause) -> String {
    format!("{{\"name\": {}, \"availability\": {}}}", text(&cause.name), cause.availability)
}

fn service(service: &Service) -> String {
    let outputs: Vec<_> = (service.outputs.iter())
        .map(|output| format!("{}: {}", text(&output.name), output.probability))
        .collect();
    let members = [
        Some(format!("\"name\": {}", text(&service.name))),
        Some(format!("\"availability\": {}", service.availability)),
        (service.cost != Cost::ONE).then(|| format!("\"cost\": {}", service.cost)),
        (!service.causes.is_empty()).then(|| format!("\"causes\": {}", list(&service.causes))),
        Some(format!("\"inputs\": {}", list(&service.inputs))),
        service.at_least.map(|count| format!("\"at_least\": {count}")),
        Some(format!("\"outputs\": {{{}}}", outputs.join(", "))),
    ];
    format!("{{{}}}", members.into_iter().flatten().collect::<Vec<_>>().join(", "))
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
