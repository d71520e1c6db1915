//! Takes a JSON value as one of the model's types, or says why it is none.

use super::VERSION;
use super::value::{Member, Value};
use crate::formats::error::{ReadError, Result};
use crate::formats::name::{required_name, same_keyword, unknown};
use crate::formats::number::{parse_cost, parse_probability};
use crate::formats::parse_float;
use crate::model::{Cost, Minimise, Probability};

fn expected(what: &str, found: &Value) -> ReadError {
    ReadError::new(format!("expected {what}, found {}", found.kind()))
}

pub fn version(value: &Value) -> Result<u32> {
    let version = match value {
        Value::Number(number) => *number,
        Value::Text(text) => parse_float(text.trim()).unwrap_or(0.0),
        _ => 0.0,
    };
    if version > f64::from(VERSION) {
        return Err(ReadError::new(format!(
            "version {version} is newer than this Composure, which reads version {VERSION}"
        )));
    }
    let known = (1..=VERSION).find(|&known| f64::from(known) == version);
    known.ok_or_else(|| ReadError::new(format!("expected a version from 1 to {VERSION}")))
}

pub fn members<'v>(value: &'v Value) -> Result<&'v [Member<'v>]> {
    match value {
        Value::Object(members) => Ok(members),
        Value::Null => Ok(&[]),
        _ => Err(expected("an object", value)),
    }
}

pub fn items<'v>(value: &'v Value) -> Result<&'v [Value<'v>]> {
    match value {
        Value::List(items) => Ok(items),
        Value::Null => Ok(&[]),
        _ => Err(expected("a list", value)),
    }
}

pub fn free_text(value: &Value) -> Result<String> {
    match value {
        Value::Text(text) => Ok(text.as_ref().to_owned()),
        Value::Null => Ok(String::new()),
        _ => Err(expected("text", value)),
    }
}

pub fn name(value: &Value) -> Result<String> {
    match value {
        Value::Text(text) => required_name(text),
        _ => Err(expected("a name in quotes", value)),
    }
}

pub fn names(value: &Value) -> Result<Vec<String>> {
    all(items(value)?, name)
}

/// Reads every item. Unlike `collect`, it leaves no spare room, which adds up over many short lists.
pub fn all<T, U>(items: &[T], read: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    let mut list = Vec::with_capacity(items.len());
    for item in items {
        list.push(read(item)?);
    }
    Ok(list)
}

pub fn probability(value: &Value) -> Result<Probability> {
    match value {
        Value::Number(number) => {
            Probability::new(*number).map_err(|error| ReadError::new(error.to_string()))
        }
        Value::Text(text) => Ok(parse_probability(text)?),
        _ => Err(expected("a probability", value)),
    }
}

pub fn cost(value: &Value) -> Result<Cost> {
    match value {
        Value::Number(number) => Cost::new(*number).map_err(|e| ReadError::new(e.to_string())),
        Value::Text(text) => Ok(parse_cost(text)?),
        _ => Err(expected("a number", value)),
    }
}

/// Null is the default, which is all the inputs.
pub fn quorum(value: &Value) -> Result<Option<usize>> {
    match value {
        Value::Null => Ok(None),
        Value::Number(number) if *number >= 0.0 && number.fract() == 0.0 => {
            Ok(Some(*number as usize))
        }
        Value::Number(number) => Err(ReadError::new(format!("{number} is not a count of inputs"))),
        Value::Text(text) if text.parse::<usize>().is_ok() => Ok(text.parse().ok()),
        _ => Err(expected("a whole number", value)),
    }
}

pub fn minimise(value: &Value) -> Result<Minimise> {
    match free_text(value)? {
        word if same_keyword(&word, "services") => Ok(Minimise::Services),
        word if same_keyword(&word, "cost") => Ok(Minimise::Cost),
        word => Err(unknown("value", &word, &["services", "cost"])),
    }
}
