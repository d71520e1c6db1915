//! The three files of the Web Service Challenge 2008.

use std::collections::BTreeSet;

use super::element::Element;
use crate::formats::content::{FileContent, Kind, certain};
use crate::formats::error::{Result, quoted};
use crate::formats::loaded::NamedQuery;
use crate::formats::name::closest_name;
use crate::formats::number::parse_probability;
use crate::model::{Probability, Query, Service};

const AVAILABILITY: [&str; 2] = ["Ava", "availability"];

pub fn services(root: Element) -> Result<FileContent> {
    let mut content = FileContent::new(Kind::Challenge);
    let mut left_out = BTreeSet::new();
    for element in root.children() {
        element.which(&["service"])?;
        let mut service = Service::new(element.label()?, Probability::ONE);
        let [inputs, outputs] = instance_lists(element, ["inputs", "outputs"])?;
        service.inputs = inputs;
        service.outputs = outputs.into_iter().map(certain).collect();
        let availability = availability(element)?;
        content.add(service, availability).map_err(|error| element.place(error))?;
        for attribute in element.attributes() {
            left_out.insert(attribute?.0);
        }
    }
    let is_read =
        |key: &&str| AVAILABILITY.iter().chain(&["name"]).any(|k| k.eq_ignore_ascii_case(key));
    content.leave_out(
        "attributes",
        left_out.into_iter().filter(|key| !is_read(key)).map(Into::into).collect(),
    );
    Ok(content)
}

pub fn taxonomy(root: Element) -> Result<FileContent> {
    let mut content = FileContent::new(Kind::Taxonomy);
    for element in root.children() {
        element.which(&["concept"])?;
    }
    for concept in root.descendants_named("concept") {
        let name = concept.label()?;
        for child in concept.children() {
            child.reuse(name.len())?;
            match child.which(&["concept", "instance"])? {
                0 => content.add_supertype(child.label()?, name.clone()),
                _ => content.instances.push((child.label()?, name.clone())),
            }
        }
    }
    Ok(content)
}

/// Reads the task. The solutions beside it are not always minimal, and are left out.
pub fn problem(root: Element) -> Result<FileContent> {
    let mut content = FileContent::new(Kind::Challenge);
    for task in root.children_named("task") {
        let [provided, wanted] = instance_lists(task, ["provided", "wanted"])?;
        content.queries.push(NamedQuery {
            name: task.attribute("name")?.unwrap_or_default(),
            query: Query { provided, wanted },
        });
    }
    let others = root.children().filter(|e| !e.is("task") && e.children().next().is_some());
    content.leave_out("elements", others.map(|element| element.name().to_owned()).collect());
    if content.queries.is_empty() {
        return Err(root.fault("the problem has no \"task\""));
    }
    Ok(content)
}

fn availability(service: Element) -> Result<Option<Probability>> {
    for key in AVAILABILITY {
        if let Some(value) = service.attribute(key)? {
            let fault = |error| service.fault(&format!("the availability {error}"));
            return parse_probability(&value).map(Some).map_err(fault);
        }
    }
    // Other measures (Res, Rel, Pri) are common and of no use here, but a near miss is a slip.
    for attribute in service.attributes() {
        let (key, _) = attribute?;
        let near = || {
            closest_name(key, AVAILABILITY).is_some() || key.to_ascii_lowercase().starts_with("av")
        };
        if key != "name" && near() {
            let key = quoted(key);
            return Err(service.fault(&format!("unknown attribute {key}; did you mean \"Ava\"?")));
        }
    }
    Ok(None)
}

fn instance_lists(parent: Element, names: [&str; 2]) -> Result<[Vec<String>; 2]> {
    let mut lists = [Vec::new(), Vec::new()];
    for list in parent.children() {
        let names = &mut lists[list.which(&names)?];
        for instance in list.children() {
            instance.which(&["instance", "concept"])?;
            names.push(instance.label()?);
        }
    }
    Ok(lists)
}
