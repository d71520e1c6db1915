//! A taxonomy in OWL (RDF/XML): named classes, their superclasses, and their instances.

use super::element::Element;
use crate::formats::content::{FileContent, Kind};
use crate::formats::error::Result;
use crate::formats::name::required_name;

pub fn taxonomy(root: Element) -> Result<FileContent> {
    let mut content = FileContent::new(Kind::Taxonomy);
    for class in root.descendants_named("Class") {
        let Some(name) = identity(class)? else {
            continue;
        };
        for link in class.children() {
            let equivalent = link.is("equivalentClass");
            if (equivalent || link.is("subClassOf"))
                && let Some(other) = target(link)?
            {
                link.reuse(name.len())?;
                if equivalent {
                    content.add_supertype(other.clone(), name.clone());
                }
                content.add_supertype(name.clone(), other);
            }
        }
    }
    for thing in root.children().filter(|e| e.is("Thing") || e.is("NamedIndividual")) {
        let Some(name) = identity(thing)? else {
            continue;
        };
        for link in thing.children_named("type") {
            if let Some(concept) = target(link)?.filter(|c| c != "NamedIndividual" && c != "Thing")
            {
                link.reuse(name.len())?;
                content.instances.push((name.clone(), concept));
            }
        }
    }
    Ok(content)
}

/// The name that an address ends in.
pub fn last_name(element: Element, address: &str) -> Result<String> {
    let name = address.rsplit(['#', '/']).next().unwrap_or(address);
    required_name(name).map_err(|error| element.place(error))
}

fn identity(element: Element) -> Result<Option<String>> {
    let address = element.attribute("ID")?.or(element.attribute("about")?);
    address.map(|address| last_name(element, &address)).transpose()
}

/// The named class that a property points to or holds. Restrictions have no name.
fn target(link: Element) -> Result<Option<String>> {
    match (link.attribute("resource")?, link.children_named("Class").next()) {
        (Some(address), _) => last_name(link, &address).map(Some),
        (None, Some(class)) => identity(class),
        (None, None) => Ok(None),
    }
}
