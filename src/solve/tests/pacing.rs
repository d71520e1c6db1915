//! However a model is shaped, a search has a chance to pause after a few passes over it.

use std::rc::Rc;
use std::time::Duration;

use super::large::chain;
use super::tangled_model;
use crate::model::{Model, Options, Output, Probability};
use crate::solve::Solver;
use crate::task::audit::longest_unpaced;
use crate::testing::{dense_model, grid};

/// Some work is cut off at a fixed amount instead of being paced: about 20 ms of it.
const FIXED_STEPS: u64 = 30_000_000;
const STEPS_PER_LINK: u64 = 60;

fn assert_paced(name: &str, model: Model, links: u64) {
    let mut task = Solver::default().start(Rc::new(model), &Options::default());
    let longest = longest_unpaced(|| {
        for _ in 0..1500 {
            task.advance(Duration::ZERO);
        }
    });
    assert!(longest < FIXED_STEPS + STEPS_PER_LINK * links, "{name}: {longest} steps");
}

#[test]
fn many_outputs_in_opposite_orders_are_paced() {
    let mut model = chain(1, 2, 0.9, 0.5);
    model.query.wanted = (0..20_000).map(|name| format!("w{name}")).collect();
    let outputs =
        model.query.wanted.iter().map(|name| Output::new(name, Probability::clamped(0.999_999)));
    model.services[0].outputs = outputs.clone().collect();
    model.services[1].outputs = outputs.rev().collect();
    assert_paced("opposite orders", model, 40_000);
}

#[test]
fn a_deep_taxonomy_that_is_all_wanted_is_paced() {
    let mut model = chain(1, 400, 0.9, 0.999);
    model.query.wanted = (1..=800).map(|name| format!("p{name}")).collect();
    model.is_a =
        (1..800).map(|name| (format!("p{name}"), vec![format!("p{}", name + 1)])).collect();
    assert_paced("supertypes", model, 400 * 800);
}

#[test]
fn long_wide_and_tangled_models_are_paced() {
    let mut bypassed = chain(10_000, 2, 0.999, 0.9);
    bypassed.services[0].outputs[0] = Output::new("p10000", Probability::clamped(0.5));
    assert_paced("a chain with a bypass", bypassed, 40_000);
    assert_paced("a grid", grid(60, true), 45_000);
    assert_paced("tangled", tangled_model(1, 10_000), 30_000);
    assert_paced("dense", dense_model(1, 200, 300), 40_000);
}
