//! WSDL 1.1, with its schemas and SAWSDL's annotations: one service an operation.

mod library;
mod messages;
mod operations;
mod placeholders;
mod report;
mod schema;

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::document::Document;
use super::element::Element;
use crate::formats::content::{FileContent, Kind, certain};
use crate::formats::error::{Result, quoted};
use crate::formats::loaded::NamedQuery;
use crate::formats::name::{clean_name, listed};
use crate::model::{Probability, Query, Service};
use library::{File, Library, Node};
use messages::Parameter;
use operations::Operation;
use report::Report;
use schema::Schema;

/// What WSDL itself, its policies and the challenge put at the top of a file.
const KNOWN_ELEMENTS: [&str; 11] = [
    "documentation",
    "import",
    "types",
    "message",
    "portType",
    "binding",
    "service",
    "Policy",
    "UsingPolicy",
    "partnerLinkType",
    "semExtension",
];

/// Reads files that may import one another. Each text comes with the index of the content to fill.
pub fn read(
    texts: &[(usize, String)],
    contents: &mut [FileContent],
    growth: &Cell<usize>,
) -> Result<()> {
    let names: Vec<_> = texts.iter().map(|&(index, _)| contents[index].file.clone()).collect();
    let mut documents = Vec::new();
    for ((_, text), name) in texts.iter().zip(&names) {
        documents.push(Document::parse(text, growth).map_err(|error| error.in_file(name))?);
    }
    let mut files = Vec::new();
    for (file, (document, name)) in documents.iter().zip(&names).enumerate() {
        let root = Node { file, element: Element::root(document) };
        files.push(File::new(name, root).map_err(|error| error.in_file(name))?);
    }
    let library = &Library::new(files)?;
    let headers = messages::headers(library)?;
    let schema = |home| Schema { library, home, undefined: Vec::new() };

    let mut all = Vec::new();
    for (home, file) in library.files.iter().enumerate() {
        let annotations = library.within(file.root, operations::annotations(file.root.element))?;
        if !annotations.is_empty() {
            contents[texts[home].0].kind = Kind::ChallengeWsdl;
        }
        all.push(library.within(
            file.root,
            operations::operations(&mut schema(home), &headers, &annotations),
        )?);
    }
    let outputs = all.iter().flatten().flat_map(|operation| &operation.outputs.parameters);
    let produced: FxHashSet<_> = outputs.map(|parameter| name_of(parameter, "")).collect();
    for (home, operations) in all.into_iter().enumerate() {
        let (file, content) = (&library.files[home], &mut contents[texts[home].0]);
        describe(file, operations.is_empty(), content);
        library
            .within(file.root, add_services(operations, &mut schema(home), &produced, content))?;
    }
    Ok(())
}

/// Says what is missing from a file, and what of it goes unused.
fn describe(file: &File, has_no_operation: bool, content: &mut FileContent) {
    if !file.missing.is_empty() {
        let missing: Vec<_> = file.missing.iter().map(|name| quoted(name)).collect();
        content.notices.push(format!(
            "it imports {}, which was not opened with it, and nothing is fetched",
            listed(&missing)
        ));
    }
    let root = file.root.element;
    if has_no_operation && !file.is_imported && root.children_named("import").next().is_none() {
        content.notices.push("it defines no operation, and no file imports it".to_owned());
    }
    if root.is("definitions") {
        let others =
            root.children().filter(|child| !KNOWN_ELEMENTS.iter().any(|name| child.is(name)));
        content.leave_out("elements", others.map(|child| child.name().to_owned()).collect());
    }
}

fn add_services<'a>(
    operations: Vec<Operation<'a>>,
    schema: &mut Schema<'a>,
    produced: &FxHashSet<String>,
    content: &mut FileContent,
) -> Result<()> {
    let is_of_challenge = content.kind == Kind::ChallengeWsdl;
    let mut report = Report::default();
    for mut operation in operations {
        let inputs = operation.take_inputs(schema, produced)?;
        report.add(&operation, &inputs);
        let short =
            operation.name.strip_suffix("Operation").filter(|s| is_of_challenge && !s.is_empty());
        let name = clean_name(short.unwrap_or(&operation.name));
        let lists = [&inputs.parameters, &operation.outputs.parameters];
        let private =
            lists.iter().copied().flatten().filter(|p| matches!(p, Parameter::Private(_)));
        operation.element.reuse(name.len() * private.count())?;
        let [needed, mut given] =
            lists.map(|list| list.iter().map(|p| name_of(p, &name)).collect::<Vec<_>>());
        // A request and its response may both be called `body`.
        for (output, parameter) in given.iter_mut().zip(&operation.outputs.parameters) {
            if matches!(parameter, Parameter::Private(_)) && needed.first() == Some(output) {
                output.push_str(" out");
            }
        }
        if is_of_challenge && is_task(&name) {
            content.queries.push(NamedQuery { name, query: Query::new(needed, given) });
        } else {
            let mut service = Service::new(name, Probability::ONE);
            service.at_least = inputs.is_one_of.then_some(1);
            service.inputs = needed;
            service.outputs = given.into_iter().map(certain).collect();
            content.add(service, None).map_err(|error| operation.element.place(error))?;
        }
    }
    content.notices.extend(report.notices());
    Ok(())
}

fn name_of(parameter: &Parameter, operation: &str) -> String {
    match parameter {
        Parameter::Named(name) => clean_name(name),
        Parameter::Private(name) => format!("{operation}.{name}"),
    }
}

/// The challenge states a query as an operation named `Task0`, `Task1`, and so on.
fn is_task(name: &str) -> bool {
    name.strip_prefix("Task").is_some_and(|number| number.bytes().all(|b| b.is_ascii_digit()))
}
