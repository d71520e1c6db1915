//! Share links: a model and a view in the fragment of an address.
//!
//! A fragment is `v1.`, the deflated model in URL-safe Base64, and eight hexadecimal digits: the
//! CRC-32 of the characters before them. So it ends in a character that chat programs keep.

mod excerpt;
mod version1;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};

pub use excerpt::excerpt;

use super::crc32;
use super::error::ReadError;
use super::loaded::NamedQuery;
use super::part::{Kind, Part};
use crate::model::{Model, Options, limits};

/// The length past which some mail, chat and course systems cut an address.
pub const SAFE_LENGTH: usize = 2000;

const VERSION: u32 = 1;
const CHECKSUM_DIGITS: usize = 8;

/// What a link holds beside the model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct View {
    /// The solver, and the required and forbidden services.
    pub options: Options,
    /// The id of the open panel, or empty.
    pub panel: String,
    /// The step shown in that panel, from 0.
    pub step: u32,
    /// The id of the drawing in front, or empty.
    pub drawing: String,
}

/// Why a link could not be made or opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The fragment is empty, or is something else, such as an anchor.
    #[error("this is not a link to a model")]
    NotALink,
    /// Its checksum or content is wrong.
    #[error("the link is cut short or damaged; copy all of it again")]
    Damaged,
    /// It has a version that is not known yet.
    #[error("the link is of version {0}, newer than this Composure, which reads version {VERSION}")]
    Newer(u32),
    /// It passes [`limits::LINK_BYTES`], or the limits of a model.
    #[error("the model is over the limit of {} MB for a link; share a file instead", limits::LINK_BYTES >> 20)]
    TooLarge,
}

/// The fragment, without its `#`, that holds exactly this model and view.
///
/// # Errors
/// If the model is too large for a link.
pub fn encode(model: &Model, view: &View) -> Result<String, LinkError> {
    let packed = version1::pack(model, view)?;
    if packed.len() > limits::LINK_BYTES {
        return Err(LinkError::TooLarge);
    }
    Ok(seal(&packed))
}

fn seal(packed: &[u8]) -> String {
    let body = format!("v{VERSION}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec(packed, 9)));
    format!("{body}{}", checksum(&body))
}

fn checksum(body: &str) -> String {
    format!("{:08x}", crc32(body.as_bytes()))
}

/// Opens a fragment or a whole address. Line breaks in it and punctuation after it do no harm.
///
/// # Errors
/// If it is not a link, or is damaged, too new or too large.
pub fn decode(link: &str) -> Result<(Model, View), LinkError> {
    let fragment: String = fragment(link).split_whitespace().collect();
    let fragment = fragment.trim_end_matches(|c: char| c.is_ascii_punctuation());
    let (version, _) = fragment.split_once('.').unwrap_or((fragment, ""));
    let version = version.strip_prefix('v').and_then(|number| number.parse().ok());
    let split = fragment.len().saturating_sub(CHECKSUM_DIGITS);
    let intact = fragment.split_at_checked(split).filter(|(body, sum)| checksum(body) == *sum);
    let body = match (version, intact) {
        (Some(VERSION), Some((body, _))) => body,
        (Some(newer @ 2..), Some(_)) => return Err(LinkError::Newer(newer)),
        (None, _) if is_anchor(fragment) => return Err(LinkError::NotALink),
        _ => return Err(LinkError::Damaged),
    };
    let (_, data) = body.split_once('.').ok_or(LinkError::Damaged)?;
    let deflated = URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_with_limit(&deflated, limits::LINK_BYTES) {
        Ok(packed) => version1::unpack(&packed),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

fn fragment(link: &str) -> &str {
    match link.rsplit_once('#') {
        Some((_, fragment)) => fragment,
        None if link.contains("://") => "",
        None => link,
    }
}

/// Whether a fragment is too short to be even the shortest link with a damaged start.
fn is_anchor(fragment: &str) -> bool {
    fragment.len() < 24 && fragment != "v"
}

/// Whether a text is a link and nothing else.
pub(crate) fn is_link(text: &str) -> bool {
    let text = text.trim();
    let digit = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    text.contains('#')
        && !text.contains([' ', '\t', ',', ';'])
        && fragment(text).strip_prefix('v').is_some_and(digit)
}

/// Reads the model of a link, as if from a file.
pub(super) fn read(text: &str) -> Result<Part, ReadError> {
    let (mut model, view) = decode(text).map_err(|error| ReadError::new(error.to_string()))?;
    let mut part = Part::new(Kind::Model);
    if view.options != Options::default() {
        let notice = "its choice of solver and of required and forbidden services is left out";
        part.notices.push(notice.to_owned());
    }
    let query = std::mem::take(&mut model.query);
    part.queries.push(NamedQuery { name: String::new(), query });
    part.availabilities = model.services.len();
    part.has_output_probabilities = true;
    part.model = model;
    Ok(part)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_model;

    #[test]
    fn a_link_that_unpacks_past_the_limit_is_refused() {
        let link = seal(&vec![0; limits::LINK_BYTES + 1]);
        assert_eq!(decode(&link), Err(LinkError::TooLarge));
    }

    #[test]
    fn a_newer_version_is_told_from_damage() {
        let body = "v2.AAAA";
        assert_eq!(decode(&format!("{body}{}", checksum(body))), Err(LinkError::Newer(2)));
        assert_eq!(decode("v2.AAAA00000000"), Err(LinkError::Damaged));
    }

    #[test]
    fn wrong_content_under_a_right_checksum_never_panics() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut refused = 0;
        for seed in 0..500 {
            let mut packed =
                version1::pack(&random_model(seed, 6, true), &View::default()).unwrap();
            let place = rng.u32(..packed.len() as u32) as usize;
            packed[place] = rng.u8(..);
            refused += usize::from(decode(&seal(&packed)).is_err());
        }
        assert!(refused > 100);
    }
}
