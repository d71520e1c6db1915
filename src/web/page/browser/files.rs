//! Files from a picker or a drop, and files to download.

use js_sys::{Array, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry,
    HtmlAnchorElement,
};

use crate::formats::{ReadError, Source};
use crate::model::limits;

/// The files of a list, which the browser empties when its event ends.
pub fn listed(list: Option<FileList>) -> Vec<File> {
    list.map_or(Vec::new(), |list| (0..list.length()).filter_map(|index| list.get(index)).collect())
}

/// The files of a drop, with those in its folders. Call it during the event.
pub fn dropped(transfer: &DataTransfer) -> impl Future<Output = Vec<File>> + use<> {
    let items = transfer.items();
    let entry = |index| items.get(index)?.webkit_get_as_entry().ok()?;
    let entries: Vec<FileSystemEntry> = (0..items.length()).filter_map(entry).collect();
    let plain = listed(transfer.files());
    async move {
        if entries.iter().any(FileSystemEntry::is_directory) {
            // What cannot be listed is tried as files, whose failure is then reported.
            walk(entries).await.unwrap_or(plain)
        } else {
            plain
        }
    }
}

async fn walk(mut open: Vec<FileSystemEntry>) -> Result<Vec<File>, JsValue> {
    let mut files = Vec::new();
    while let Some(entry) = open.pop() {
        if entry.is_file() {
            let entry: &FileSystemFileEntry = entry.unchecked_ref();
            let file =
                Promise::new(&mut |done, fail| entry.file_with_callback_and_callback(&done, &fail));
            files.push(JsFuture::from(file).await?.unchecked_into());
            continue;
        }
        let reader = entry.unchecked_into::<FileSystemDirectoryEntry>().create_reader();
        // A folder is listed in batches, the last of them empty.
        loop {
            let batch = Promise::new(&mut |done, fail| {
                reader.read_entries_with_callback_and_callback(&done, &fail).ok();
            });
            let batch: Array = JsFuture::from(batch).await?.unchecked_into();
            if batch.length() == 0 {
                break;
            }
            open.extend(batch.iter().map(JsCast::unchecked_into));
        }
    }
    Ok(files)
}

/// Reads files into memory.
///
/// # Errors
/// If they are too large together, or one cannot be read.
pub async fn load(files: &[File]) -> Result<Vec<Source>, String> {
    if files.iter().map(|file| file.size()).sum::<f64>() > limits::INPUT_BYTES as f64 {
        return Err(ReadError::too_large().to_string());
    }
    let mut sources = Vec::new();
    for batch in files.chunks(64) {
        let reads: Vec<_> = batch.iter().map(|file| JsFuture::from(file.array_buffer())).collect();
        for (file, read) in batch.iter().zip(reads) {
            let name = path_of(file);
            let buffer = (read.await).map_err(|_| format!("{name}: the browser cannot read it"))?;
            sources.push(Source::new(name, Uint8Array::new(&buffer).to_vec()));
        }
    }
    Ok(sources)
}

fn path_of(file: &File) -> String {
    let path = Reflect::get(file, &"webkitRelativePath".into()).ok();
    let path = path.and_then(|path| path.as_string());
    path.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name())
}

/// Saves bytes as a file named after a title.
pub fn download(title: &str, extension: &str, mime_type: &str, content: &[u8]) {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem = words.take(8).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    let stem = if stem.is_empty() { "model" } else { &stem };
    let blob = gloo::file::Blob::new_with_options(content, Some(mime_type));
    let address = gloo::file::ObjectUrl::from(blob);
    if let Ok(link) = gloo::utils::document().create_element("a") {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(&address);
        link.set_download(&format!("{stem}.{extension}"));
        link.click();
    }
    // Some browsers fetch the address only after the user has answered a prompt.
    gloo::timers::callback::Timeout::new(60_000, || drop(address)).forget();
}
