//! Sample files and random models.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use composure::internals::clean_name;
use composure::{Cause, Cost, Loaded, Minimise, Model, Probability, Query, Service, Source};
use fastrand::Rng;

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

pub fn text(name: &str) -> String {
    // Git may check text out with Windows line ends.
    fs::read_to_string(path(name)).unwrap().replace("\r\n", "\n")
}

/// A sample file, or the files of a sample folder.
pub fn sample(name: &str) -> Vec<Source> {
    let Ok(folder) = fs::read_dir(path(&format!("samples/{name}"))) else {
        return vec![Source::new(name, text(&format!("samples/{name}")))];
    };
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().file_name()).collect();
    files.sort();
    files.iter().flat_map(|file| sample(&format!("{name}/{}", file.display()))).collect()
}

pub fn load(name: &str, bytes: impl Into<Vec<u8>>) -> Loaded {
    composure::read(&[Source::new(name, bytes)]).unwrap_or_else(|error| panic!("{error}"))
}

/// A model in the text notation, without its title, a default target and empty lines.
pub fn statements(model: &Model) -> String {
    let text = composure::to_text(model);
    let says_much =
        |line: &&str| !(line.is_empty() || line.starts_with("title:") || *line == "target: 0.7");
    text.lines().filter(says_much).collect::<Vec<_>>().join("\n")
}

/// Asserts that there are as many notices as `parts`, and that each holds its part.
#[track_caller]
pub fn assert_notices(loaded: &Loaded, parts: &[&str]) {
    let holds = loaded.notices.iter().zip(parts).all(|(notice, part)| notice.contains(part));
    assert!(
        holds && loaded.notices.len() == parts.len(),
        "{parts:?} are not {:#?}",
        loaded.notices
    );
}

/// Asserts that the files are refused with a message that holds each of `parts`.
#[track_caller]
pub fn assert_set_refused(sources: &[Source], parts: &[&str]) {
    let message = composure::read(sources).map(drop).unwrap_err().to_string();
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in {message:?}");
    }
}

#[track_caller]
pub fn assert_refused(name: &str, bytes: impl Into<Vec<u8>>, parts: &[&str]) {
    assert_set_refused(&[Source::new(name, bytes)], parts);
}

pub fn zip(files: &[Source]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for file in files {
        let method = rawzip::CompressionMethod::DEFLATE;
        let (mut entry, config) =
            archive.new_file(&file.name).compression_method(method).start().unwrap();
        let mut checked = config.wrap(std::io::sink());
        checked.write_all(&file.bytes).unwrap();
        entry.write_all(&miniz_oxide::deflate::compress_to_vec(&file.bytes, 1)).unwrap();
        entry.finish(checked.finish().unwrap().1).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

/// Text made of everything that means something in one of the formats.
pub fn awkward_text(rng: &mut Rng) -> String {
    const PIECES: &[&str] = &[
        "a", "B", "0.5", "1", " ", ",", ";", "|", "\t", "\n", "\r", "\"", "'", "\\", "=", "+", "-",
        "@", "{", "}", "[", "]", "<", "&", "#", "%", "//", ":", "é", "e\u{301}", "服务", "🙂", "—",
        "(", ")", " (0.5)", "->", "→", "，", "、", "“", "*", "**", "`", "_", "2 of ", " is a ",
        "on ", "cost ", "have", "Want:", "title", "none", "nothing", "N/A", "Total", "Service",
        "Query", "<br>", "\u{2028}", "\u{1b}",
    ];
    (0..rng.u32(0..5)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

pub fn awkward_probability(rng: &mut Rng) -> Probability {
    Probability::clamped(match rng.u32(0..5) {
        0 => f64::from(rng.u32(0..2)),
        1 => f64::from(rng.u32(0..=100)) / 100.0,
        2 => f64::from(rng.u32(0..=1000)) / 1000.0,
        3 => 1.0 - f64::from(rng.u32(..)) * f64::EPSILON,
        _ => f64::from_bits(rng.u64(..1f64.to_bits())),
    })
}

/// Distinct names, as the readers keep them.
fn awkward_names(rng: &mut Rng, most: u32) -> Vec<String> {
    let mut names = Vec::new();
    for _ in 0..rng.u32(0..=most) {
        let name = clean_name(&awkward_text(rng));
        if !name.is_empty() && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn awkward_model(seed: u64) -> Model {
    let rng = &mut Rng::with_seed(seed);
    let query = Query::new(awkward_names(rng, 2), awkward_names(rng, 2));
    let mut model = Model::new(Vec::new(), query);
    for name in awkward_names(rng, 6) {
        let mut service = Service::new(name, awkward_probability(rng));
        service.inputs = awkward_names(rng, 3);
        for output in awkward_names(rng, 3) {
            service = service.with_output(output, awkward_probability(rng));
        }
        model.services.push(service);
    }
    for subtype in awkward_names(rng, 2) {
        model.is_a.insert(subtype, awkward_names(rng, 2));
    }
    model.title = awkward_text(rng);
    model.notes = awkward_text(rng);
    model.alpha = awkward_probability(rng);
    model
}

/// A model with awkward names and numbers, most often with costs, causes and quorums.
pub fn awkward_system(seed: u64) -> Model {
    let (mut model, rng) = (awkward_model(seed), &mut Rng::with_seed(!seed));
    if seed.is_multiple_of(4) {
        return model;
    }
    let causes = awkward_names(rng, 3).into_iter();
    model.causes = causes.map(|name| Cause::new(name, awkward_probability(rng))).collect();
    for service in &mut model.services {
        let digits = rng.u32(0..=13);
        service.cost = Cost::clamped(rng.u64(..=10u64.pow(digits)) as f64 / 1e4);
        service.causes =
            model.causes.iter().filter(|_| rng.bool()).map(|c| c.name.clone()).collect();
        service.at_least = Some(rng.usize(..=service.inputs.len())).filter(|&count| count > 0);
    }
    model.minimise = if rng.bool() { Minimise::Cost } else { Minimise::Services };
    model.unit = awkward_text(rng);
    model
}
