//! Work on text that needs large tables. JavaScript has those built in, so WebAssembly borrows them
//! instead of adding them to the download. Both sides follow the same standards: WHATWG Encoding,
//! Unicode's NFC and lower case, and IEEE 754 rounding. The least of these, lower case, saves 10 KB.

#[cfg(all(target_arch = "wasm32", feature = "js"))]
use javascript as platform;
#[cfg(not(all(target_arch = "wasm32", feature = "js")))]
use native as platform;
pub use platform::{compose_accents, decode};

/// Has WebAssembly's memory grow in one step. Its allocator adds 64 KB at a time, and each step can
/// start JavaScript's garbage collector, which made ten times the input take twenty times as long.
pub fn make_room(bytes: usize) {
    if cfg!(target_arch = "wasm32") {
        let mut room = Vec::<u8>::new();
        // If there is not that much, there may still be enough.
        room.try_reserve_exact(bytes).ok();
        std::hint::black_box(room);
    }
}

/// Text in lower case.
pub fn lower_case(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { platform::lower_case(text) }
}

/// The number nearest to a decimal, such as `-1.5e3`.
pub fn parse_float(text: &str) -> Option<f64> {
    // The two sides differ on the rest: blanks, hexadecimal, and the words for infinity.
    let is_plain = |byte: u8| byte.is_ascii_digit() || b".eE+-".contains(&byte);
    (!text.is_empty() && text.bytes().all(is_plain)).then(|| platform::parse_float(text))?
}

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

    pub fn lower_case(text: &str) -> String {
        text.to_lowercase()
    }

    pub fn parse_float(text: &str) -> Option<f64> {
        text.parse().ok()
    }
}

#[cfg(all(target_arch = "wasm32", feature = "js"))]
mod javascript {
    use js_sys::{JSON, JsString};
    use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = Number)]
        fn to_number(text: &str) -> f64;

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

    pub fn lower_case(text: &str) -> String {
        JsString::from(text).to_lower_case().into()
    }

    pub fn parse_float(text: &str) -> Option<f64> {
        Some(to_number(text)).filter(|number| !number.is_nan())
    }
}
