//! Encodings and line ends.

use composure::{Loaded, ReadError, ReadOptions, Source, read, read_with};
use unicode_normalization::UnicodeNormalization;

use crate::support::{assert_refused, load, text};

const SAMPLES: [&str; 3] = ["trip.json", "trip.csv", "challenge/services.xml"];

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into_owned()
}

fn read_as(sources: &[Source], encoding: &str) -> Result<Loaded, ReadError> {
    let mut options = ReadOptions::default();
    options.encoding = Some(encoding.into());
    read_with(sources, &options)
}

#[test]
fn every_unicode_form_and_line_end_gives_the_same_result() {
    for name in SAMPLES {
        let clean = text(&format!("samples/{name}"));
        let marked = format!("\u{FEFF}{clean}");
        let forms: [Vec<u8>; 10] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            clean.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', "\r").into(),
            format!("\n\n{clean}\n \n").into(),
            clean.nfd().collect::<String>().into(),
        ];
        for (index, form) in forms.into_iter().enumerate() {
            let [found, expected] = [form, clean.clone().into()].map(|bytes| load(name, bytes));
            assert_eq!(
                (found.model, found.notices),
                (expected.model, expected.notices),
                "form {index}"
            );
        }
    }
}

#[test]
fn the_usual_code_page_is_assumed_with_a_notice() {
    for name in SAMPLES {
        let clean = text(&format!("samples/{name}"));
        let loaded = load(name, windows_1252(&clean));
        assert_eq!(loaded.model, load(name, clean).model);
        assert!(loaded.notices.iter().any(|notice| notice.contains("Windows-1252")));
    }
}

#[test]
fn a_declared_or_given_code_page_is_obeyed() {
    let cyrillic = |text| encoding_rs::WINDOWS_1251.encode(text).0.into_owned();
    let xml =
        "<?xml version='1.0' encoding='windows-1251'?><services><service name='Почта'/></services>";
    assert_eq!(load("s.xml", cyrillic(xml)).model.services[0].name, "Почта");

    let table = [Source::new("t.csv", cyrillic("Service,Inputs,Outputs\nПочта,x,y"))];
    let loaded = read_as(&table, "windows-1251").unwrap();
    assert_eq!((&*loaded.model.services[0].name, loaded.notices.len()), ("Почта", 0));
    assert_ne!(read(&table).unwrap().notices.len(), 0);
    assert!(read_as(&table, "klingon").is_err());
}

#[test]
fn one_stray_byte_does_not_garble_the_other_names() {
    let bytes = [text("samples/trip.csv").as_bytes(), &windows_1252("Thé,x,y,1,1")].concat();
    assert_refused("t.csv", bytes, &["t.csv, line 5, column 3", "UTF-8"]);
}
