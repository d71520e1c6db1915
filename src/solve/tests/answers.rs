use std::rc::Rc;
use std::time::Duration;

use super::{best, seeds, tangled_model};
use crate::model::{Model, Options, Probability};
use crate::solve::{Answer, Solver, Status};
use crate::testing::{brute_frontier, brute_probability, mask, model, random_model};

/// Checks targets just below and just above the best probability of every size.
fn check_against_brute_force(mut model: Model, options: &Options, seed: u64) {
    let frontier = brute_frontier(&model, options);
    let near = frontier.iter().flat_map(|best| [*best, best + 1e-9, best * 0.97]);
    for target in near.filter(|target| *target < 1.0 - 1e-10).chain([0.0]) {
        model.alpha = Probability::clamped(target);
        let answer = best(&model, options);
        let context = format!("seed {seed}, target {target}: {answer:?}");
        if let Some(size) = frontier.iter().position(|&best| model.alpha.is_met_by(best)) {
            assert_eq!(
                (answer.status, answer.services.len(), answer.lower_bound),
                (Status::Optimal, size, size),
                "{context}"
            );
            let set = mask(&model, &answer.services);
            assert!((answer.probability - frontier[size]).abs() < 1e-12, "{context}");
            assert!(
                (answer.probability - brute_probability(&model, set)).abs() < 1e-12,
                "{context}"
            );
            assert!(
                brute_probability(&model, set ^ mask(&model, &answer.backups)) > 0.0,
                "{context}"
            );
        } else {
            let whole = frontier.iter().copied().fold(0.0, f64::max);
            assert_eq!(answer.status, Status::Infeasible, "{context}");
            assert!((answer.probability - whole).abs() < 1e-12, "{context}");
        }
    }
}

#[test]
fn answers_agree_with_brute_force() {
    for seed in seeds(250) {
        check_against_brute_force(
            random_model(seed, 4 + seed as u32 % 8, true),
            &Options::default(),
            seed,
        );
    }
}

#[test]
fn tangled_answers_agree_with_brute_force() {
    for seed in seeds(40) {
        check_against_brute_force(tangled_model(seed, 11), &Options::default(), seed);
    }
}

#[test]
fn required_and_forbidden_services_agree_with_brute_force() {
    for seed in seeds(150) {
        let mut options = Options::default();
        options.required.extend((0..=seed % 3).map(|n| format!("S{}", (seed + n) % 7)));
        options.forbidden.extend((seed % 2 == 0).then(|| "S8".to_owned()));
        check_against_brute_force(random_model(seed, 9, true), &options, seed);
    }
}

#[test]
fn target_one_is_met_only_by_certainty() {
    let mut services: Vec<_> = (0..30).map(|n| format!("S{n} 0.9: q -> y")).collect();
    for (extra, status) in [("A: q -> x", Status::Infeasible), ("B: x -> y", Status::Optimal)] {
        services.push(extra.into());
        let mut model = model(&services.iter().map(String::as_str).collect::<Vec<_>>(), "q -> y");
        model.alpha = Probability::ONE;
        let answer = best(&model, &Options::default());
        assert_eq!(answer.status, status);
        assert_eq!(answer.probability == 1.0, status == Status::Optimal);
    }
}

#[test]
fn pauses_and_earlier_answers_do_not_change_the_final_one() {
    let solver = Solver::default();
    for seed in 0..40 {
        let mut model = random_model(seed / 2, 30, true);
        model.alpha = Probability::clamped(0.5 + 0.1 * (seed % 2) as f64);
        let cold = best(&model, &Options::default());
        let mut task = solver.start(Rc::new(model), &Options::default());
        let mut last = None;
        while !task.is_done() {
            let Some(answer) = task.advance(Duration::ZERO) else {
                continue;
            };
            if cold.meets_target() {
                assert!(answer.lower_bound <= cold.services.len(), "seed {seed}");
            }
            last = Some(answer);
        }
        assert_eq!(last, Some(Answer { elapsed_ms: 0.0, ..cold }), "seed {seed}");
    }
}
