//! Files from a picker or a drop, and files to download.

use js_sys::{Array, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry,
    HtmlAnchorElement,
};

use crate::formats::{ReadError, Source, hidden_start};
use crate::model::limits;

/// A file that the user gave.
pub struct Picked {
    /// With the folders that it came in.
    path: String,
    /// None for a hidden file or folder, of which the reader needs only the name.
    file: Option<File>,
}

/// The files of a list, which the browser empties when its event ends.
pub fn listed(list: Option<&FileList>) -> Vec<Picked> {
    let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)));
    let picked = files.map(|file| {
        let path = Reflect::get(&file, &"webkitRelativePath".into())
            .ok()
            .and_then(|path| path.as_string());
        let Some((folder, inside)) = path.as_deref().and_then(|path| path.split_once('/')) else {
            return Picked { path: file.name(), file: Some(file) };
        };
        let hidden = hidden_start(inside);
        Picked {
            path: format!("{folder}/{}", hidden.unwrap_or(inside)),
            file: hidden.is_none().then_some(file),
        }
    });
    in_order(picked.collect())
}

/// As the command line lists a folder, so that both read the same model.
fn in_order(mut files: Vec<Picked>) -> Vec<Picked> {
    if files.iter().any(|file| file.path.contains('/')) {
        files.sort_by(|a, b| a.path.split('/').cmp(b.path.split('/')));
        files.dedup_by(|a, b| a.path == b.path && a.file.is_none());
    }
    files
}

/// The files of a drop, with those in its folders. Call it during the event.
pub fn dropped(transfer: &DataTransfer) -> impl Future<Output = Vec<Picked>> + use<> {
    let items = transfer.items();
    let entry = |index| items.get(index)?.webkit_get_as_entry().ok()?;
    let entries: Vec<FileSystemEntry> = (0..items.length()).filter_map(entry).collect();
    let plain = listed(transfer.files().as_ref());
    async move {
        if entries.iter().any(FileSystemEntry::is_directory) {
            // What cannot be listed is tried as files, whose failure is then reported.
            walk(entries).await.unwrap_or(plain)
        } else {
            plain
        }
    }
}

async fn walk(mut open: Vec<FileSystemEntry>) -> Result<Vec<Picked>, JsValue> {
    let mut files = Vec::new();
    while let Some(entry) = open.pop() {
        let path = entry.full_path().trim_start_matches('/').to_owned();
        if path.split_once('/').is_some_and(|(_, inside)| hidden_start(inside).is_some()) {
            files.push(Picked { path, file: None });
            continue;
        }
        if entry.is_file() {
            let entry: &FileSystemFileEntry = entry.unchecked_ref();
            let file =
                Promise::new(&mut |done, fail| entry.file_with_callback_and_callback(&done, &fail));
            files.push(Picked { path, file: Some(JsFuture::from(file).await?.unchecked_into()) });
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
    Ok(in_order(files))
}

/// Reads files into memory.
///
/// # Errors
/// If they are too large together, or one cannot be read.
pub async fn load(files: &[Picked]) -> Result<Vec<Source>, String> {
    let sizes = files.iter().filter_map(|picked| picked.file.as_ref()).map(|file| file.size());
    if sizes.sum::<f64>() > limits::INPUT_BYTES as f64 {
        return Err(ReadError::too_large().to_string());
    }
    let mut sources = Vec::new();
    for batch in files.chunks(64) {
        let start =
            |picked: &Picked| picked.file.as_ref().map(|file| JsFuture::from(file.array_buffer()));
        for (Picked { path, .. }, read) in
            batch.iter().zip(batch.iter().map(start).collect::<Vec<_>>())
        {
            let mut bytes = Vec::new();
            if let Some(read) = read {
                let buffer =
                    (read.await).map_err(|_| format!("{path}: the browser cannot read it"))?;
                bytes = Uint8Array::new(&buffer).to_vec();
            }
            sources.push(Source::new(path, bytes));
        }
    }
    Ok(sources)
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
