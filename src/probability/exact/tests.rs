use std::cell::Cell;

use fastrand::Rng;

use super::bottom_up::Descent;
use super::compile::Method;
use super::rules::Rules;
use super::{Availability, Values};
use crate::model::{Cause, Model, Probability, Query, Service};
use crate::probability::{Chance, Effort, Events};
use crate::task::finish;
use crate::testing::{brute_probability, factors, grid, random_system};

const METHODS: [Method; 6] = [
    Method::ByService,
    Method::ByParameter,
    Method::BottomUp(Descent::Smallest),
    Method::BottomUp(Descent::MostUsed),
    Method::BottomUp(Descent::Largest),
    Method::Connectivity,
];

/// The chance of all a model's services by one method, if that applies, and the work it took.
fn by(method: Method, model: &Model) -> Option<(Chance, u64)> {
    let Some(factors) = factors(model) else {
        return Some((Chance::NEVER, 0));
    };
    finish(async |pace| {
        let mut chances = vec![factors.needed_causes];
        for part in &factors.parts {
            let rules = Rules::new(part, Availability::AsGiven)?;
            let circuit = method.compile(&rules, &rules.graph(), &Cell::new(0), pace).await?;
            chances.push(circuit.evaluate(&Events::new(part).chances, &mut Values::default()));
        }
        Some((Chance::all(chances), pace.spent()))
    })
}

fn assert_agrees(found: Chance, model: &Model, context: &str) {
    let truth = brute_probability(model, (1 << model.services.len()) - 1);
    assert!((found.success - truth).abs() < 1e-12, "{context}: {found:?}, not {truth}");
    assert!((found.failure + truth - 1.0).abs() < 1e-12, "{context}: {found:?}, not {truth}");
}

#[test]
fn every_method_agrees_with_brute_force() {
    for seed in 0..800 {
        let model = random_system(seed, 4 + seed as u32 % 11, true);
        for method in METHODS {
            match by(method, &model) {
                Some((found, _)) => {
                    assert_agrees(found, &model, &format!("seed {seed}, {method:?}"));
                }
                None => assert!(matches!(method, Method::Connectivity), "seed {seed}"),
            }
        }
    }
}

/// Links that may fork, between few nodes, with shared cables and several nodes wanted.
fn random_mesh(seed: u64) -> Model {
    let mut rng = Rng::with_seed(seed);
    let chance = |rng: &mut Rng| Probability::clamped(f64::from(rng.u32(3..=11)) / 10.0);
    let node = |rng: &mut Rng| format!("n{}", rng.u32(0..7));
    let mut model = Model::default();
    model.causes.extend((0..3).map(|cable| Cause::new(format!("C{cable}"), chance(&mut rng))));
    for index in 0..16 {
        let mut link =
            Service::new(format!("S{index}"), chance(&mut rng)).with_input(node(&mut rng));
        for _ in 0..rng.u32(2..5) / 2 {
            link = link.with_output(node(&mut rng), chance(&mut rng));
        }
        link.causes.extend(model.causes.get(rng.usize(0..8)).map(|cable| cable.name.clone()));
        model.services.push(link);
    }
    model.query = Query::new(["n0"], (0..rng.u32(1..5)).map(|_| node(&mut rng)));
    model
}

#[test]
fn connectivity_agrees_with_brute_force_on_meshes() {
    for seed in 0..500 {
        let model = random_mesh(seed);
        assert_agrees(by(Method::Connectivity, &model).unwrap().0, &model, &format!("seed {seed}"));
    }
}

#[test]
fn a_grid_has_one_failure_whether_or_not_its_two_directions_fail_together() {
    // Only one direction of a link can ever matter to a search from one corner.
    let [apart, together] =
        [false, true].map(|shared| by(Method::Connectivity, &grid(5, shared)).unwrap());
    assert!((apart.0.failure / together.0.failure - 1.0).abs() < 1e-12);
    assert!(together.1 < Effort::INSTANT.0);
}

#[test]
fn a_large_quorum_is_a_binomial_tail_to_nine_digits() {
    let (voters, quorum, up) = (60, 35, 0.99f64);
    let voter = |n| {
        Service::new(format!("S{n}"), Probability::clamped(up))
            .with_output(format!("v{n}"), Probability::ONE)
    };
    let mut judge = Service::new("Judge", Probability::ONE).with_output("y", Probability::ONE);
    judge.inputs.extend((0..voters).map(|n| format!("v{n}")));
    let services = (0..voters).map(voter).chain([judge.with_quorum(quorum as usize)]);
    let model = Model::new(services.collect(), Query::new(["q"], ["y"]));

    let ways = |k: i32| (0..k).map(|i| f64::from(voters - i) / f64::from(i + 1)).product::<f64>();
    let truth: f64 = (0..quorum).map(|k| ways(k) * up.powi(k) * (1.0 - up).powi(voters - k)).sum();
    let (found, _) = by(Method::BottomUp(Descent::Smallest), &model).unwrap();
    assert!(truth < 1e-30 && (found.failure / truth - 1.0).abs() < 1e-9);
}
