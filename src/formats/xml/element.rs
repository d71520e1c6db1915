//! One element of a parsed document.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::document::{Document, Node, next_event};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{is_blank, required_name, unknown};

#[derive(Clone, Copy)]
pub struct Element<'a> {
    document: &'a Document<'a>,
    index: usize,
}

impl<'a> Element<'a> {
    pub fn root(document: &'a Document<'a>) -> Self {
        Self { document, index: 0 }
    }

    /// Tells it from every other element of its document.
    pub fn index(self) -> usize {
        self.index
    }

    /// What a prefix stands for here.
    pub fn namespace_of(self, prefix: &str) -> Option<&'a str> {
        self.document.namespace(self.index, prefix)
    }

    /// The namespace of its own name.
    pub fn namespace(self) -> Option<&'a str> {
        let before = self.slice(0, self.node().name);
        let prefix = before.strip_suffix(':').and_then(|before| before.rsplit('<').next());
        self.namespace_of(prefix.unwrap_or_default())
    }

    fn node(self) -> &'a Node {
        &self.document.nodes[self.index]
    }

    fn slice(self, start: u32, end: u32) -> &'a str {
        self.document.text.get(start as usize..end as usize).unwrap_or_default()
    }

    /// Without its namespace prefix.
    pub fn name(self) -> &'a str {
        self.document.name(self.index)
    }

    /// Whether it has this name, in any case.
    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    /// Which of the `known` names it has.
    pub fn which(self, known: &[&str]) -> Result<usize> {
        let index = known.iter().position(|name| self.is(name));
        index.ok_or_else(|| self.place(unknown("element", self.name(), known)))
    }

    /// The bytes of its start tag.
    pub fn tag_size(self) -> usize {
        (self.node().tag_end - self.node().name) as usize
    }

    /// The bytes of its start tag and content.
    pub fn size(self) -> usize {
        (self.node().content_end - self.node().name) as usize
    }

    /// Accounts for using text from elsewhere here, so that references cannot blow a file up.
    pub fn reuse(self, bytes: usize) -> Result<()> {
        self.document.entities.grow(bytes).map_err(|error| self.place(error))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let inside =
            move |index| (index < self.node().next as usize).then_some(Self { index, ..self });
        std::iter::successors(inside(self.index + 1), move |child| {
            inside(child.node().next as usize)
        })
    }

    pub fn children_named(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(name))
    }

    /// The elements of one name at any depth inside this one.
    pub fn descendants_named(self, name: &str) -> impl Iterator<Item = Self> {
        self.descendants().filter(move |element| element.is(name))
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.node().next as usize).map(move |index| Self { index, ..self })
    }

    /// Each attribute's name without its prefix, and its value as written.
    pub fn attributes(self) -> impl Iterator<Item = Result<(&'a str, Cow<'a, str>)>> {
        let mut attributes =
            Attributes::new(self.slice(self.node().attributes, self.node().tag_end), 0);
        attributes.with_checks(false);
        attributes.map(move |attribute| match attribute {
            Ok(attribute) => Ok((attribute.key.local_name().into_inner(), attribute.value)),
            Err(_) => Err(self.fault("an attribute is not of the form name=\"value\"")),
        })
    }

    pub fn attribute(self, name: &str) -> Result<Option<String>> {
        let mut found = None;
        for attribute in self.attributes() {
            let (key, value) = attribute?;
            if key.eq_ignore_ascii_case(name) && found.replace(value).is_some() {
                return Err(self.fault(&format!("the attribute \"{name}\" is given twice")));
            }
        }
        if found.as_ref().is_none_or(|value| !value.contains('&')) {
            return Ok(found.map(Cow::into_owned));
        }
        let expand = |value: Cow<str>| self.document.entities.expand(&value).map(Cow::into_owned);
        found.map(expand).transpose().map_err(|error| self.place(error))
    }

    /// The `name` attribute, which must be there.
    pub fn label(self) -> Result<String> {
        match self.attribute("name")? {
            Some(name)
                if name.is_ascii() && name.trim().len() == name.len() && !name.is_empty() =>
            {
                Ok(name)
            }
            Some(name) => required_name(&name).map_err(|error| self.place(error)),
            None => Err(self.fault(&format!("{} has no name", quoted(self.name())))),
        }
    }

    /// The text inside an element that holds no others.
    pub fn text(self) -> Result<String> {
        Ok(self.raw_text()?.trim_matches(is_blank).to_owned())
    }

    /// The same, with the blanks at its ends.
    pub fn raw_text(self) -> Result<Cow<'a, str>> {
        if self.children().next().is_some() {
            return Err(self.fault(&format!("{} should hold only text", quoted(self.name()))));
        }
        let content = self.slice(self.node().tag_end + 1, self.node().content_end);
        if !content.contains(['&', '<']) {
            return Ok(content.into());
        }
        let mut reader = Reader::from_str(content);
        let mut text = String::new();
        loop {
            match next_event(&mut reader, content)? {
                Event::Text(piece) => text += &piece,
                Event::CData(piece) => text += &piece,
                Event::GeneralRef(name) => {
                    text += &self.document.entities.expand(&format!("&{};", &*name))?;
                }
                Event::Eof => return Ok(text.into()),
                _ => {}
            }
        }
    }

    pub fn place(self, error: ReadError) -> ReadError {
        error.at_offset(self.document.text, self.node().name as usize)
    }

    pub fn fault(self, cause: &str) -> ReadError {
        self.place(ReadError::new(cause))
    }
}
