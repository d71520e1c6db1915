//! Work on text that needs large tables. JavaScript has those built in, so WebAssembly borrows them
//! instead of adding them to the download. Both sides follow the same standards: WHATWG Encoding
//! and Unicode NFC.

#[cfg(all(target_arch = "wasm32", feature = "js"))]
pub use javascript::{compose_accents, decode};
#[cfg(not(all(target_arch = "wasm32", feature = "js")))]
pub use native::{compose_accents, decode};

#[cfg(not(all(target_arch = "wasm32", feature = "js")))]
mod native {
    use unicode_normalization::UnicodeNormalization;

    /// Gives nothing if the label is unknown or the bytes do not fit it.
    pub fn decode(bytes: &[u8], label: &str) -> Option<String> {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?;
        let (text, damaged) = encoding.decode_with_bom_removal(bytes);
        (!damaged).then(|| text.into_owned())
    }

    pub fn compose_accents(text: &str) -> String {
        text.nfc().collect()
    }
}

#[cfg(all(target_arch = "wasm32", feature = "js"))]
mod javascript {
    use js_sys::{JSON, JsString};
    use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

    #[wasm_bindgen]
    extern "C" {
        type TextDecoder;

        #[wasm_bindgen(constructor, catch)]
        fn new(label: &str, options: &JsValue) -> Result<TextDecoder, JsValue>;

        #[wasm_bindgen(method, catch)]
        fn decode(this: &TextDecoder, bytes: &[u8], options: &JsValue) -> Result<String, JsValue>;
    }

    pub fn decode(bytes: &[u8], label: &str) -> Option<String> {
        let object = |json| JSON::parse(json).ok();
        let decoder = TextDecoder::new(label, &object(r#"{"fatal":true}"#)?).ok()?;
        // As a stream, because some versions of Node otherwise take Windows-1252 for Latin-1.
        let text = decoder.decode(bytes, &object(r#"{"stream":true}"#)?).ok()?;
        Some(text + &decoder.decode(&[], &JsValue::UNDEFINED).ok()?)
    }

    pub fn compose_accents(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }
}
