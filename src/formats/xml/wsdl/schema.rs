//! The XML Schema inside a WSDL file, as far as it names fields.

use rustc_hash::FxHashMap;

use crate::formats::error::Result;
use crate::formats::xml::element::Element;

/// More types than this, each extending the next, must form a loop.
const LONGEST_DERIVATION: usize = 100;

/// Definitions by name. Namespaces are not told apart.
pub type Index<'a> = FxHashMap<String, Element<'a>>;

pub fn index<'a>(elements: &mut dyn Iterator<Item = Element<'a>>, key: &str) -> Result<Index<'a>> {
    let mut index = Index::default();
    for element in elements {
        if let Some(name) = element.attribute(key)? {
            index.entry(name.trim().to_owned()).or_insert(element);
        }
    }
    Ok(index)
}

/// A reference without its namespace prefix.
pub fn local_name(reference: &str) -> &str {
    reference.rsplit(':').next().unwrap_or(reference).trim()
}

pub struct Schema<'a> {
    elements: Index<'a>,
    types: Index<'a>,
    groups: Index<'a>,
}

impl<'a> Schema<'a> {
    pub fn new(root: Element<'a>) -> Result<Self> {
        let top_level = |kind| {
            let schemas = root.children_named("types").flat_map(Element::children);
            index(&mut schemas.flat_map(|schema| schema.children_named(kind)), "name")
        };
        Ok(Self {
            elements: top_level("element")?,
            types: top_level("complexType")?,
            groups: top_level("group")?,
        })
    }

    pub fn element(&self, reference: &str) -> Option<Element<'a>> {
        self.elements.get(local_name(reference)).copied()
    }

    /// The fields of an element or part, inherited ones first, if it has a complex type.
    pub fn fields(&self, holder: Element<'a>) -> Result<Option<Vec<Element<'a>>>> {
        holder.reuse(holder.size())?;
        let inline = holder.children_named("complexType").next();
        let Some(definition) = inline.or(look_up(&self.types, holder, "type")?) else {
            return Ok(None);
        };
        holder.reuse(definition.size())?;
        if definition.children_named("simpleContent").next().is_some() {
            return Ok(None);
        }
        let mut fields = Vec::new();
        let mut pending = vec![(definition, 0)];
        while let Some((node, derivation)) = pending.pop() {
            if derivation > LONGEST_DERIVATION {
                return Err(definition.fault("this type is defined in terms of itself"));
            }
            holder.reuse(node.tag_size())?;
            if node.is("element") || node.is("attribute") && node.attribute("name")?.is_some() {
                fields.push(node);
                continue;
            }
            let first_child = pending.len();
            pending.extend(node.children().map(|child| (child, derivation)));
            pending[first_child..].reverse();
            let used = match node.name() {
                "extension" => look_up(&self.types, node, "base")?,
                "group" => look_up(&self.groups, node, "ref")?,
                _ => None,
            };
            pending.extend(used.map(|definition| (definition, derivation + 1)));
        }
        Ok(Some(fields))
    }
}

fn look_up<'a>(index: &Index<'a>, user: Element, attribute: &str) -> Result<Option<Element<'a>>> {
    let reference = user.attribute(attribute)?;
    Ok(reference.and_then(|reference| index.get(local_name(&reference)).copied()))
}
