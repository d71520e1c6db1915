//! Reads the model file. A key that is not known never becomes a default.

use std::cell::RefCell;
use std::collections::btree_map::Entry;

use rustc_hash::FxHashSet;

use super::expect::{self, all, free_text, items, members, name, names, probability};
use super::relax::relax;
use super::value::{self, Member, Value};
use crate::formats::assemble::assemble;
use crate::formats::content::{FileContent, Kind, certain, check_causes, check_causes_of};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::loaded::NamedQuery;
use crate::formats::name::{closest_name, required_name, same_keyword, unknown};
use crate::formats::number::{parse_cost, parse_probability};
use crate::formats::platform::make_room;
use crate::model::{Cause, Model, Output, Probability, Query, Service};

/// Reads a model file's text. The model may have no services or no query yet.
///
/// # Errors
/// If the text is not a model of a version that is known.
pub fn from_json(text: &str) -> Result<Model> {
    Ok(assemble(vec![read(text)?], Vec::new())?.model)
}

pub fn read(text: &str) -> Result<FileContent> {
    make_room(text.len() * 6);
    if let Ok(root) = parse(text) {
        return File::read(text, &root);
    }
    let text = &relax(text);
    File::read(text, &parse(text)?)
}

fn parse(text: &str) -> Result<Value<'_>> {
    value::parse(text, "services").map_err(|error| {
        let place = format!("line {}, column {}", error.line(), error.column());
        ReadError::new(cause_of(&error)).at(place)
    })
}

fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let (cause, _) = message.rsplit_once(" at line ").unwrap_or((&message, ""));
    format!("this is not valid JSON: {}", if error.is_eof() { "it ends too early" } else { cause })
}

pub const OPENAPI: &str = "this is an OpenAPI description, which is not read: it does not say which \
    call's result feeds which, and a guess is mostly wrong. List the operations in a table with the \
    columns Service, Inputs, Outputs and Availability";

/// Refuses JSON that is about something else, such as a `package.json`.
fn check_kind(root: &Value) -> Result<()> {
    const OWN_KEYS: [&str; 5] = ["services", "query", "is_a", "causes", "alpha"];
    let keys = || members(root).unwrap_or_default().iter().map(|member| &*member.key);
    if keys().any(|key| ["openapi", "swagger"].contains(&key)) {
        return Err(ReadError::foreign(OPENAPI));
    }
    if !keys().any(|key| closest_name(key, OWN_KEYS).is_some()) {
        return Err(ReadError::unrelated(NO_SERVICES));
    }
    Ok(())
}

const NO_SERVICES: &str = "this is not a model: it has no \"services\"";

#[derive(Clone, Copy)]
struct File<'a> {
    /// What the values came from, to place faults in.
    text: &'a str,
    /// What the file says it is, or else 1.
    version: u32,
    /// The first few unknown keys that were safe to leave out.
    left_out: &'a RefCell<Vec<String>>,
}

/// The keys that version 2 added. They are read in any file, but one of version 1 was free to use
/// them, and words like them, for remarks.
const NEWER_KEYS: [&str; 5] = ["minimise", "unit", "causes", "cost", "at_least"];

type Field<'a> = Option<&'a Member<'a>>;

