//! The files in a zip archive.

use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord};

use super::crc32;
use super::error::{ReadError, Result};
use super::read::Source;

/// Entries that mark an Office or `OpenDocument` file, which is a zip too.
const WORKBOOK_MARKS: [&str; 2] = ["[Content_Types].xml", "mimetype"];

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn damaged() -> ReadError {
    ReadError::new("the zip is damaged or cut short")
}

/// Unpacks in order of name, and takes the size from `room`. Hidden files are left out.
pub fn unpack(zip: &Source, room: &mut usize) -> Result<Vec<Source>> {
    let archive = ZipArchive::from_slice(&zip.bytes[..]).map_err(|_| damaged())?;
    let mut records = std::collections::BTreeMap::new();
    let mut entries = archive.entries();
    while let Some(record) = entries.next_entry().map_err(|_| damaged())? {
        let path = String::from_utf8_lossy(record.file_path().as_bytes()).replace('\\', "/");
        if WORKBOOK_MARKS.contains(&path.as_str()) {
            let cause = "this is an office document; save the sheet as CSV, or paste its cells";
            return Err(ReadError::new(cause));
        }
        if record.is_dir() || path.split('/').any(is_hidden) {
            continue;
        }
        // Entries can share their data, so each counts with the larger of its sizes.
        let size = record.uncompressed_size_hint().max(record.compressed_size_hint());
        let left = (*room as u64).checked_sub(size);
        *room = left.ok_or_else(ReadError::too_large)? as usize;
        if records.insert(path, record).is_some() {
            return Err(damaged());
        }
    }
    if records.is_empty() {
        return Err(ReadError::new("the zip holds no files"));
    }
    let file = |(path, record): (String, ZipFileHeaderRecord)| {
        let name = format!("{}/{path}", zip.name);
        let entry = archive.get_entry(record.wayfinder()).map_err(|_| damaged())?;
        let bytes = inflate(&record, entry.data()).map_err(|error| error.in_file(&name))?;
        Ok(Source { name, bytes })
    };
    records.into_iter().map(file).collect()
}

fn is_hidden(name: &str) -> bool {
    name == "__MACOSX" || (name.starts_with('.') && !matches!(name, "." | ".."))
}

fn inflate(record: &ZipFileHeaderRecord, data: &[u8]) -> Result<Vec<u8>> {
    if record.flags().is_encrypted() {
        return Err(ReadError::new("the zip has a password; unpack it first"));
    }
    let size = record.uncompressed_size_hint() as usize;
    let bytes = match record.compression_method() {
        CompressionMethod::STORE => data.to_vec(),
        CompressionMethod::DEFLATE => {
            decompress_to_vec_with_limit(data, size + 1).map_err(|_| damaged())?
        }
        _ => {
            return Err(ReadError::new("only Deflate zips are read; unpack this one first"));
        }
    };
    if bytes.len() != size || crc32(&bytes) != record.crc32() {
        return Err(damaged());
    }
    Ok(bytes)
}
