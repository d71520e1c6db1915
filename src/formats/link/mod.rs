//! Share links: a model and a view in the fragment of an address.
//!
//! A fragment is `v1.` or `v2.`, the deflated model in URL-safe Base64, and eight hexadecimal digits: the
//! CRC-32 of the characters before them. So it ends in a character that chat programs keep.

mod excerpt;
mod fragment;
mod streams;
mod version1;
mod version2;
mod view;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rustc_hash::FxHashSet;

pub use excerpt::excerpt;
pub use view::View;

use super::content::{FileContent, Kind, check_causes, check_quorum, check_size};
use super::error::ReadError;
use crate::model::{Model, Options, limits};
use streams::{Reader, Writer};

/// The length past which some mail, chat and course systems cut an address.
pub const SAFE_LENGTH: usize = 2000;

/// The newest version that is read.
const VERSION: u32 = 2;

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
    let version = if model.is_version_1() { 1 } else { 2 };
    Ok(seal(version, &pack(version, model, view).ok_or(LinkError::TooLarge)?))
}

fn pack(version: u32, model: &Model, view: &View) -> Option<Vec<u8>> {
    let mut writer = Writer::default();
    version1::write(&mut writer, model, view);
    if version == 2 {
        version2::write(&mut writer, model);
    }
    writer.finish()
}

fn seal(version: u32, packed: &[u8]) -> String {
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec(packed, 9));
    fragment::with_checksum(&format!("v{version}.{data}"))
}

/// Opens a fragment or a whole address. Line breaks in it and anything after it do no harm.
///
/// # Errors
/// If it is not a link, or is damaged, too new or too large.
pub fn decode(link: &str) -> Result<(Model, View), LinkError> {
    let characters = fragment::characters(fragment::of(link));
    if !fragment::starts_with_version(&characters) && is_anchor(&characters) {
        return Err(LinkError::NotALink);
    }
    let split = || {
        let (version, data) = fragment::checked_body(&characters)?.split_once('.')?;
        Some((version.strip_prefix('v')?.parse().ok()?, data))
    };
    let (version, data) = match split() {
        Some((known @ 1..=VERSION, data)) => (known, data),
        Some((newer @ 1.., _)) => return Err(LinkError::Newer(newer)),
        _ => return Err(LinkError::Damaged),
    };
    let deflated = URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_with_limit(&deflated, limits::LINK_BYTES) {
        Ok(packed) => unpack(version, &packed),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

fn unpack(version: u32, bytes: &[u8]) -> Result<(Model, View), LinkError> {
    let mut reader = Reader::new(bytes).ok_or(LinkError::Damaged)?;
    let content = version1::read(&mut reader).and_then(|(mut model, view)| {
        if version == 2 {
            version2::read(&mut reader, &mut model)?;
        }
        Some((model, view))
    });
    if reader.is_too_large() {
        return Err(LinkError::TooLarge);
    }
    let (model, view) = content.ok_or(LinkError::Damaged)?;
    check_size(&model).map_err(|_| LinkError::TooLarge)?;
    let mut names = FxHashSet::default();
    let is_sound = check_causes(&model).is_ok()
        && model.services.iter().all(|s| names.insert(&s.name) && check_quorum(s).is_ok());
    if is_sound { Ok((model, view)) } else { Err(LinkError::Damaged) }
}

/// Whether a fragment is too short to be even the shortest link with a damaged start.
fn is_anchor(fragment: &str) -> bool {
    fragment.len() < 24 && fragment != "v"
}

/// Whether a text is a link and nothing else.
pub(crate) fn is_link(text: &str) -> bool {
    let text = text.trim_start().trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
    (text.contains('#') || text.contains("%23"))
        && !text.contains([' ', '\t', ',', ';'])
        && fragment::starts_with_version(fragment::of(text))
}

/// Reads the model of a link, as if from a file.
pub(super) fn read(text: &str) -> Result<FileContent, ReadError> {
    let (model, view) = decode(text).map_err(|error| ReadError::new(error.to_string()))?;
    let mut content = FileContent::whole(Kind::Model, model);
    if view.options != Options::default() {
        let notice = "its choice of solver and of required and forbidden services is left out";
        content.notices.push(notice.to_owned());
    }
    Ok(content)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_system;

    #[test]
    fn a_link_that_unpacks_past_the_limit_is_refused() {
        let link = seal(1, &vec![0; limits::LINK_BYTES + 1]);
        assert_eq!(decode(&link), Err(LinkError::TooLarge));
    }

    #[test]
    fn a_newer_version_is_told_from_damage() {
        assert_eq!(decode(&fragment::with_checksum("v3.AAAA")), Err(LinkError::Newer(3)));
        assert_eq!(decode("v3.AAAA00000000"), Err(LinkError::Damaged));
    }

    #[test]
    fn wrong_content_under_a_right_checksum_never_panics() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut refused = 0;
        for seed in 0..500 {
            let mut packed = pack(2, &random_system(seed, 6, true), &View::default()).unwrap();
            let place = rng.u32(..packed.len() as u32) as usize;
            packed[place] = rng.u8(..);
            refused += usize::from(decode(&seal(2, &packed)).is_err());
        }
        assert!(refused > 100);
    }
}