impl File<'_> {
    fn read(text: &str, root: &Value) -> Result<FileContent> {
        let left_out = &RefCell::default();
        check_kind(root)?;
        let file = File { text, version: 1, left_out };
        // First, because a newer version may have keys that this one lacks.
        let version = members(root)?.iter().find(|m| same_keyword(&m.key, "version"));
        let version = file.field(version, expect::version)?.unwrap_or(1);
        let mut content = File { version, ..file }.model(root)?;
        if !left_out.borrow().is_empty() {
            content.notices.push(format!("keys left out: {}", left_out.borrow().join(", ")));
        }
        Ok(content)
    }

    fn model(self, root: &Value) -> Result<FileContent> {
        let keys = [
            "version", "title", "notes", "services", "is_a", "query", "alpha", "minimise", "unit",
            "causes",
        ];
        let [_, title, notes, services, is_a, query, alpha, minimise, unit, causes] =
            self.fields(root, keys)?;

        let mut content = FileContent::new(Kind::Model);
        content.model.title = self.field(title, free_text)?.unwrap_or_default();
        content.model.notes = self.field(notes, free_text)?.unwrap_or_default();
        content.model.alpha = self.field(alpha, probability)?.unwrap_or(content.model.alpha);
        content.model.minimise = self.field(minimise, expect::minimise)?.unwrap_or_default();
        content.model.unit = self.field(unit, free_text)?.unwrap_or_default();
        let mut defined = Model::default();
        self.each(causes, "cause", |value| {
            defined.causes.push(self.cause(value)?);
            Ok(())
        })?;
        self.field(causes, |_| check_causes(&defined))?;
        let known: FxHashSet<_> = defined.causes.iter().map(|cause| &*cause.name).collect();
        self.each(services, "service", |value| self.service(value, &known, &mut content))?;
        content.model.causes = defined.causes;
        for member in self.field(is_a, members)?.unwrap_or_default() {
            let subtype = required_name(&member.key).map_err(|e| self.place(e, member))?;
            let supertypes = self.member(member, names)?;
            match content.model.is_a.entry(subtype) {
                Entry::Vacant(entry) => drop(entry.insert(supertypes)),
                Entry::Occupied(entry) => entry.into_mut().extend(supertypes),
            }
        }
        match self.field(query, |value| self.query(value))? {
            Some(query) if query != Query::default() => {
                let name = String::new();
                content.queries.push(NamedQuery { name, query });
            }
            None if services.or(is_a).or(causes).is_none() => {
                return Err(ReadError::new(NO_SERVICES));
            }
            _ => {}
        }
        Ok(content)
    }

    /// Reads the objects of a list. A fault with no place of its own gets the object's.
    fn each(
        self,
        list: Field,
        kind: &str,
        mut read: impl FnMut(&Value) -> Result<()>,
    ) -> Result<()> {
        let mut index = 0;
        let mut take = |item: &Value| {
            index += 1;
            read(item).map_err(|error| {
                let first = members(item).ok().and_then(<[_]>::first);
                let error = first.into_iter().fold(error, |error, m| self.place(error, m));
                error.at(format!("{kind} {index}"))
            })
        };
        let Some(member @ Member { value: Value::Deferred, key }) = list else {
            return self.field(list, items)?.unwrap_or_default().iter().try_for_each(take);
        };
        let fault = |cause: &str| self.place(ReadError::new(cause).about(&quoted(key)), member);
        let after_key = &self.text[self.offset(member) + key.len() + 1..];
        let text = after_key.trim_start_matches(|c: char| c == ':' || c.is_ascii_whitespace());
        match value::each_item(text) {
            Some(mut items) => {
                items.try_for_each(|item| take(&item.map_err(|e| fault(&cause_of(&e)))?))
            }
            None if text.starts_with("null") => Ok(()),
            None => Err(fault("expected a list")),
        }
    }

    fn cause(self, value: &Value) -> Result<Cause> {
        let [called, availability] = self.fields(value, ["name", "availability"])?;
        let called = self.field(called, name)?;
        let called = called.ok_or_else(|| ReadError::new("a cause has no \"name\""))?;
        let availability = (self.field(availability, probability))
            .map_err(|error| error.about(&format!("cause {}", quoted(&called))))?;
        Ok(Cause::new(called, availability.unwrap_or(Probability::ONE)))
    }

    fn query(self, value: &Value) -> Result<Query> {
        let [provided, wanted] = self.fields(value, ["provided", "wanted"])?;
        Ok(Query {
            provided: self.field(provided, names)?.unwrap_or_default(),
            wanted: self.field(wanted, names)?.unwrap_or_default(),
        })
    }

    fn service(
        self,
        value: &Value,
        known_causes: &FxHashSet<&str>,
        content: &mut FileContent,
    ) -> Result<()> {
        let keys = ["name", "availability", "inputs", "outputs", "cost", "causes", "at_least"];
        let [called, availability, inputs, outputs, cost, causes, at_least] =
            self.fields(value, keys)?;
        let called = self.field(called, name)?;
        let called = called.ok_or_else(|| ReadError::new("a service has no \"name\""))?;
        let about = |error: ReadError| error.about(&format!("service {}", quoted(&called)));

        let availability = self.field(availability, probability).map_err(about)?;
        let inputs = self.field(inputs, names).map_err(about)?;
        let given = outputs.is_some_and(|m| matches!(&m.value, Value::Object(o) if !o.is_empty()));
        let outputs = self.field(outputs, |value| self.outputs(value)).map_err(about)?;
        let outputs = outputs.ok_or_else(|| about(ReadError::new("\"outputs\" is missing")))?;

        let mut service = Service::new(&called, Probability::ONE);
        service.cost = self.field(cost, expect::cost).map_err(about)?.unwrap_or(service.cost);
        service.causes = self.field(causes, names).map_err(about)?.unwrap_or_default();
        service.at_least = self.field(at_least, expect::quorum).map_err(about)?.flatten();
        check_causes_of(&service, known_causes)?;
        service.inputs = inputs.unwrap_or_default();
        service.outputs = outputs;
        content.has_output_probabilities |= given;
        content.add(service, availability)
    }

    fn outputs(self, value: &Value) -> Result<Vec<Output>> {
        let Value::Object(members) = value else {
            return all(items(value)?, |item| name(item).map(certain));
        };
        let output = |member: &Member| {
            Ok(Output::new(required_name(&member.key)?, self.member(member, probability)?))
        };
        all(members, output)
    }

    /// An object's members, in the order of `keys`.
    fn fields<'v, const N: usize>(
        self,
        value: &'v Value,
        keys: [&str; N],
    ) -> Result<[Field<'v>; N]> {
        let mut fields = [None; N];
        self.fill(&mut fields, members(value)?, &keys)?;
        Ok(fields)
    }

    fn fill<'v>(
        self,
        fields: &mut [Field<'v>],
        members: &'v [Member],
        keys: &[&str],
    ) -> Result<()> {
        let mut others = Vec::new();
        for member in members {
            let exact = keys.iter().position(|key| *key == member.key);
            let spelling = if member.key == "minimize" { "minimise" } else { &member.key };
            match exact.or_else(|| keys.iter().position(|key| same_keyword(key, spelling))) {
                None => others.push(member),
                Some(index) if keys[index] == "cost" && self.is_old_remark(&member.value) => {
                    self.leave_out(member);
                }
                Some(index) if fields[index].is_none() => fields[index] = Some(member),
                Some(index) => {
                    let cause = format!("the key \"{}\" is given twice", keys[index]);
                    return Err(self.place(ReadError::new(cause), member));
                }
            }
        }
        let is_expected = |key: &&str| self.version > 1 || !NEWER_KEYS.contains(key);
        for member in others {
            // Words cannot have been meant as a probability or a list.
            let is_remark =
                matches!(&member.value, Value::Text(text) if parse_probability(text).is_err());
            let is_spare = is_remark
                || keys
                    .iter()
                    .zip(&*fields)
                    .all(|(key, field)| field.is_some() || !is_expected(key));
            // "host" is one slip from "cost", and far likelier to be meant.
            let meant = closest_name(&member.key, keys.iter().copied().filter(is_expected));
            if !is_spare || meant.is_some_and(|meant| !(is_remark && meant == "cost")) {
                return Err(self.place(unknown("key", &member.key, keys), member));
            }
            self.leave_out(member);
        }
        Ok(())
    }

    /// Whether a cost is no number at all, in a file from before costs had a meaning.
    fn is_old_remark(self, cost: &Value) -> bool {
        self.version == 1
            && match cost {
                Value::Number(_) => false,
                Value::Text(text) => parse_cost(text).is_err(),
                _ => true,
            }
    }

    fn leave_out(self, member: &Member) {
        let (key, mut left_out) = (quoted(&member.key), self.left_out.borrow_mut());
        if left_out.len() < 10 && !left_out.contains(&key) {
            left_out.push(key);
        }
    }

    fn field<'v, T>(
        self,
        field: Field<'v>,
        read: impl Fn(&'v Value) -> Result<T>,
    ) -> Result<Option<T>> {
        field.map(|member| self.member(member, read)).transpose()
    }

    fn member<'v, T>(self, member: &'v Member, read: impl Fn(&'v Value) -> Result<T>) -> Result<T> {
        read(&member.value).map_err(|error| self.place(error.about(&quoted(&member.key)), member))
    }

    /// Where a key starts. It is outside the text for one with escapes.
    fn offset(self, member: &Member) -> usize {
        member.key.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    fn place(self, error: ReadError, member: &Member) -> ReadError {
        let offset = self.offset(member);
        if (1..self.text.len()).contains(&offset) {
            error.at_offset(self.text, offset - 1)
        } else {
            error
        }
    }
}
