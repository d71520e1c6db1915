//! An XML document as a flat list of elements, so that no walk needs recursion.

use std::cell::Cell;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::PrefixDeclaration;
use rustc_hash::FxHashMap;

use super::entities::Entities;
use crate::formats::error::{ReadError, Result, quoted};
use crate::model::limits;

pub struct Document<'a> {
    pub text: &'a str,
    /// In document order.
    pub nodes: Vec<Node>,
    pub entities: Entities<'a>,
    /// The first is outside every element, and declares nothing.
    scopes: Vec<Scope>,
}

/// The namespaces that one element declares.
#[derive(Default)]
struct Scope {
    outer: u32,
    /// By prefix, which is empty for the default one.
    namespaces: FxHashMap<String, String>,
}

/// Byte offsets of an element in the text.
pub struct Node {
    /// Where the name starts, after any prefix.
    pub name: u32,
    pub attributes: u32,
    /// Where the start tag's closing `>` or `/>` is.
    pub tag_end: u32,
    pub content_end: u32,
    /// The index of the first node that is not inside this one.
    pub next: u32,
    /// The innermost scope that it is in.
    pub scope: u32,
}

pub fn next_event<'a>(reader: &mut Reader<&'a [u8]>, text: &str) -> Result<Event<'a>> {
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
    /// Entities use up `room`.
    pub fn parse(text: &'a str, room: &'a Cell<usize>) -> Result<Self> {
        let mut document = Self {
            text,
            nodes: Vec::new(),
            entities: Entities::new(room),
            scopes: vec![Scope::default()],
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
        if document.nodes.is_empty() {
            return Err(ReadError::new("the XML holds no element"));
        }
        if let Some(&index) = open.last() {
            let name = quoted(document.name(index));
            let cause = format!("the file ends inside the element {name}");
            return Err(ReadError::new(cause).at_offset(text, text.len()));
        }
        Ok(document)
    }

    fn take(&mut self, event: Event, offset: usize, open: &mut Vec<usize>) -> Result<()> {
        match event {
            Event::Empty(tag) => self.push(&tag, offset, open)?,
            Event::Start(tag) => {
                self.push(&tag, offset, open)?;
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

    fn push(&mut self, tag: &BytesStart, offset: usize, open: &[usize]) -> Result<()> {
        let depth = open.len();
        if depth == limits::XML_DEPTH {
            let cause = format!("elements are nested past the limit of {depth} deep");
            return Err(ReadError::new(cause));
        }
        if depth == 0 && !self.nodes.is_empty() {
            return Err(ReadError::new("a second document starts here"));
        }
        let attributes = offset + 1 + tag.name().into_inner().len();
        let tag_end = (offset + 1 + tag.len()) as u32;
        let scope = self.scope(tag, open.last().map_or(0, |&parent| self.nodes[parent].scope))?;
        self.nodes.push(Node {
            scope,
            name: (attributes - tag.local_name().into_inner().len()) as u32,
            attributes: attributes as u32,
            tag_end,
            content_end: tag_end + 1,
            next: self.nodes.len() as u32 + 1,
        });
        Ok(())
    }

    /// A new scope if the tag declares namespaces, and otherwise the outer one.
    fn scope(&mut self, tag: &BytesStart, outer: u32) -> Result<u32> {
        if !tag.contains("xmlns") {
            return Ok(outer);
        }
        let mut namespaces = FxHashMap::default();
        for attribute in tag.attributes().with_checks(false).map_while(std::result::Result::ok) {
            let prefix = match attribute.key.as_namespace_binding() {
                Some(PrefixDeclaration::Named(prefix)) => prefix,
                Some(PrefixDeclaration::Default) => "",
                None => continue,
            };
            namespaces
                .insert(prefix.to_owned(), self.entities.expand(&attribute.value)?.into_owned());
        }
        self.scopes.push(Scope { outer, namespaces });
        Ok(self.scopes.len() as u32 - 1)
    }

    /// An element's name, without its prefix.
    pub fn name(&self, index: usize) -> &'a str {
        let node = &self.nodes[index];
        self.text.get(node.name as usize..node.attributes as usize).unwrap_or_default()
    }

    /// What a prefix stands for at an element.
    pub fn namespace(&self, index: usize, prefix: &str) -> Option<&str> {
        let outer = |&scope: &u32| (scope > 0).then(|| self.scopes[scope as usize].outer);
        let mut scopes = std::iter::successors(Some(self.nodes[index].scope), outer);
        scopes
            .find_map(|scope| self.scopes[scope as usize].namespaces.get(prefix))
            .map(String::as_str)
    }
}
