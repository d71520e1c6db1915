//! A taxonomy in OWL or RDF Schema (RDF/XML): named classes, their superclasses, and their instances.

use rustc_hash::FxHashMap;

use super::element::Element;
use crate::formats::content::{FileContent, Kind};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{drop_repeats, listed, required_name};

/// Where the words of RDF and OWL themselves are from, as against a user's concepts.
const STANDARDS: [&str; 3] =
    ["w3.org/2002/07/owl", "w3.org/2000/01/rdf-schema", "w3.org/1999/02/22-rdf"];

const OWL_S: &str = "this is OWL-S, which is not read; open the services' WSDL or SAWSDL with their \
    ontology, or list them in a table with the columns Service, Inputs and Outputs";

pub fn taxonomy(root: Element) -> Result<FileContent> {
    if root.children().any(is_owl_s) {
        return Err(ReadError::foreign(OWL_S));
    }
    let mut taxonomy = Taxonomy {
        content: FileContent::new(Kind::Taxonomy),
        homes: FxHashMap::default(),
        merged: Vec::new(),
        left_out: Vec::new(),
    };
    for class in root.descendants().filter(|element| is_class(*element)) {
        taxonomy.add_class(class)?;
    }
    for thing in root.children() {
        taxonomy.add_instance(thing)?;
    }
    let Taxonomy { mut content, mut merged, left_out, .. } = taxonomy;
    for import in root.descendants_named("imports") {
        content.imports.extend(import.attribute("resource")?);
    }
    drop_repeats(&mut merged, |name| name);
    if !merged.is_empty() {
        content.notices.push(format!(
            "classes of one name in different namespaces count as one: {}",
            listed(&merged)
        ));
    }
    content.leave_out("superclasses with no name are", left_out);
    Ok(content)
}

fn is_owl_s(element: Element) -> bool {
    let namespace = element.namespace().unwrap_or_default().to_ascii_lowercase();
    namespace.contains("/owl-s/") || namespace.contains("/daml-s/")
}

fn is_standard(address: &str) -> bool {
    STANDARDS.iter().any(|standard| address.contains(standard))
}

/// A description may be of anything, but only a class has a superclass.
fn is_class(element: Element) -> bool {
    element.is("Class") || element.is("Description")
}

struct Taxonomy {
    content: FileContent,
    /// The namespace that each name was first seen in.
    homes: FxHashMap<String, String>,
    merged: Vec<String>,
    left_out: Vec<String>,
}

impl Taxonomy {
    /// Tables and queries know a class by the end of its address alone.
    fn name(&mut self, element: Element, address: &str) -> Result<String> {
        let name = last_name(element, address)?;
        let home = address.rsplit_once(['#', '/']).map_or("", |(home, _)| home);
        if !home.is_empty() && self.homes.entry(name.clone()).or_insert_with(|| home.into()) != home
        {
            self.merged.push(quoted(&name));
        }
        Ok(name)
    }

    fn add_class(&mut self, class: Element) -> Result<()> {
        let Some(address) = address(class)? else {
            return Ok(());
        };
        for link in class.children() {
            let is_equivalent = link.is("equivalentClass");
            if !(is_equivalent || link.is("subClassOf") || link.is("intersectionOf")) {
                continue;
            }
            let name = self.name(class, &address)?;
            let named = if link.is("intersectionOf") { None } else { target(link)? };
            let is_mutual = is_equivalent && named.is_some();
            // What is all of several things is each of them.
            let lists = link.children().flat_map(Element::children).chain([link]);
            let members =
                lists.filter(|list| list.is("intersectionOf")).flat_map(Element::children);
            let mut others: Vec<_> = named.into_iter().collect();
            for member in members {
                others.extend(self::address(member)?);
            }
            if others.is_empty() {
                self.left_out.extend(link.children().map(|child| child.name().to_owned()));
            }
            for other in others {
                link.reuse(name.len())?;
                let other = self.name(link, &other)?;
                if is_mutual {
                    self.content.add_supertype(other.clone(), name.clone());
                }
                self.content.add_supertype(name.clone(), other);
            }
        }
        Ok(())
    }

    fn add_instance(&mut self, thing: Element) -> Result<()> {
        let Some(address) = address(thing)?.filter(|_| !thing.is("Class")) else {
            return Ok(());
        };
        let mut concepts = Vec::new();
        if thing.namespace().is_some_and(|home| !is_standard(home))
            && !is_class(thing)
            && !is_any(thing.name())
        {
            concepts.push(required_name(thing.name())?);
        }
        for link in thing.children_named("type") {
            if let Some(concept) = target(link)?.filter(|concept| !is_standard(concept)) {
                concepts.push(last_name(link, &concept)?);
            }
        }
        concepts.retain(|concept| !is_any(concept));
        drop_repeats(&mut concepts, |name| name);
        if concepts.is_empty() {
            return Ok(());
        }
        let name = last_name(thing, &address)?;
        thing.reuse(name.len() * concepts.len())?;
        if concepts.len() == 1 {
            self.content.instances.push((name, concepts.remove(0)));
        } else {
            // It cannot give way to one concept, so it stays, as a subtype of each.
            self.content.model.is_a.entry(name).or_default().append(&mut concepts);
        }
        Ok(())
    }
}

fn is_any(concept: &str) -> bool {
    matches!(concept, "Thing" | "NamedIndividual")
}

/// The name that an address ends in.
pub fn last_name(element: Element, address: &str) -> Result<String> {
    let name = address.rsplit(['#', '/']).next().unwrap_or(address);
    required_name(name).map_err(|error| element.place(error))
}

fn address(element: Element) -> Result<Option<String>> {
    Ok(element.attribute("ID")?.or(element.attribute("about")?))
}

/// The address of the class that a property points to or holds. Restrictions have none.
fn target(link: Element) -> Result<Option<String>> {
    match (link.attribute("resource")?, link.children().find(|child| is_class(*child))) {
        (None, Some(class)) => address(class),
        (resource, _) => Ok(resource),
    }
}
