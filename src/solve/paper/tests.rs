use std::time::Duration;

use super::*;
use crate::model::{Cause, Cost, Minimise, Probability};
use crate::network::{HyperNode, Supply};
use crate::solve::{Status, solve};
use crate::task::finish;
use crate::testing::{brute_probability, model, random_model, random_system};

/// The end of the paper's Fig. 2(a), as its text gives it.
fn figure_2() -> Model {
    let services = [
        "v4 0.9: u1 -> u8 u9",
        "v5 0.8: u1 -> u10 u11",
        "v6 0.9: u8 -> u12@0.9",
        "v7 0.9: u9 -> u13",
        "v8 0.7: u10 -> u12",
        "v9 0.6: u11 -> u13",
    ];
    model(&services, "u1 -> u12 u13")
}

fn run_exhaustive(model: &Model, options: &Options) -> Answer {
    let network = Network::new(model).unwrap();
    finish(async |pace| exhaustive(model, &network, options, pace).await)
}

fn run_astar(model: &Model, options: &Options) -> Answer {
    let network = Network::new(model).unwrap();
    finish(async |pace| astar(model, &network, options, pace).await)
}

fn true_probability(model: &Model, answer: &Answer) -> f64 {
    let bits = model.services.iter().zip(0..).filter(|(s, _)| answer.services.contains(&s.name));
    brute_probability(model, bits.map(|(_, bit)| 1u64 << bit).sum())
}

fn random_options(seed: u64) -> Options {
    let mut options = Options::default();
    if seed.is_multiple_of(3) {
        options.required.insert(format!("S{}", seed % 7));
    }
    if seed.is_multiple_of(4) {
        options.forbidden.insert(format!("S{}", seed % 5));
    }
    options.neighbours = 1 + seed as usize % 6;
    options
}

#[test]
fn example_5_has_nine_neighbour_states() {
    let (model, options) = (figure_2(), Options::default());
    let network = Network::new(&model).unwrap();
    let setting = Setting::new(&model, &network, &options);
    let end = HyperNode::end(&setting.layers);
    assert_eq!(setting.neighbours(&end, 100).count(), 1);
    let (wanted, _) = end.before(&setting.layers, &[]);
    assert_eq!(setting.neighbour_count(&wanted), 9.0);
    let states = |most| -> Vec<String> {
        let state = |picks: Vec<_>| {
            let (state, _) = wanted.before(&setting.layers, &picks);
            state.services().map(|s| &*model.services[network[s].index].name).collect()
        };
        setting.neighbours(&wanted, most).map(state).collect()
    };
    let nine = ["v6v7", "v7v8", "v6v9", "v6v7v8", "v8v9", "v6v7v9", "v6v8v9", "v7v8v9", "v6v7v8v9"];
    assert_eq!(states(100), nine);
    assert_eq!(states(3), nine[..3]);
}

#[test]
fn exhaustive_agrees_with_the_main_solver_on_acyclic_models() {
    let mut with_backups = 0;
    for seed in 0..1_500 {
        let (model, options) =
            (random_model(seed, 4 + seed as u32 % 6, false), random_options(seed));
        let (theirs, ours) =
            (run_exhaustive(&model, &options), solve(&model, &options, Duration::MAX));
        let summary = |answer: &Answer| {
            (answer.status, answer.services.len(), answer.lower_bound, answer.missing.clone())
        };
        assert_eq!(summary(&theirs), summary(&ours), "seed {seed}");
        assert!((theirs.probability - ours.probability).abs() < 1e-9, "seed {seed}");
        with_backups += usize::from(!theirs.backups.is_empty());
    }
    assert!(with_backups > 100);
}

#[test]
fn inclusion_and_exclusion_gives_the_probability_of_every_union() {
    let mut most_terms = 0;
    for seed in 0..200 {
        let (mut model, options) = (random_model(seed, 8, false), Options::default());
        model.alpha = Probability::clamped(0.99);
        let network = Network::new(&model).unwrap();
        let mut check = |event: Event| {
            if let Event::Union(Union { services, terms, .. }) = event {
                let sum: f64 = terms.iter().map(|term| term.coefficient * term.probability).sum();
                let mask = services.iter().map(|&s| 1u64 << network[s].index).sum();
                assert!((sum - brute_probability(&model, mask)).abs() < 1e-11, "seed {seed}");
                most_terms = most_terms.max(terms.len());
            }
        };
        let setting = Setting::new(&model, &network, &options);
        finish(async |pace| setting.exhaustive(pace, &mut check).await);
    }
    assert!(most_terms > 30);
}

