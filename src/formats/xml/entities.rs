//! The entities that a document declares. Their growth is capped, and external ones are refused.

use std::borrow::Cow;
use std::cell::Cell;

use quick_xml::escape::{resolve_xml_entity, unescape_with};
use rustc_hash::FxHashMap;

use crate::formats::error::{ReadError, Result, quoted};
use crate::model::limits;

pub struct Entities<'a> {
    values: FxHashMap<String, String>,
    /// The bytes that all files together may still grow by.
    room: &'a Cell<usize>,
}

impl<'a> Entities<'a> {
    pub fn new(room: &'a Cell<usize>) -> Self {
        let values = FxHashMap::default();
        Self { values, room }
    }

    /// Takes the entities of a DOCTYPE that are plain text.
    pub fn declare(&mut self, doctype: &str) -> Result<()> {
        let mut declared = Vec::new();
        let mut rest = doctype;
        while let Some((_, markup)) = rest.split_once("<!") {
            rest = markup;
            if let Some(comment) = markup.strip_prefix("--") {
                rest = comment.split_once("-->").map_or("", |(_, after)| after);
            } else if let Some((name, value, after)) =
                markup.strip_prefix("ENTITY").and_then(internal_entity)
            {
                rest = after;
                declared.extend((!value.contains('<')).then_some((name, value)));
            }
        }
        // The first declaration of a name holds.
        let values = declared.iter().rev().copied().collect();
        declared.iter().try_for_each(|(name, _)| self.define(name, &values, 0))
    }

    /// Expands an entity, after those that it uses, which may be declared later.
    fn define(&mut self, name: &str, declared: &FxHashMap<&str, &str>, depth: usize) -> Result<()> {
        const DEEPEST: usize = 100;
        let Some(value) = declared.get(name).filter(|_| !self.values.contains_key(name)) else {
            return Ok(());
        };
        if depth > DEEPEST {
            return Err(ReadError::new(format!(
                "the entity {} is defined in terms of itself",
                quoted(name)
            )));
        }
        for (used, _) in value.split('&').skip(1).filter_map(|rest| rest.split_once(';')) {
            self.define(used, declared, depth + 1)?;
        }
        let value = self.expand(value)?.into_owned();
        self.values.insert(name.to_owned(), value);
        Ok(())
    }

    /// Replaces the references in some text.
    pub fn expand<'t>(&self, text: &'t str) -> Result<Cow<'t, str>> {
        let mut fault = None;
        let expanded = unescape_with(text, |name| {
            self.resolve(name).map_err(|error| fault = Some(error)).ok()
        });
        expanded.map_err(|_| {
            fault.unwrap_or_else(|| ReadError::new("an & starts no valid reference; write &amp;"))
        })
    }

    fn resolve(&self, name: &str) -> Result<&str> {
        if let Some(value) = resolve_xml_entity(name) {
            return Ok(value);
        }
        let value = self.values.get(name).ok_or_else(|| {
            ReadError::new(format!(
                "the entity {} is not plain text declared in this file, and nothing is fetched",
                quoted(name)
            ))
        })?;
        self.grow(value.len())?;
        Ok(value)
    }

    pub fn grow(&self, bytes: usize) -> Result<()> {
        let room = self.room.get().checked_sub(bytes).ok_or_else(|| {
            let megabytes = limits::INPUT_BYTES >> 20;
            ReadError::new(format!(
                "entities and references expand past the limit of {megabytes} MB"
            ))
        })?;
        self.room.set(room);
        Ok(())
    }
}

/// An entity's name and value, and the text after them.
fn internal_entity(declaration: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = declaration.trim_start().split_once(char::is_whitespace)?;
    let rest = rest.trim_start();
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (value, after) = rest[1..].split_once(quote)?;
    Some((name, value, after))
}
