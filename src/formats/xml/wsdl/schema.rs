//! XML Schema, as far as it names the fields of a message.

use super::library::{Library, Node, Sort, local_name};
use crate::formats::error::Result;
use crate::formats::name::required_name;
use crate::formats::xml::owl::last_name;

/// More definitions than this, each using the next, must form a loop.
const LONGEST_DERIVATION: usize = 100;

/// A part, element or attribute.
#[derive(Clone)]
pub struct Field<'a> {
    pub name: String,
    /// Its complex type, if that has fields.
    pub record: Option<Node<'a>>,
    /// The name of that type, if it has one.
    pub type_name: Option<String>,
    /// What SAWSDL says it is.
    pub concepts: Vec<String>,
    pub is_attribute: bool,
    pub is_optional: bool,
    /// The outermost choice that it is in, and its alternative of that choice from 0.
    pub choice: Option<((usize, usize), usize)>,
    /// Whether it is outside the first alternative of some choice.
    pub is_alternative: bool,
}

/// The definitions, as one file's operations see them.
pub struct Schema<'a> {
    pub library: &'a Library<'a>,
    pub home: usize,
    /// The names that were looked for in vain.
    pub undefined: Vec<String>,
}

/// What a definition's surroundings say about its fields.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    derivation: usize,
    is_optional: bool,
    choice: Option<((usize, usize), usize)>,
    is_alternative: bool,
}

impl<'a> Schema<'a> {
    fn follow(&mut self, user: Node<'a>, attribute: &str, sort: Sort) -> Result<Option<Node<'a>>> {
        let Some(reference) = self.library.attribute(user, attribute)? else {
            return Ok(None);
        };
        let found = self.library.find(self.home, user, &reference, sort)?;
        let prefix = reference.split_once(':').map_or("", |(prefix, _)| prefix);
        let is_standard =
            |namespace: &str| namespace.contains("w3.org/") || namespace.contains("xmlsoap.org/");
        if found.is_none()
            && user.element.namespace_of(prefix).map_or(sort == Sort::Element, |n| !is_standard(n))
        {
            self.undefined.push(local_name(&reference).to_owned());
        }
        Ok(found)
    }

    /// A part, element or attribute, with what it refers to.
    pub fn field(&mut self, node: Node<'a>) -> Result<Field<'a>> {
        let library = self.library;
        let is_attribute = node.element.is("attribute");
        let link = if node.element.is("part") { "element" } else { "ref" };
        let target =
            self.follow(node, link, if is_attribute { Sort::Attribute } else { Sort::Element })?;
        let declared = target.unwrap_or(node);
        library.within(node, node.element.reuse(declared.element.tag_size()))?;
        let inline =
            declared.children().find(|c| c.element.is("complexType") || c.element.is("simpleType"));
        let definition =
            if inline.is_some() { inline } else { self.follow(declared, "type", Sort::Type)? };

        let mut concepts = Vec::new();
        for holder in [Some(node), target, definition].into_iter().flatten() {
            if let Some(addresses) =
                library.attribute(holder, "modelReference")?.filter(|_| concepts.is_empty())
            {
                library.within(node, node.element.reuse(addresses.len()))?;
                let names =
                    addresses.split_whitespace().map(|address| last_name(holder.element, address));
                concepts = library.within(holder, names.collect())?;
            }
        }
        let is_record = |definition: &Node| {
            definition.element.is("complexType")
                && definition.children_named("simpleContent").next().is_none()
        };
        let record = definition.filter(is_record);
        let name = match (library.attribute(node, "name")?, library.attribute(node, link)?) {
            (None, Some(reference)) => {
                required_name(local_name(&reference)).map_err(|e| node.element.place(e))
            }
            _ => node.element.label(),
        };
        Ok(Field {
            name: library.within(node, name)?,
            record,
            type_name: record
                .map(|record| library.attribute(record, "name"))
                .transpose()?
                .flatten(),
            concepts,
            is_attribute,
            is_optional: false,
            choice: None,
            is_alternative: false,
        })
    }

    /// The fields of a complex type, inherited ones first.
    pub fn fields(&mut self, record: Node<'a>) -> Result<Vec<Field<'a>>> {
        let library = self.library;
        let mut fields = Vec::new();
        let mut pending = vec![(record, Surroundings::default())];
        while let Some((node, mut around)) = pending.pop() {
            if around.derivation > LONGEST_DERIVATION {
                return Err(library.fault(record, "this type is defined in terms of itself"));
            }
            library.within(node, node.element.reuse(node.element.tag_size()))?;
            let says = |key, value| {
                library.attribute(node, key).map(|found| found.as_deref() == Some(value))
            };
            if node.element.is("annotation")
                || says("maxOccurs", "0")?
                || says("use", "prohibited")?
            {
                continue;
            }
            around.is_optional |= says("minOccurs", "0")?;
            let is_attribute = node.element.is("attribute");
            if let Some(items) = library.attribute(node, "arrayType")? {
                fields.push(self.items(node, &items)?);
            } else if is_attribute || node.element.is("element") {
                let Surroundings { choice, is_alternative, .. } = around;
                let is_optional = around.is_optional || is_attribute && !says("use", "required")?;
                fields.push(Field { is_optional, choice, is_alternative, ..self.field(node)? });
            } else {
                let first = pending.len();
                self.push_children(node, around, &mut pending)?;
                pending[first..].reverse();
            }
        }
        Ok(fields)
    }

    fn push_children(
        &mut self,
        node: Node<'a>,
        mut around: Surroundings,
        pending: &mut Vec<(Node<'a>, Surroundings)>,
    ) -> Result<()> {
        let used = match node.element.name() {
            "extension" => self.follow(node, "base", Sort::Type)?,
            "group" => self.follow(node, "ref", Sort::Group)?,
            "attributeGroup" => self.follow(node, "ref", Sort::AttributeGroup)?,
            _ => None,
        };
        pending.extend(
            used.map(|used| (used, Surroundings { derivation: around.derivation + 1, ..around })),
        );
        let children: Vec<_> =
            node.children().filter(|child| !child.element.is("annotation")).collect();
        let is_choice = node.element.is("choice") && children.len() > 1;
        for &child in children.iter().filter(|_| is_choice) {
            // If one alternative may be empty, the whole choice may.
            around.is_optional |=
                self.library.attribute(child, "minOccurs")?.is_some_and(|least| least == "0");
        }
        for (index, child) in children.into_iter().enumerate() {
            let choice = around.choice.or(is_choice.then_some((node.id(), index)));
            let is_alternative = around.is_alternative || is_choice && index > 0;
            pending.push((child, Surroundings { choice, is_alternative, ..around }));
        }
        Ok(())
    }

    /// The items of an array in SOAP's own encoding, such as `tns:City[]`.
    fn items(&self, node: Node<'a>, array_type: &str) -> Result<Field<'a>> {
        let item_type = array_type.split('[').next().unwrap_or_default();
        let definition = self.library.find(self.home, node, item_type, Sort::Type)?;
        let record = definition.filter(|definition| definition.element.is("complexType"));
        Ok(Field {
            name: "item".to_owned(),
            record,
            type_name: record.map(|_| local_name(item_type).to_owned()),
            concepts: Vec::new(),
            is_attribute: false,
            is_optional: false,
            choice: None,
            is_alternative: false,
        })
    }
}
