//! An XML document as a flat list of elements, so that no walk needs recursion.

use std::borrow::Cow;
use std::cell::Cell;

use quick_xml::Reader;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};

use super::entities::Entities;
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{is_blank, required_name};
use crate::model::limits;

pub struct Document<'a> {
    text: &'a str,
    /// In document order.
    nodes: Vec<Node>,
    entities: Entities<'a>,
}

/// Byte offsets of an element in the text.
struct Node {
    /// Where the name starts, after any prefix.
    name: u32,
    attributes: u32,
    /// Where the start tag's closing `>` or `/>` is.
    tag_end: u32,
    content_end: u32,
    /// The index of the first node that is not inside this one.
    next: u32,
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    document: &'a Document<'a>,
    index: usize,
}

fn next_event<'a>(reader: &mut Reader<&'a [u8]>, text: &str) -> Result<Event<'a>> {
    reader.read_event().map_err(|error| {
        let cause: String = error.to_string().chars().take(200).collect();
        ReadError::new(cause.replace(char::is_control, " "))
            .at_offset(text, reader.error_position() as usize)
    })
}

/// The name of the first element, without reading on.
pub fn root_name(text: &str) -> Result<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match next_event(&mut reader, text)? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Ok(tag.local_name().into_inner().to_owned());
            }
            Event::Eof => return Err(ReadError::new("the XML holds no element")),
            _ => {}
        }
    }
}

impl<'a> Document<'a> {
    /// Parses text in which [`root_name`] found an element. Entities use up `room`.
    pub fn parse(text: &'a str, room: &'a Cell<usize>) -> Result<Self> {
        let mut document = Self {
            text,
            nodes: Vec::new(),
            entities: Entities::new(room),
        };
        let mut reader = Reader::from_str(text);
        let mut open = Vec::new();
        loop {
            let offset = reader.buffer_position() as usize;
            let event = next_event(&mut reader, text)?;
            if matches!(event, Event::Eof) {
                break;
            }
            (document.take(event, offset, &mut open)).map_err(|e| e.at_offset(text, offset))?;
        }
        if let Some(&index) = open.last() {
            let name = quoted(
                Element {
                    document: &document,
                    index,
                }
                .name(),
            );
            let cause = format!("the file ends inside the element {name}");
            return Err(ReadError::new(cause).at_offset(text, text.len()));
        }
        Ok(document)
    }

    fn take(&mut self, event: Event, offset: usize, open: &mut Vec<usize>) -> Result<()> {
        match event {
            Event::Empty(tag) => self.push(&tag, offset, open.len())?,
            Event::Start(tag) => {
                self.push(&tag, offset, open.len())?;
                open.push(self.nodes.len() - 1);
            }
            Event::End(_) => {
                if let Some(index) = open.pop() {
                    self.nodes[index].content_end = offset as u32;
                    self.nodes[index].next = self.nodes.len() as u32;
                }
            }
            Event::DocType(doctype) => self.entities.declare(&doctype)?,
            // An entity that is not plain text could hide elements.
            Event::GeneralRef(name) => drop(self.entities.expand(&format!("&{};", &*name))?),
            _ => {}
        }
        Ok(())
    }

    fn push(&mut self, tag: &BytesStart, offset: usize, depth: usize) -> Result<()> {
        if depth == limits::XML_DEPTH {
            let cause = format!("elements are nested past the limit of {depth} deep");
            return Err(ReadError::new(cause));
        }
        if depth == 0 && !self.nodes.is_empty() {
            return Err(ReadError::new("a second document starts here"));
        }
        let attributes = offset + 1 + tag.name().into_inner().len();
        let tag_end = (offset + 1 + tag.len()) as u32;
        self.nodes.push(Node {
            name: (attributes - tag.local_name().into_inner().len()) as u32,
            attributes: attributes as u32,
            tag_end,
            content_end: tag_end + 1,
            next: self.nodes.len() as u32 + 1,
        });
        Ok(())
    }

    pub fn root(&self) -> Element<'_> {
        Element {
            document: self,
            index: 0,
        }
    }
}

impl<'a> Element<'a> {
    fn node(self) -> &'a Node {
        &self.document.nodes[self.index]
    }

    fn slice(self, start: u32, end: u32) -> &'a str {
        self.document
            .text
            .get(start as usize..end as usize)
            .unwrap_or_default()
    }

    /// Without its namespace prefix.
    pub fn name(self) -> &'a str {
        self.slice(self.node().name, self.node().attributes)
    }

    /// Whether it has this name, in any case.
    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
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
        let all =
            (self.index + 1..self.node().next as usize).map(move |index| Self { index, ..self });
        all.filter(move |element| element.is(name))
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
        let expand = |value: Cow<str>| self.document.entities.expand(&value).map(Cow::into_owned);
        found
            .map(expand)
            .transpose()
            .map_err(|error| self.place(error))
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
        if self.children().next().is_some() {
            return Err(self.fault(&format!("{} should hold only text", quoted(self.name()))));
        }
        let content = self.slice(self.node().tag_end + 1, self.node().content_end);
        let mut reader = Reader::from_str(content);
        let mut text = String::new();
        loop {
            match next_event(&mut reader, content)? {
                Event::Text(piece) => text += &piece,
                Event::CData(piece) => text += &piece,
                Event::GeneralRef(name) => {
                    text += &self.document.entities.expand(&format!("&{};", &*name))?;
                }
                Event::Eof => return Ok(text.trim_matches(is_blank).to_owned()),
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