#[test]
fn both_tell_the_truth_on_cyclic_models() {
    for seed in 0..1_000 {
        let (model, options) = (random_model(seed, 8, true), random_options(seed));
        let best = solve(&model, &options, Duration::MAX);
        for answer in [run_exhaustive(&model, &options), run_astar(&model, &options)] {
            match answer.status {
                Status::Infeasible => assert_eq!(best.status, Status::Infeasible, "seed {seed}"),
                Status::Unknown => {
                    assert!(answer.limit.unwrap().contains("feedback"), "seed {seed}");
                }
                _ => {
                    let truth = true_probability(&model, &answer);
                    assert!((answer.probability - truth).abs() < 1e-9, "seed {seed}");
                    assert_eq!(answer.meets_target(), model.alpha.is_met_by(answer.probability));
                    assert!(answer.estimate.unwrap_or(0.0) <= truth + 1e-9, "seed {seed}");
                    assert!(best.services.len() >= answer.lower_bound || !best.meets_target());
                    let chosen = |name: &String| answer.services.contains(name);
                    assert!(options.required.difference(&options.forbidden).all(chosen));
                    assert!(!options.forbidden.iter().any(chosen));
                }
            }
        }
    }
}

#[test]
fn exhaustive_proves_nothing_once_a_link_is_set_aside() {
    let services = ["A 0.5: q -> x", "B: q -> y", "XY: x -> y", "YX: y -> x"];
    let mut model = model(&services, "q -> x y");
    model.alpha = Probability::clamped(0.4);
    let answer = run_exhaustive(&model, &Options::default());
    assert_eq!((answer.status, answer.lower_bound), (Status::Feasible, 0));
    model.alpha = Probability::clamped(0.9);
    assert_eq!(run_exhaustive(&model, &Options::default()).status, Status::Unknown);
}

/// `width` wanted parameters, each with three producers.
fn wide(width: usize) -> Model {
    let line = |n: usize| format!("S{n} 0.9: q -> w{}", n / 3);
    let lines: Vec<String> = (0..3 * width).map(line).collect();
    let wanted: Vec<String> = (0..width).map(|n| format!("w{n}")).collect();
    let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    model(&lines, &format!("q -> {}", wanted.join(" ")))
}

#[test]
fn exhaustive_says_how_large_the_count_became() {
    for (width, expected) in [(20, "plans number at least 3,486,784,401"), (7, "has 2,187 plans")] {
        let answer = run_exhaustive(&wide(width), &Options::default());
        assert_eq!(answer.status, Status::Unknown);
        assert!(answer.limit.unwrap().contains(expected));
    }
}

#[test]
fn astar_gains_nothing_from_backups_and_falls_back_on_the_least_violation() {
    let mut model = model(&["A 0.6: q -> w", "B 0.8: q -> w"], "q -> w");
    model.alpha = Probability::clamped(0.9);
    let answer = run_astar(&model, &Options::default());
    assert_eq!((answer.status, answer.estimate), (Status::BelowTarget, Some(0.8)));
    assert_eq!(answer.services, ["B"]);
    assert!((answer.violation.unwrap() - 100.0 / 9.0).abs() < 1e-9);
    assert_eq!(run_exhaustive(&model, &Options::default()).services, ["A", "B"]);
}

#[test]
fn more_neighbours_let_astar_see_past_the_likeliest_link() {
    let model = model(&["Weak 0.5: q -> x", "A 0.99: x -> w", "B 0.9: q -> w"], "q -> w");
    let with = |neighbours| run_astar(&model, &Options { neighbours, ..Options::default() });
    assert_eq!(with(1).status, Status::BelowTarget);
    assert_eq!((with(2).status, with(2).violation), (Status::Feasible, Some(0.0)));
}

/// The highest Eq. 16 of any way from a state to the start, with `most` neighbours a state.
fn likeliest_way(setting: &Setting, state: &HyperNode, most: usize) -> f64 {
    if state.layer == 0 {
        return 1.0;
    }
    let through = |picks: Vec<Supply>| {
        let (before, _) = state.before(&setting.layers, &picks);
        let links = picks.chunk_by(|a, b| a.parameter == b.parameter).map(|links| {
            links.iter().map(|link| link.output.probability(setting.model)).fold(0.0, f64::max)
        });
        let services = before.services().map(|service| setting.availability(service));
        links.chain(services).product::<f64>() * likeliest_way(setting, &before, most)
    };
    setting.neighbours(state, most).map(through).fold(0.0, f64::max)
}

#[test]
fn a_fallback_ends_on_the_likeliest_way_so_a_larger_n_never_does_worse() {
    let mut improved = 0;
    for seed in 0..1_500 {
        let (model, mut last) = (random_model(seed, 12, seed % 2 == 0), None);
        let network = Network::new(&model).unwrap();
        for neighbours in [1, 2, 3, 5, 8] {
            let options = Options { neighbours, ..random_options(seed) };
            let Some(estimate) = run_astar(&model, &options).estimate else { break };
            if !model.alpha.is_met_by(estimate) {
                let setting = Setting::new(&model, &network, &options);
                let best = likeliest_way(&setting, &HyperNode::end(&setting.layers), neighbours);
                assert!((estimate - best).abs() < 1e-12, "seed {seed}, n {neighbours}");
                assert!(last <= Some(estimate), "seed {seed}, n {neighbours}");
                improved += usize::from(last.is_some_and(|last| last < estimate));
            }
            last = Some(estimate);
        }
    }
    assert!(improved > 50, "{improved}");
}

