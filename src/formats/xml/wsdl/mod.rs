//! WSDL 1.1: one service an operation.

mod messages;
mod schema;

use rustc_hash::FxHashMap;

use super::element::Element;
use crate::formats::content::{FileContent, Kind, certain};
use crate::formats::error::{Result, quoted};
use crate::formats::loaded::NamedQuery;
use crate::model::{Probability, Query, Service};
use messages::Messages;

/// What toolkits add to a port type's name for each way of calling the same operations.
const TRANSPORTS: [&str; 7] = ["soap12", "soap11", "soap", "httpget", "httppost", "http", "_"];

struct Operation<'a> {
    element: Element<'a>,
    name: String,
    port_type: String,
    inputs: Vec<String>,
    outputs: Vec<String>,
    /// Whether the file defines all the elements that its messages name.
    complete: bool,
}

pub fn read(root: Element) -> Result<FileContent> {
    let messages = Messages::new(root)?;
    let of_challenge = messages.are_annotated();
    let mut content = FileContent::new(if of_challenge { Kind::ChallengeWsdl } else { Kind::Wsdl });
    let operations = operations(root, &messages)?;
    if operations.is_empty() {
        content.notices.push("it defines no operation, and imports are not fetched".to_owned());
    }
    if let Some(operation) = operations.iter().find(|operation| !operation.complete) {
        content.notices.push(format!(
            "{} uses an element that the file does not define, so that counts as one parameter",
            quoted(&operation.name)
        ));
    }
    let names = distinct_names(&operations);
    for (operation, mut name) in operations.into_iter().zip(names) {
        if of_challenge
            && let Some(short) = name.strip_suffix("Operation").filter(|s| !s.is_empty())
        {
            name.truncate(short.len());
        }
        if of_challenge && is_task(&name) {
            let query = Query { provided: operation.inputs, wanted: operation.outputs };
            content.queries.push(NamedQuery { name, query });
        } else {
            let mut service = Service::new(name, Probability::ONE);
            service.inputs = operation.inputs;
            service.outputs = operation.outputs.into_iter().map(certain).collect();
            content.add(service, None).map_err(|error| operation.element.place(error))?;
        }
    }
    Ok(content)
}

/// The challenge states a query as an operation named `Task0`, `Task1`, and so on.
fn is_task(name: &str) -> bool {
    name.strip_prefix("Task").is_some_and(|number| number.bytes().all(|b| b.is_ascii_digit()))
}

/// The operations, with SOAP and HTTP twins as one: the first whose messages are all defined.
fn operations<'a>(root: Element<'a>, messages: &Messages) -> Result<Vec<Operation<'a>>> {
    let mut operations: Vec<Operation> = Vec::new();
    let mut places = FxHashMap::<String, usize>::default();
    for port in root.children_named("portType") {
        let port_type = port.label()?;
        let family =
            TRANSPORTS.iter().fold(port_type.to_ascii_lowercase(), |name, t| name.replace(t, ""));
        let mut overloads = FxHashMap::<String, usize>::default();
        for element in port.children_named("operation") {
            element.reuse(port_type.len())?;
            let (inputs, inputs_defined) = messages.parameters(element, "input")?;
            let (outputs, outputs_defined) = messages.parameters(element, "output")?;
            let operation = Operation {
                element,
                name: element.label()?,
                port_type: port_type.clone(),
                inputs,
                outputs,
                complete: inputs_defined && outputs_defined,
            };
            let overload = overloads.entry(operation.name.clone()).or_default();
            *overload += 1;
            let key = format!("{family} {} {overload}", operation.name);
            let place = *places.entry(key).or_insert(operations.len());
            match operations.get_mut(place) {
                None => operations.push(operation),
                Some(twin) if operation.complete && !twin.complete => *twin = operation,
                Some(_) => {}
            }
        }
    }
    Ok(operations)
}

/// Operations that share a name take their port type's too, and overloads a number.
fn distinct_names(operations: &[Operation]) -> Vec<String> {
    let mut uses = FxHashMap::<String, usize>::default();
    for operation in operations {
        *uses.entry(operation.name.clone()).or_default() += 1;
    }
    let mut taken = FxHashMap::<String, usize>::default();
    let name = |operation: &Operation| {
        if uses[&operation.name] == 1 {
            return operation.name.clone();
        }
        let name = format!("{}.{}", operation.port_type, operation.name);
        let count = taken.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name} ({count})") }
    };
    operations.iter().map(name).collect()
}
