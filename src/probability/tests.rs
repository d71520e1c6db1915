use super::*;
use crate::model::Model;
use crate::network::{Network, ServiceId};
use crate::task::finish;
use crate::testing::{brute_probability, model, random_model};

fn whole(model: &Model) -> (Network, Problem) {
    let network = Network::new(model).unwrap();
    let problem = Problem::new(model, &network, &network.service_ids().collect::<Vec<_>>());
    (network, problem)
}

fn evaluate(model: &Model, effort: Effort) -> Estimate {
    let mut evaluation = Evaluation::new(whole(model).1);
    finish(async |pace| Evaluator::default().estimate(&mut evaluation, effort, pace).await)
}

#[test]
fn exact_values_agree_with_brute_force() {
    for seed in 0..2000 {
        let model = random_model(seed, 3 + seed as u32 % 12, true);
        let found = evaluate(&model, Effort::BRIEF);
        let truth = brute_probability(&model, u64::MAX);
        assert!(found.exact && (found.probability - truth).abs() < 1e-12, "seed {seed}");
    }
}

#[test]
fn parts_and_their_circuits_keep_the_probability_of_every_subset() {
    for seed in 0..600 {
        let model = random_model(seed, 7, true);
        let (network, problem) = whole(&model);
        let Some(parts) = problem.into_parts() else {
            assert_eq!(brute_probability(&model, u64::MAX), 0.0, "seed {seed}");
            continue;
        };
        let circuits = Circuits::default();
        for subset in 0..128 {
            let is_in = |id: ServiceId| subset >> network[id].index & 1 == 1;
            let mut product = 1.0;
            for part in &parts {
                let circuit = finish(async |pace| {
                    circuits.get(part, Availability::Variable, u64::MAX, pace).await
                });
                let mut chances = part.chances();
                for service in part.select(|service| !is_in(service.id)).ones() {
                    chances[service] = 0.0;
                }
                product *= circuit.unwrap().probability(&chances, &mut Vec::new());
            }
            let truth = brute_probability(&model, subset);
            assert!((product - truth).abs() < 1e-12, "seed {seed}, subset {subset:b}");
        }
    }
}

#[test]
fn both_orders_give_the_same_probability() {
    for seed in 0..600 {
        for part in whole(&random_model(seed, 14, true)).1.into_parts().unwrap_or_default() {
            let rules = rules::Rules::new(&part, Availability::AsGiven);
            let [first, second] = [order::by_service, order::by_parameter].map(|order| {
                let mut compiler = compile::Compiler::new(&rules, order(&rules));
                while compiler.step().is_some() {}
                compiler.circuit.probability(&part.chances(), &mut Vec::new())
            });
            assert!((first - second).abs() < 1e-12, "seed {seed}");
        }
    }
}

#[test]
fn a_chain_with_backups_falls_into_its_stages() {
    let stages = ["A 0.9: q -> x", "B 0.8: q -> x", "C 0.9: x -> y", "D 0.9: y -> z x"];
    let parts = whole(&model(&stages, "q -> z")).1.into_parts().unwrap();
    let mut sizes: Vec<_> = parts.iter().map(|part| part.services.len()).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 1, 2]);
}

#[test]
fn services_with_many_uncertain_outputs_are_computed_exactly() {
    let names = |stage: u32, chance: &str| {
        (0..30).map(|n| format!("p{stage}_{n}{chance}")).collect::<Vec<_>>().join(" ")
    };
    let line = |n: u32| format!("S{n} 0.9: {} -> {}", names(n / 2, ""), names(n / 2 + 1, "@0.99"));
    let lines: Vec<_> = (0..8).map(line).collect();
    let query = format!("{} -> {}", names(0, ""), names(4, ""));
    let found = evaluate(
        &model(&lines.iter().map(String::as_str).collect::<Vec<_>>(), &query),
        Effort::INSTANT,
    );
    let stage = 0.81 * 0.9999f64.powi(30) + 0.18 * 0.99f64.powi(30);
    assert!(found.exact && (found.probability - stage.powi(4)).abs() < 1e-12);
}

#[test]
fn rounding_never_reaches_zero_or_one() {
    let backups: Vec<_> = (0..30).map(|n| format!("S{n} 0.9: q -> y")).collect();
    let backups = model(&backups.iter().map(String::as_str).collect::<Vec<_>>(), "q -> y");
    assert_eq!(evaluate(&backups, Effort::INSTANT).probability, 1f64.next_down());
    let remote = model(&["A 1e-200: q -> x", "B 1e-200: x -> y"], "q -> y");
    assert_eq!(evaluate(&remote, Effort::INSTANT).probability, 0f64.next_up());
}

#[test]
fn sampled_intervals_cover_the_exact_value() {
    let (mut sampled, mut missed) = (0, 0);
    for seed in 0..1000 {
        let model = random_model(seed, 12, true);
        let Some(parts) = whole(&model).1.into_parts() else {
            continue;
        };
        let [low, high] =
            finish(async |pace| Tally::of(&parts, 1 << 14, seed, pace).await).interval(0.001);
        assert!(high - low < 0.035);
        sampled += 1;
        missed +=
            u32::from(!(low - 1e-12..=high + 1e-12).contains(&brute_probability(&model, u64::MAX)));
    }
    assert!(sampled > 500 && missed <= 1, "{missed} of {sampled} missed");
}

#[test]
fn coins_are_unbiased_for_rare_and_common_events() {
    for chance in [1e-5, 0.013, 0.5, 0.73, 0.999_99] {
        let parts = [whole(&model(&[&format!("A {chance}: q -> y")], "q -> y")).1];
        let [low, high] =
            finish(async |pace| Tally::of(&parts, 1 << 24, 1, pace).await).interval(0.001);
        assert!(low < chance && chance < high && high - low < 1e-3, "{chance}: {low}..{high}");
    }
}

#[test]
fn too_little_effort_gives_an_estimate_and_says_so() {
    let bridge = ["A 0.9: q -> x@0.5 y@0.5", "B 0.8: x -> y", "C 0.7: y -> x"];
    let bridge = model(&bridge, "q -> x y");
    let (exact, sampled) = (evaluate(&bridge, Effort::INSTANT), evaluate(&bridge, Effort(0)));
    assert!(exact.exact && !sampled.exact);
    assert!(sampled.interval[0] < exact.probability && exact.probability < sampled.interval[1]);
}
