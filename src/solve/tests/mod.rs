//! The solver against brute force, whole and bound by bound, and on very large models.

mod allocation;
mod answers;
mod bounds;
mod large;
mod pacing;
mod provers;
mod spaces;

use std::time::Duration;

use fastrand::Rng;

use super::{Answer, solve};
use crate::model::{Model, Options, Probability, Query, Service};

fn best(model: &Model, options: &Options) -> Answer {
    solve(model, options, Duration::MAX)
}

/// More seeds make a longer hunt: `COMPOSURE_SEEDS=20000 cargo test --release solve::tests`.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("COMPOSURE_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Few parameters and many links, in every direction, so that little can be simplified away.
fn tangled_model(seed: u64, services: u32) -> Model {
    let mut rng = Rng::with_seed(seed);
    let parameters = 3 + services / 3;
    let chance = |rng: &mut Rng| Probability::clamped(f64::from(rng.u32(4..=11)) / 10.0);
    let mut model = Model::default();
    for index in 0..services {
        let mut service = Service::new(format!("S{index}"), chance(&mut rng));
        let mut names: Vec<u32> = (0..parameters).collect();
        for _ in 1..names.len() {
            names.swap(rng.u32(..parameters) as usize, rng.u32(..parameters) as usize);
        }
        let mut names = names.into_iter().map(|name| format!("p{name}"));
        service.inputs =
            names.by_ref().take(if index < 3 { 0 } else { rng.u32(0..3) as usize }).collect();
        for name in names.take(rng.u32(1..4) as usize) {
            service = service.with_output(name, chance(&mut rng));
        }
        model.services.push(service);
    }
    model.is_a.insert("p1".into(), vec![format!("p{}", rng.u32(2..parameters))]);
    model.query =
        Query::new(["q"], (parameters - rng.u32(2..5)..parameters).map(|name| format!("p{name}")));
    model
}