#[test]
fn the_work_on_each_plan_is_counted_even_where_nothing_can_fail() {
    let (mut model, width) = (wide(4), 3_000);
    model.query.provided.extend((0..width).map(|n| format!("given{n}")));
    model.query.wanted.extend((0..width).map(|n| format!("given{n}")));
    let (network, options) = (Network::new(&model).unwrap(), Options::default());
    let mut counts = Vec::new();
    finish(async |pace| {
        let mut note = |event: Event| {
            counts.extend(matches!(event, Event::Plan { .. }).then(|| pace.spent()));
        };
        Setting::new(&model, &network, &options).plans(pace, &mut note).await.unwrap();
    });
    assert_eq!(counts.len(), 81);
    assert!(counts.windows(2).all(|pair| pair[1] - pair[0] >= width));
}

#[test]
fn both_say_what_they_do_not_cover() {
    let mut model = model(&["A 0.9: q -> x", "B 0.9: q -> y", "Vote: x y -> w"], "q -> w");
    let limits = |model: &Model, options: &Options| {
        let [exhaustive, astar] = [run_exhaustive, run_astar].map(|run| run(model, options).limit);
        assert_eq!(exhaustive, astar);
        exhaustive.unwrap_or_default()
    };
    let mut options = Options::default();
    model.causes.push(Cause::new("Zone", Probability::clamped(0.5)));
    model.services[0].cost = Cost::clamped(7.0);
    model.services[2].at_least = Some(2);
    assert_eq!(limits(&model, &options), "");

    model.services[0].causes.push("Zone".into());
    assert_eq!(limits(&model, &options), "the paper's methods do not cover shared causes");
    (model.minimise, model.services[2].at_least) = (Minimise::Cost, Some(1));
    assert!(limits(&model, &options).ends_with("cover costs, shared causes or quorums"));
    options.forbidden.insert("A".into());
    assert!(limits(&model, &options).ends_with("cover costs or quorums"));
}

#[test]
fn whatever_they_say_of_a_system_beyond_the_paper_is_true() {
    let mut answered = 0;
    for seed in 0..1_000 {
        let (model, options) = (random_system(seed, 6, false), random_options(seed));
        let best = solve(&model, &options, Duration::MAX);
        for answer in [run_exhaustive(&model, &options), run_astar(&model, &options)] {
            if answer.status == Status::Optimal {
                assert_eq!(model.minimise, Minimise::Services, "seed {seed}");
                assert_eq!(answer.services.len(), best.services.len(), "seed {seed}");
            }
            match answer.status {
                Status::Unknown => {
                    let limit = answer.limit.unwrap();
                    assert!(
                        limit.contains("do not cover") || limit.contains("feedback"),
                        "{limit}"
                    );
                }
                Status::Infeasible => assert_eq!(best.status, Status::Infeasible, "seed {seed}"),
                _ => {
                    let truth = true_probability(&model, &answer);
                    assert!((answer.probability - truth).abs() < 1e-9, "seed {seed}");
                    answered += 1;
                }
            }
        }
    }
    assert!(answered > 100);
}

#[test]
fn short_of_memory_astar_gives_the_answer_of_the_smaller_n_that_it_names() {
    let mut restarted = 0;
    for seed in 0..300 {
        let model = random_model(seed, 14, true);
        let (network, options) =
            (Network::new(&model).unwrap(), Options { neighbours: 20, ..Options::default() });
        let setting = Setting::new(&model, &network, &options);
        let answer = finish(async |pace| setting.astar_within(200, pace, &mut |_| ()).await);
        let Some((_, n)) = answer.limit.as_ref().and_then(|limit| limit.split_once("n = ")) else {
            continue;
        };
        let plain =
            run_astar(&model, &Options { neighbours: n.parse().unwrap(), ..Options::default() });
        assert_eq!(
            (answer.services, answer.estimate),
            (plain.services, plain.estimate),
            "seed {seed}"
        );
        restarted += 1;
    }
    assert!(restarted > 20, "{restarted}");
}

#[test]
fn both_stop_where_dummies_would_square_the_memory() {
    let lines: Vec<String> = (0..2_500).map(|n| format!("S{n}: p{n} -> p{}", n + 1)).collect();
    let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    let mut model = model(&lines, "p0 ->");
    model.query.wanted = (1..=2_500).map(|n| format!("p{n}")).collect();
    for run in [run_exhaustive, run_astar] {
        let answer = run(&model, &Options::default());
        assert_eq!(answer.status, Status::Unknown);
        assert!(answer.limit.unwrap().contains(",000,000"));
    }
}
