//! No damaged file makes a reader panic, and whatever is accepted is a sound model.

use composure::{Source, from_json, read, to_json};
use fastrand::Rng;

use crate::support::{awkward_text, sample, text, zip};

fn damage(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let mut place = || rng.u32(..=bytes.len() as u32) as usize;
    let (start, other) = (place(), place());
    let end = (start + rng.u32(1..40) as usize).min(bytes.len());
    match rng.u32(0..5) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(start..end)),
        2 => drop(bytes.splice(start..end.min(start + 1), [rng.u8(..)])),
        3 => drop(bytes.splice(start..start, awkward_text(rng).into_bytes())),
        _ => drop(bytes.splice(other..other, bytes[start..end].to_vec())),
    }
}

#[test]
fn damaged_files_are_refused_by_name_or_read_soundly() {
    let names = ["trip.json", "trip.csv", "weather.wsdl", "challenge", "challenge-wsdl", "icebe"];
    let mut sets = names.map(sample).to_vec();
    sets.push(vec![Source::new("set.zip", zip(&sample("challenge")))]);
    let table = "Name;Needs;;Gives;Downtime (%);Cost (€);Zone\nA;2 of x, w;v;y (0,5);1;1.200,5;Z (0.9)\n;;;z\n\nWant:;y";
    sets.push(vec![Source::new("layout.csv", table)]);
    sets.push(vec![Source::new("model.txt", text("frozen/v2.txt"))]);
    sets.push(vec![Source::new("model.json", text("frozen/v2.json"))]);
    for set in sets {
        let (mut accepted, mut refused) = (0, 0);
        for seed in 0..3000 {
            let rng = &mut Rng::with_seed(seed);
            let mut files = set.clone();
            for _ in 0..rng.u32(1..4) {
                damage(&mut files[rng.u32(..set.len() as u32) as usize].bytes, rng);
            }
            match read(&files) {
                Ok(loaded) => {
                    accepted += 1;
                    assert_eq!(from_json(&to_json(&loaded.model)), Ok(loaded.model), "seed {seed}");
                }
                Err(error) => {
                    refused += 1;
                    let message = error.to_string();
                    assert!(files.iter().any(|file| message.contains(&file.name)), "{message}");
                }
            }
        }
        assert!(accepted > 0 && refused > 0, "{}", set[0].name);
    }
}
