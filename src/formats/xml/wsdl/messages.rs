//! The parameters of WSDL messages.

use super::schema::{Index, Schema, index, local_name};
use crate::formats::error::{Result, quoted};
use crate::formats::xml::element::Element;
use crate::formats::xml::owl::last_name;

/// What toolkits call a part that only carries an element.
const ENVELOPE_PARTS: [&str; 3] = ["parameters", "parameter", "body"];

pub struct Messages<'a> {
    definitions: Index<'a>,
    /// The challenge's, which name an instance of the taxonomy for each parameter.
    annotations: Index<'a>,
    schema: Schema<'a>,
}

impl<'a> Messages<'a> {
    pub fn new(root: Element<'a>) -> Result<Self> {
        Ok(Self {
            definitions: index(&mut root.children_named("message"), "name")?,
            annotations: index(&mut root.descendants_named("semMessageExt"), "id")?,
            schema: Schema::new(root)?,
        })
    }

    pub fn are_annotated(&self) -> bool {
        !self.annotations.is_empty()
    }

    /// The parameters of an operation's `input` or `output`, and whether all were defined.
    pub fn parameters(&self, operation: Element, direction: &str) -> Result<(Vec<String>, bool)> {
        let Some(usage) = operation.children_named(direction).next() else {
            return Ok((Vec::new(), true));
        };
        let reference = usage.attribute("message")?.unwrap_or_default();
        let name = local_name(&reference);
        if let Some(&annotation) = self.annotations.get(name) {
            usage.reuse(annotation.size() / 4)?;
            let instance = |element: Element| last_name(element, &element.text()?);
            let instances = annotation.descendants_named("ontologyRef").map(instance);
            return Ok((instances.collect::<Result<_>>()?, true));
        }
        let &message = self.definitions.get(name).ok_or_else(|| {
            let name = quoted(name);
            usage.fault(&format!(
                "the message {name} is not in this file, and imports are not fetched"
            ))
        })?;
        usage.reuse(message.size())?;
        let parts: Vec<_> = message.children_named("part").collect();
        let (mut fields, defined) = match parts[..] {
            [part] => self.unwrap(part)?,
            _ => (parts, true),
        };
        // A lone result such as `GetCityResult` matches nothing, but what it holds may.
        if let ("output", [result]) = (direction, &fields[..]) {
            fields.extend(self.schema.fields(*result)?.unwrap_or_default());
        }
        Ok((fields.into_iter().map(parameter_name).collect::<Result<_>>()?, defined))
    }

    /// A message's only part: the fields of its element if that is a wrapper, else the part itself.
    fn unwrap(&self, part: Element<'a>) -> Result<(Vec<Element<'a>>, bool)> {
        let Some(reference) = part.attribute("element")? else {
            return Ok((vec![part], true));
        };
        Ok(match self.schema.element(&reference) {
            Some(element) => (self.schema.fields(element)?.unwrap_or_else(|| vec![part]), true),
            None => (vec![part], false),
        })
    }
}

/// The name of a part or field, or of the element that it stands for.
fn parameter_name(field: Element) -> Result<String> {
    let name = field.attribute("name")?;
    let says_nothing =
        name.is_none_or(|name| ENVELOPE_PARTS.contains(&&*name.to_ascii_lowercase()));
    match field.attribute("element")?.or(field.attribute("ref")?) {
        Some(reference) if says_nothing => last_name(field, local_name(&reference)),
        _ => field.label(),
    }
}
