//! The files in a zip archive.

use std::cell::Cell;
use std::collections::BTreeMap;

use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};

use super::crc::crc32;
use super::error::{ReadError, Result};

/// The upper half of code page 437, which is what a name is in unless it is UTF-8.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn damaged() -> ReadError {
    ReadError::new("the zip is damaged or cut short")
}

/// An archive whose files are unpacked only when they are asked for.
pub struct Zip<'a> {
    archive: ZipSliceArchive<&'a [u8]>,
    entries: BTreeMap<String, Entry>,
}

struct Entry {
    place: rawzip::ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    checksum: u32,
    is_encrypted: bool,
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let archive = ZipArchive::from_slice(bytes).map_err(|_| damaged())?;
        let mut entries = BTreeMap::new();
        let mut records = archive.entries();
        while let Some(record) = records.next_entry().map_err(|_| damaged())? {
            let entry = Entry {
                place: record.wayfinder(),
                method: record.compression_method(),
                checksum: record.crc32(),
                is_encrypted: record.flags().is_encrypted(),
            };
            if !record.is_dir() && entries.insert(path(&record), entry).is_some() {
                return Err(damaged());
            }
        }
        Ok(Self { archive, entries })
    }

    /// In order of name.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(String::as_str)
    }

    pub fn holds(&self, path: &str) -> bool {
        self.entries.contains_key(path)
    }

    /// Unpacks a file, and takes its size from `room` first.
    pub fn unpack(&self, path: &str, room: &Cell<usize>) -> Result<Vec<u8>> {
        let entry = self.entries.get(path).ok_or_else(damaged)?;
        if entry.is_encrypted {
            return Err(ReadError::new("the zip has a password; unpack it first"));
        }
        // Entries can share their data, so each counts with the larger of its sizes.
        let size = entry.place.uncompressed_size_hint();
        let left = (room.get() as u64).checked_sub(size.max(entry.place.compressed_size_hint()));
        room.set(left.ok_or_else(ReadError::too_large)? as usize);

        let packed = self.archive.get_entry(entry.place).map_err(|_| damaged())?;
        let bytes = match entry.method {
            CompressionMethod::STORE => packed.data().to_vec(),
            CompressionMethod::DEFLATE => {
                decompress_to_vec_with_limit(packed.data(), size as usize + 1)
                    .map_err(|_| damaged())?
            }
            _ => return Err(ReadError::new("only Deflate zips are read; unpack this one first")),
        };
        if bytes.len() as u64 != size || crc32(&bytes) != entry.checksum {
            return Err(damaged());
        }
        Ok(bytes)
    }
}

fn path(record: &ZipFileHeaderRecord) -> String {
    let path = record.file_path();
    let character = |&byte: &u8| match byte.checked_sub(0x80) {
        Some(upper) => CP437.chars().nth(upper.into()).unwrap_or(char::REPLACEMENT_CHARACTER),
        None => char::from(byte),
    };
    let text = std::str::from_utf8(path.as_bytes()).map(str::to_owned);
    text.unwrap_or_else(|_| path.as_bytes().iter().map(character).collect()).replace('\\', "/")
}
