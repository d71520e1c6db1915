//! Parsed JSON that, unlike `serde_json::Value`, keeps the order, repeats and places of keys.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

/// Text without escapes is borrowed from the file, which tells where it stood.
pub enum Value<'a> {
    Null,
    Boolean,
    Number(f64),
    Text(Cow<'a, str>),
    List(Vec<Self>),
    Object(Vec<Member<'a>>),
    /// Checked, but left in the text for [`each_item`].
    Deferred,
}

pub struct Member<'a> {
    pub key: Cow<'a, str>,
    pub value: Value<'a>,
}

impl Value<'_> {
    /// What this is, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Boolean => "true or false",
            Self::Number(_) => "a number",
            Self::Text(_) => "text",
            Self::List(_) | Self::Deferred => "a list",
            Self::Object(_) => "an object",
        }
    }
}

impl<'a> Deserialize<'a> for Value<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor { deferred: None })
    }
}

/// Parses a text, but for the value of one top-level key. As a tree, a long list would take several
/// times the memory of its text.
pub fn parse<'a>(text: &'a str, deferred: &'static str) -> serde_json::Result<Value<'a>> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let value = deserializer.deserialize_any(ValueVisitor { deferred: Some(deferred) })?;
    deserializer.end().map(|()| value)
}

/// The items of the list that a checked text starts with, parsed one at a time.
pub fn each_item(list: &str) -> Option<impl Iterator<Item = serde_json::Result<Value<'_>>>> {
    let mut rest = list.strip_prefix('[')?;
    Some(std::iter::from_fn(move || {
        rest = rest.trim_ascii_start();
        if rest.starts_with(']') {
            return None;
        }
        let mut items = serde_json::Deserializer::from_str(rest).into_iter();
        let item = items.next()?;
        rest = rest[items.byte_offset()..].trim_ascii_start().trim_start_matches(',');
        Some(item)
    }))
}

struct ValueVisitor {
    deferred: Option<&'static str>,
}

impl<'a> Visitor<'a> for ValueVisitor {
    type Value = Value<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Value<'a>, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, _: bool) -> Result<Value<'a>, E> {
        Ok(Value::Boolean)
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value<'a>, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value<'a>, E> {
        Ok(Value::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value<'a>, E> {
        Ok(Value::Number(number))
    }

    fn visit_borrowed_str<E>(self, text: &'a str) -> Result<Value<'a>, E> {
        Ok(Value::Text(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value<'a>, E> {
        Ok(Value::Text(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut access: A) -> Result<Value<'a>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        Ok(Value::List(items))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut access: A) -> Result<Value<'a>, A::Error> {
        let mut members = Vec::new();
        while let Some(Value::Text(key)) = access.next_key()? {
            let value = if matches!(key, Cow::Borrowed(key) if Some(key) == self.deferred) {
                access.next_value::<IgnoredAny>().map(|_| Value::Deferred)?
            } else {
                access.next_value()?
            };
            members.push(Member { key, value });
        }
        Ok(Value::Object(members))
    }
}
