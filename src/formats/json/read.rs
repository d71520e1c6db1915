//! Reads the model file. A key that is not known never becomes a default.

use std::cell::RefCell;

use super::VERSION;
use super::relax::relax;
use super::value::{Member, Value};
use crate::formats::assemble::assemble;
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::loaded::NamedQuery;
use crate::formats::name::{closest_name, required_name, same_keyword, unknown};
use crate::formats::number::parse_probability;
use crate::formats::parse_float;
use crate::formats::part::{Kind, Part, certain};
use crate::model::{Model, Output, Probability, Query, Service};

/// Reads a model file's text. The model may have no services or no query yet.
///
/// # Errors
/// If the text is not a model of a version that is known.
pub fn from_json(text: &str) -> Result<Model> {
    Ok(assemble(vec![read(text)?], Vec::new())?.model)
}

pub fn read(text: &str) -> Result<Part> {
    if let Ok(root) = parse(text) {
        return File::read(text, &root);
    }
    let text = &relax(text);
    File::read(text, &parse(text)?)
}

fn parse(text: &str) -> Result<Value<'_>> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let (cause, _) = message.rsplit_once(" at line ").unwrap_or((&message, ""));
        let cause = if error.is_eof() { "it ends too early" } else { cause };
        ReadError::new(format!("this is not valid JSON: {cause}")).at(format!(
            "line {}, column {}",
            error.line(),
            error.column()
        ))
    })
}

#[derive(Clone, Copy)]
struct File<'a> {
    /// What the values came from, to place faults in.
    text: &'a str,
    /// The first few unknown keys that were safe to leave out.
    left_out: &'a RefCell<Vec<String>>,
}

type Field<'a> = Option<&'a Member<'a>>;

impl File<'_> {
    fn read(text: &str, root: &Value) -> Result<Part> {
        let left_out = &RefCell::default();
        let mut part = File { text, left_out }.model(root)?;
        if !left_out.borrow().is_empty() {
            part.notices.push(format!("keys left out: {}", left_out.borrow().join(", ")));
        }
        Ok(part)
    }

    fn model(self, root: &Value) -> Result<Part> {
        // First, because a newer version may have keys that this one lacks.
        let version = members(root)?.iter().find(|m| same_keyword(&m.key, "version"));
        self.field(version, check_version)?;
        let keys = ["version", "title", "notes", "services", "is_a", "query", "alpha"];
        let [_, title, notes, services, is_a, query, alpha] = self.fields(root, keys)?;

        let mut part = Part::new(Kind::Model);
        part.model.title = self.field(title, free_text)?.unwrap_or_default();
        part.model.notes = self.field(notes, free_text)?.unwrap_or_default();
        part.model.alpha = self.field(alpha, probability)?.unwrap_or(part.model.alpha);
        for (index, service) in self.field(services, items)?.unwrap_or_default().iter().enumerate()
        {
            self.service(service, &mut part).map_err(|error| {
                let first = members(service).ok().and_then(<[_]>::first);
                let error = first.into_iter().fold(error, |error, m| self.place(error, m));
                error.at(format!("service {}", index + 1))
            })?;
        }
        for member in self.field(is_a, members)?.unwrap_or_default() {
            let subtype = required_name(&member.key).map_err(|e| self.place(e, member))?;
            let supertypes = self.member(member, names)?;
            part.model.is_a.entry(subtype).or_default().extend(supertypes);
        }
        match self.field(query, |value| self.query(value))? {
            Some(query) if query != Query::default() => {
                let name = String::new();
                part.queries.push(NamedQuery { name, query });
            }
            None if services.is_none() && is_a.is_none() => {
                return Err(ReadError::new("this is not a model: it has no \"services\""));
            }
            _ => {}
        }
        Ok(part)
    }

    fn query(self, value: &Value) -> Result<Query> {
        let [provided, wanted] = self.fields(value, ["provided", "wanted"])?;
        Ok(Query {
            provided: self.field(provided, names)?.unwrap_or_default(),
            wanted: self.field(wanted, names)?.unwrap_or_default(),
        })
    }

    fn service(self, value: &Value, part: &mut Part) -> Result<()> {
        let keys = ["name", "availability", "inputs", "outputs"];
        let [called, availability, inputs, outputs] = self.fields(value, keys)?;
        let called = self.field(called, name)?;
        let called = called.ok_or_else(|| ReadError::new("a service has no \"name\""))?;
        let about = |error: ReadError| error.about(&format!("service {}", quoted(&called)));

        let availability = self.field(availability, probability).map_err(about)?;
        let inputs = self.field(inputs, names).map_err(about)?;
        let given = outputs.is_some_and(|m| matches!(&m.value, Value::Object(o) if !o.is_empty()));
        let outputs = self.field(outputs, |value| self.outputs(value)).map_err(about)?;
        let outputs = outputs.ok_or_else(|| about(ReadError::new("\"outputs\" is missing")))?;

        let mut service = Service::new(called, Probability::ONE);
        service.inputs = inputs.unwrap_or_default();
        service.outputs = outputs;
        part.has_output_probabilities |= given;
        part.add(service, availability)
    }

    fn outputs(self, value: &Value) -> Result<Vec<Output>> {
        let Value::Object(members) = value else {
            return Ok(names(value)?.into_iter().map(certain).collect());
        };
        let output = |member: &Member| {
            Ok(Output::new(required_name(&member.key)?, self.member(member, probability)?))
        };
        members.iter().map(output).collect()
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
            match exact.or_else(|| keys.iter().position(|key| same_keyword(key, &member.key))) {
                None => others.push(member),
                Some(index) if fields[index].is_none() => fields[index] = Some(member),
                Some(index) => {
                    let cause = format!("the key \"{}\" is given twice", keys[index]);
                    return Err(self.place(ReadError::new(cause), member));
                }
            }
        }
        for member in others {
            // Words cannot have been meant as a probability or a list.
            let is_remark =
                matches!(&member.value, Value::Text(text) if parse_probability(text).is_err());
            let is_spare = is_remark || fields.iter().all(Option::is_some);
            if !is_spare || closest_name(&member.key, keys.iter().copied()).is_some() {
                return Err(self.place(unknown("key", &member.key, keys), member));
            }
            let (key, mut left_out) = (quoted(&member.key), self.left_out.borrow_mut());
            if left_out.len() < 10 && !left_out.contains(&key) {
                left_out.push(key);
            }
        }
        Ok(())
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

    fn place(self, error: ReadError, member: &Member) -> ReadError {
        let offset = member.key.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        if (1..self.text.len()).contains(&offset) {
            error.at_offset(self.text, offset - 1)
        } else {
            error
        }
    }
}

