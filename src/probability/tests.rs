use super::*;
use crate::model::Model;
use crate::network::ServiceId;
use crate::task::finish;
use crate::testing::{brute_probability, factors, model, random_model, random_system, whole};

fn evaluate(model: &Model, effort: Effort) -> Estimate {
    finish(async |pace| {
        let mut evaluation = Evaluation::new(whole(model).1, pace).await;
        Evaluator::default().estimate(&mut evaluation, effort, pace).await
    })
}

#[test]
fn exact_values_agree_with_brute_force() {
    for seed in 0..2000 {
        let model =
            [random_model, random_system][seed as usize % 2](seed, 3 + seed as u32 / 2 % 16, true);
        let found = evaluate(&model, Effort::BRIEF);
        let truth = brute_probability(&model, u64::MAX);
        assert!(found.exact && (found.probability - truth).abs() < 1e-12, "seed {seed}");
    }
}

#[test]
fn parts_and_their_circuits_keep_the_probability_of_every_subset() {
    for seed in 0..900 {
        let model = [random_model, random_system, random_system][seed as usize % 3](seed, 7, true);
        let (network, _) = whole(&model);
        let Some(Factors { parts, needed_causes }) = factors(&model) else {
            assert_eq!(brute_probability(&model, u64::MAX), 0.0, "seed {seed}");
            continue;
        };
        let circuits = Circuits::default();
        for subset in 0..128 {
            let is_in = |id: ServiceId| subset >> network[id].index & 1 == 1;
            let mut product = needed_causes.success;
            for part in &parts {
                let circuit = finish(async |pace| {
                    circuits.get(part, Availability::Variable, u64::MAX, pace).await
                });
                let mut chances = Events::new(part).chances;
                for service in part.select(|service| !is_in(service.id)).members() {
                    chances[Events::availability(service)] = Chance::NEVER;
                }
                product *= circuit.unwrap().evaluate(&chances, &mut Values::default()).success;
            }
            let truth = brute_probability(&model, subset);
            assert!((product - truth).abs() < 1e-12, "seed {seed}, subset {subset:b}");
        }
    }
}

#[test]
fn a_chain_with_backups_falls_into_its_stages() {
    let stages = ["A 0.9: q -> x", "B 0.8: q -> x", "C 0.9: x -> y", "D 0.9: y -> z x"];
    let parts = factors(&model(&stages, "q -> z")).unwrap().parts;
    let mut sizes: Vec<_> = parts.iter().map(|part| part.services.len()).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 1, 2]);
}

#[test]
fn a_cause_of_a_whole_chain_does_not_tie_its_stages_together() {
    let mut chain = model(&["A 0.9: q -> x", "B 0.8: x -> y", "C 0.9: x -> y"], "q -> y");
    chain.causes.push(crate::Cause::new("Zone", crate::Probability::clamped(0.5)));
    chain.services.iter_mut().for_each(|service| service.causes.push("Zone".into()));
    let factors = factors(&chain).unwrap();
    assert_eq!((factors.parts.len(), factors.needed_causes), (2, Chance::new(0.5)));
}

#[test]
fn a_tiny_failure_keeps_its_digits() {
    let backups: Vec<_> = (0..40).map(|n| format!("S{n} 0.75: q -> y{}", n % 2)).collect();
    let backups = model(&backups.iter().map(String::as_str).collect::<Vec<_>>(), "q -> y0 y1");
    let each = 0.25f64.powi(20);
    assert!(
        (evaluate(&backups, Effort::INSTANT).failure / (2.0 * each - each * each) - 1.0).abs()
            < 1e-14
    );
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
        let model = random_system(seed, 12, true);
        if factors(&model).is_none() {
            continue;
        }
        let parts = [whole(&model).1];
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
