//! A file's operations, each once and under a name of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{Node, local_name};
use super::messages::{Headers, Inputs, Message, Outputs, Parameter};
use super::schema::Schema;
use crate::formats::error::Result;
use crate::formats::xml::element::Element;
use crate::formats::xml::owl::last_name;

/// What toolkits add to a port type's name for each way of calling the same operations.
const TRANSPORTS: [&str; 7] = ["soap12", "soap11", "soap", "httpget", "httppost", "http", "_"];

pub struct Operation<'a> {
    pub element: Element<'a>,
    pub name: String,
    port_type: String,
    /// How it is read depends on what all the other operations give.
    request: Side<'a>,
    pub outputs: Outputs,
    /// What its messages name and no file defines.
    pub undefined: Vec<String>,
}

/// An operation's input or output.
enum Side<'a> {
    Message(Message<'a>),
    Annotated(Vec<Parameter>),
}

/// The challenge's annotations by message. They name an instance of the taxonomy for each parameter.
pub type Annotations<'a> = FxHashMap<String, Element<'a>>;

pub fn annotations(root: Element<'_>) -> Result<Annotations<'_>> {
    let mut annotations = Annotations::default();
    for element in root.descendants_named("semMessageExt") {
        if let Some(id) = element.attribute("id")? {
            annotations.entry(id.trim().to_owned()).or_insert(element);
        }
    }
    Ok(annotations)
}

/// The operations, with SOAP and HTTP twins as one: the first whose messages are all defined.
pub fn operations<'a>(
    schema: &mut Schema<'a>,
    headers: &Headers<'a>,
    annotations: &Annotations,
) -> Result<Vec<Operation<'a>>> {
    let mut operations: Vec<Operation> = Vec::new();
    let mut places = FxHashMap::<String, usize>::default();
    for port in schema.library.files[schema.home].root.children_named("portType") {
        let port_type = port.element.label()?;
        let family =
            TRANSPORTS.iter().fold(port_type.to_ascii_lowercase(), |name, t| name.replace(t, ""));
        let mut overloads = FxHashMap::<String, usize>::default();
        for node in port.children_named("operation") {
            node.element.reuse(port_type.len())?;
            let name = node.element.label()?;
            let mut message = |direction: &str| {
                let headers = headers.get(&(port.id(), name.clone(), direction.to_owned()));
                side(
                    schema,
                    node.children_named(direction).next(),
                    headers.map_or(&[], Vec::as_slice),
                    annotations,
                )
            };
            let (request, outputs) = match (message("input")?, message("output")?) {
                (request, Side::Message(response)) => (request, response.outputs(schema)?),
                (request, Side::Annotated(parameters)) => {
                    (request, Outputs { parameters, has_choice: false })
                }
            };
            let overload = overloads.entry(name.clone()).or_default();
            *overload += 1;
            let place =
                *places.entry(format!("{family} {name} {overload}")).or_insert(operations.len());
            let undefined = std::mem::take(&mut schema.undefined);
            let operation = Operation {
                element: node.element,
                name,
                port_type: port_type.clone(),
                request,
                outputs,
                undefined,
            };
            match operations.get_mut(place) {
                None => operations.push(operation),
                Some(twin) if operation.undefined.is_empty() && !twin.undefined.is_empty() => {
                    *twin = operation;
                }
                Some(_) => {}
            }
        }
    }
    name_apart(&mut operations);
    Ok(operations)
}

fn side<'a>(
    schema: &mut Schema<'a>,
    usage: Option<Node<'a>>,
    headers: &[Node<'a>],
    annotations: &Annotations,
) -> Result<Side<'a>> {
    let Some(usage) = usage else {
        return Ok(Side::Message(Message::default()));
    };
    let reference = usage.element.attribute("message")?.unwrap_or_default();
    let Some(annotation) = annotations.get(local_name(&reference)) else {
        return Ok(Side::Message(Message::new(schema, usage, headers)?));
    };
    usage.element.reuse(annotation.size() / 4)?;
    let instance = |element: Element| last_name(element, &element.text()?).map(Parameter::Named);
    Ok(Side::Annotated(
        annotation.descendants_named("ontologyRef").map(instance).collect::<Result<_>>()?,
    ))
}

impl<'a> Operation<'a> {
    pub fn take_inputs(
        &mut self,
        schema: &mut Schema<'a>,
        produced: &FxHashSet<String>,
    ) -> Result<Inputs> {
        let inputs = match std::mem::replace(&mut self.request, Side::Annotated(Vec::new())) {
            Side::Message(message) => message.inputs(schema, produced)?,
            Side::Annotated(parameters) => Inputs { parameters, ..Inputs::default() },
        };
        self.undefined.append(&mut schema.undefined);
        Ok(inputs)
    }
}

/// Operations that share a name take their port type's too, and overloads a number.
fn name_apart(operations: &mut [Operation]) {
    let mut uses = FxHashMap::<String, usize>::default();
    for operation in &*operations {
        *uses.entry(operation.name.clone()).or_default() += 1;
    }
    let mut taken = FxHashMap::<String, usize>::default();
    for operation in operations.iter_mut().filter(|operation| uses[&operation.name] > 1) {
        let name = format!("{}.{}", operation.port_type, operation.name);
        let count = taken.entry(name.clone()).or_default();
        *count += 1;
        operation.name = if *count == 1 { name } else { format!("{name} ({count})") };
    }
}