fn expected(what: &str, found: &Value) -> ReadError {
    ReadError::new(format!("expected {what}, found {}", found.kind()))
}

fn check_version(value: &Value) -> Result<()> {
    let version = match value {
        Value::Number(number) => *number,
        Value::Text(text) => parse_float(text.trim()).unwrap_or(0.0),
        _ => 0.0,
    };
    match version {
        VERSION => Ok(()),
        VERSION.. => Err(ReadError::new(format!(
            "version {version} is newer than this Composure, which reads version {VERSION}"
        ))),
        _ => Err(ReadError::new(format!("expected version {VERSION}"))),
    }
}

fn members<'v>(value: &'v Value) -> Result<&'v [Member<'v>]> {
    match value {
        Value::Object(members) => Ok(members),
        Value::Null => Ok(&[]),
        _ => Err(expected("an object", value)),
    }
}

fn items<'v>(value: &'v Value) -> Result<&'v [Value<'v>]> {
    match value {
        Value::List(items) => Ok(items),
        Value::Null => Ok(&[]),
        _ => Err(expected("a list", value)),
    }
}

fn free_text(value: &Value) -> Result<String> {
    match value {
        Value::Text(text) => Ok(text.as_ref().to_owned()),
        Value::Null => Ok(String::new()),
        _ => Err(expected("text", value)),
    }
}

fn name(value: &Value) -> Result<String> {
    match value {
        Value::Text(text) => required_name(text),
        _ => Err(expected("a name in quotes", value)),
    }
}

fn names(value: &Value) -> Result<Vec<String>> {
    items(value)?.iter().map(name).collect()
}

fn probability(value: &Value) -> Result<Probability> {
    match value {
        Value::Number(number) => {
            Probability::new(*number).map_err(|error| ReadError::new(error.to_string()))
        }
        Value::Text(text) => Ok(parse_probability(text)?),
        _ => Err(expected("a probability", value)),
    }
}
