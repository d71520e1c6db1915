use std::rc::Rc;
use std::time::Duration;

use super::{best, seeds, tangled_model};
use crate::model::{Minimise, Model, Options, Probability};
use crate::network::Network;
use crate::probability::{Circuits, Estimate};
use crate::solve::question::Question;
use crate::solve::schedule::Knowledge;
use crate::solve::schedule::target::{Search, search};
use crate::solve::solver::describe;
use crate::solve::{Answer, Solver, Status};
use crate::task::finish;
use crate::testing::{
    brute_frontier, brute_probability, mask, model, random_model, random_system, weight,
};

/// Checks targets just below and just above the best probability of every size or cost.
fn check_against_brute_force(mut model: Model, options: &Options, seed: u64) {
    let frontier = brute_frontier(&model, options);
    let by_count =
        brute_frontier(&Model { minimise: Minimise::Services, ..model.clone() }, options);
    let by_cost = brute_frontier(&Model { minimise: Minimise::Cost, ..model.clone() }, options);
    let near = frontier.iter().flat_map(|&(_, best)| [best, best + 1e-9, best * 0.97]);
    for target in near.filter(|target| *target < 1.0 - 1e-10).chain([0.0, 0.5]) {
        model.alpha = Probability::clamped(target);
        let answer = best(&model, options);
        let context = format!("seed {seed}, target {target}: {answer:?}");
        let least = |frontier: &[(u64, f64)]| {
            frontier.iter().copied().find(|best| model.alpha.is_met_by(best.1))
        };
        let Some((least_weight, likeliest)) = least(&frontier) else {
            assert_eq!(answer.status, Status::Infeasible, "{context}");
            let whole = frontier.last().map_or(0.0, |best| best.1);
            assert!((answer.probability - whole).abs() < 1e-12, "{context}");
            continue;
        };
        let set = mask(&model, &answer.services);
        assert_eq!(
            (answer.status, weight(&model, set)),
            (Status::Optimal, least_weight),
            "{context}"
        );
        assert!((answer.probability - likeliest).abs() < 1e-12, "{context}");
        assert!((answer.probability - brute_probability(&model, set)).abs() < 1e-12, "{context}");
        assert!(brute_probability(&model, set ^ mask(&model, &answer.backups)) > 0.0, "{context}");

        let bounds = [answer.lower_bound as u64, answer.cost_bound.ticks()];
        assert!(
            bounds[0] <= least(&by_count).unwrap().0 && bounds[1] <= least(&by_cost).unwrap().0,
            "{context}"
        );
        assert_eq!(
            bounds[usize::from(model.minimise == Minimise::Cost)],
            least_weight,
            "{context}"
        );
        for name in answer.services.iter().filter(|name| !options.required.contains(*name)) {
            assert!(
                brute_probability(&model, set ^ mask(&model, [name])) < likeliest - 1e-15,
                "{name}, {context}"
            );
        }
    }
}

#[test]
fn answers_with_costs_causes_and_quorums_agree_with_brute_force() {
    for seed in seeds(400) {
        let mut options = Options::default();
        options.required.extend((seed % 4 == 0).then(|| "S2".to_owned()));
        options.forbidden.extend((seed % 5 == 0).then(|| "S3".to_owned()));
        check_against_brute_force(random_system(seed, 4 + seed as u32 % 7, true), &options, seed);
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
        let mut model = [random_model, random_system][seed as usize / 20](seed / 2, 30, true);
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

#[test]
fn a_drag_that_reorders_services_compiles_nothing() {
    let (mut model, solver) = (tangled_model(3, 14), Solver::default());
    model.alpha = Probability::clamped(0.2);
    let mut solve_at = |availability| {
        model.services[0].availability = Probability::clamped(availability);
        let mut task = solver.start(Rc::new(model.clone()), &Options::default());
        let answer = task.advance(Duration::MAX).unwrap();
        assert_eq!(answer.status, Status::Optimal);
        solver.compilations()
    };
    let at_first = solve_at(0.99);
    assert!(at_first > 0);
    assert_eq!([0.85, 0.65, 0.45, 0.05].map(solve_at), [at_first; 4]);
}

#[test]
fn a_contradiction_never_reads_optimal_or_out_of_reach() {
    let (model, options) = (model(&["A 0.9: q -> y"], "q -> y"), Options::default());
    let network = Network::new(&model).unwrap();
    let question = Question::new(&model, &network, &options);
    let proved =
        finish(async |pace| search(&question, &[], &Circuits::default(), pace, &|_| ()).await);
    let short = Knowledge { shortfall: Some(Estimate::exactly(0.5)), ..Knowledge::default() };
    for (known, trusted, doubted) in
        [(proved, Status::Optimal, Status::Feasible), (short, Status::Infeasible, Status::Unknown)]
    {
        assert_eq!(describe(&known, &model, &network, &options, &question).status, trusted);
        let known = Knowledge { contradiction: Some("a test"), ..known };
        let answer = describe(&known, &model, &network, &options, &question);
        assert_eq!((answer.status, answer.lower_bound), (doubted, 0));
        assert!(answer.limit.unwrap().contains("a fault"));
    }
}

#[test]
#[should_panic(expected = "contradicts itself")]
fn a_wrong_ceiling_fails_a_test() {
    let model = model(&["A 0.9: q -> y", "B 0.8: q -> y"], "q -> y");
    let question = Question::new(&model, &Network::new(&model).unwrap(), &Options::default());
    finish(async |pace| {
        let mut search = Search::new(&question, &Circuits::default(), pace, &|_| ()).await.unwrap();
        search.scheduler.parts[0].frontier.ceiling.lower(1, libm::log(0.5));
        search.run(&[]).await;
    });
}
