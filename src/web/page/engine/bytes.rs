//! Values as bytes, between the page and the engine. Both are one build, so nothing is versioned.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A message as bytes.
///
/// # Panics
/// If its type uses a serde attribute that postcard lacks, such as `flatten`.
pub fn encode<T: Serialize>(message: &T) -> Vec<u8> {
    postcard::to_allocvec(message).expect("a plain type")
}

/// Reads what [`encode`] wrote.
///
/// # Panics
/// If the bytes hold another type, or one that skips fields.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("a plain type")
}

/// Reads several messages that were written one after another.
///
/// # Panics
/// As [`decode`] does.
pub fn decode_all<T: DeserializeOwned>(mut bytes: &[u8]) -> Vec<T> {
    let mut messages = Vec::new();
    while !bytes.is_empty() {
        let (message, rest) = postcard::take_from_bytes(bytes).expect("a plain type");
        messages.push(message);
        bytes = rest;
    }
    messages
}
