//! Models that are too large for brute force.

use super::best;
use crate::model::{Model, Options, Probability, Query, Service};
use crate::solve::Status;

/// `stages` in a row, each served by `width` like services.
pub fn chain(stages: usize, width: usize, availability: f64, target: f64) -> Model {
    let services = (0..stages * width).map(|index| {
        Service::new(format!("S{index}"), Probability::clamped(availability))
            .with_input(format!("p{}", index / width))
            .with_output(format!("p{}", index / width + 1), Probability::ONE)
    });
    let mut model = Model::new(services.collect(), Query::new(["p0"], [format!("p{stages}")]));
    model.alpha = Probability::clamped(target);
    model
}

#[test]
fn a_chain_of_50_000_needs_no_deep_stack_and_keeps_a_probability_above_zero() {
    let solve = || best(&chain(50_000, 1, 0.9, 0.0), &Options::default());
    let answer =
        std::thread::Builder::new().stack_size(256 << 10).spawn(solve).unwrap().join().unwrap();
    assert_eq!((answer.status, answer.stages.len()), (Status::Optimal, 50_000));
    assert!(answer.probability > 0.0);
}

#[test]
fn backups_are_spread_over_thousands_of_stages() {
    let (single, double) = (0.999f64, 0.999_999f64);
    let target = single.powi(500) * double.powi(1500) * (1.0 - 1e-6);
    let answer = best(&chain(2000, 2, single, target), &Options::default());
    assert_eq!(
        (answer.status, answer.services.len(), answer.backups.len()),
        (Status::Optimal, 3500, 1500)
    );
}

#[test]
fn a_few_of_many_like_services_are_enough() {
    let answer = best(&chain(1, 5000, 0.5, 0.999), &Options::default());
    assert_eq!((answer.status, answer.services.len()), (Status::Optimal, 10));
}

#[test]
fn thousands_of_many_like_services_are_counted_and_not_searched() {
    let answer = best(&chain(1, 20_000, 0.001, 0.99), &Options::default());
    // 0.999 to the 4,603rd is the first power below 0.01.
    assert_eq!((answer.status, answer.services.len()), (Status::Optimal, 4603));
}

#[test]
fn a_long_product_meets_a_target_that_it_just_reaches() {
    let availability = 0.999_999_999_97;
    let reach = libm::exp(60_000.0 * libm::log1p(availability - 1.0));
    let mut model = chain(60_000, 1, availability, reach);
    model.services.push(Service { name: "Spare".into(), ..model.services[0].clone() });
    let answer = best(&model, &Options::default());
    assert_eq!((answer.status, answer.services.len()), (Status::Optimal, 60_000));
    model.services.pop();
    model.alpha = Probability::clamped(reach * (1.0 + 2e-12));
    assert_eq!(best(&model, &Options::default()).status, Status::Infeasible);
}

#[test]
fn a_quorum_of_many_like_voters_takes_as_few_as_it_needs() {
    let mut model = chain(1, 40, 0.9, 0.999);
    let mut judge = Service::new("Judge", Probability::ONE).with_output("p1", Probability::ONE);
    for voter in &mut model.services {
        voter.outputs[0].name.clone_from(&voter.name);
        judge.inputs.push(voter.name.clone());
    }
    model.services.push(judge.with_quorum(20));
    let answer = best(&model, &Options::default());
    // At least 20 of 28 come with chance 0.9988, and of 29 with 0.9997.
    assert_eq!((answer.status, answer.services.len()), (Status::Optimal, 30));
}

#[test]
#[cfg(feature = "page")] // For its simulator.
fn a_model_too_tangled_to_compute_gets_ever_smaller_answers_that_hold() {
    use std::rc::Rc;
    use std::time::Duration;

    use super::tangled_model;
    use crate::explain::Simulator;
    use crate::network::Network;
    use crate::solve::{Solver, named};
    use crate::task::finish;

    let mut model = tangled_model(1, 120);
    model.query.wanted = (0..30).map(|name| format!("p{name}")).collect();
    for service in &mut model.services {
        service.availability = Probability::clamped(0.95);
        for output in &mut service.outputs {
            output.probability = Probability::clamped(0.9);
        }
    }
    model.alpha = Probability::clamped(0.3);
    let network = Network::new(&model).unwrap();
    let mut task = Solver::default().start(Rc::new(model.clone()), &Options::default());
    let answers = (0..20_000).filter_map(|_| task.advance(Duration::ZERO));
    let answers: Vec<_> =
        answers.filter(|answer| answer.status != Status::Unknown).take(4).collect();
    assert!(answers.iter().any(|answer| !answer.exact));
    assert!(answers.is_sorted_by_key(|answer| std::cmp::Reverse(answer.services.len())));
    assert!(answers.is_sorted_by_key(|answer| answer.lower_bound));
    for answer in answers {
        assert!(
            answer.status == Status::Feasible
                && answer.interval[0] >= 0.3
                && answer.services.len() < 100,
            "{answer:?}"
        );
        let chosen = named(&model, &network, &answer.services.into_iter().collect());
        let rates = finish(async |pace| {
            Simulator::new(&model, &network, &chosen, &[], 0).rates(20_000, pace).await
        });
        let rate = f64::from(rates.last().unwrap().1) / 20_000.0;
        assert!(answer.interval[0] - 0.015 < rate && rate < answer.interval[1] + 0.015);
    }
}
