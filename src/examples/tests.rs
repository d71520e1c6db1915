//! Each example does what its suggestion says.

use std::collections::BTreeSet;
use std::time::Duration;

use super::*;
use crate::model::{Options, Probability};
use crate::network::Network;
use crate::solve::{Answer, Status, solve};

/// The answer at a target, or the example's own, with some availabilities changed.
fn answer(id: &str, target: Option<f64>, changes: &[(&str, f64)]) -> Answer {
    let mut model = find(id).unwrap().model();
    model.alpha = target.map_or(model.alpha, Probability::clamped);
    for &(name, availability) in changes {
        let service = model.services.iter_mut().find(|service| service.name == name);
        service.unwrap().availability = Probability::clamped(availability);
    }
    solve(&model, &Options::default(), Duration::MAX)
}

fn has(answer: &Answer, service: &str) -> bool {
    answer.services.iter().any(|name| name == service)
}

fn relevant(model: &Model) -> usize {
    let network = Network::new(model).unwrap();
    assert!(network.parameters.iter().all(|parameter| !parameter.missing));
    network.services.len()
}

#[test]
fn every_example_opens_proved_and_with_no_idle_service() {
    for example in ALL {
        let model = example.model();
        assert_eq!(model.title, example.title);
        assert_eq!(relevant(&model), model.services.len(), "{}", example.id);
        assert_eq!(answer(example.id, None, &[]).status, Status::Optimal);
    }
}

#[test]
fn dinner_flips_with_the_app_and_grows_with_the_target() {
    let opening = answer("dinner", None, &[]);
    assert!(has(&opening, "Pizzeria") && has(&opening, "Bike"));
    assert_eq!(
        answer("dinner", None, &[("Food app", 0.99)]).services,
        ["Maps", "Bank", "Food app"]
    );
    assert!(answer("dinner", Some(0.97), &[]).backups.len() > opening.backups.len());
}

#[test]
fn the_papers_example_needs_several_plans_for_a_high_target() {
    assert!(answer("paper", Some(0.6), &[]).backups.is_empty());
    assert!(!answer("paper", None, &[]).backups.is_empty());
}

#[test]
fn a_shared_login_caps_the_mail_servers() {
    assert!(!has(&answer("shared", None, &[]), "Text message"));
    assert!(has(&answer("shared", Some(0.91), &[]), "Text message"));
    let mail_only = answer("shared", Some(0.9), &[("Text message", 0.0)]);
    assert_eq!(mail_only.status, Status::Infeasible);
}

#[test]
fn the_cycle_helps_but_cannot_start_itself() {
    let opening = answer("cycle", None, &[]);
    assert!(has(&opening, "Find address") && has(&opening, "Find position"));
    let unstarted = answer("cycle", Some(0.0), &[("GPS", 0.0), ("Contacts", 0.0)]);
    assert_eq!((unstarted.status, unstarted.probability), (Status::Infeasible, 0.0));
}

#[test]
fn travel_has_the_papers_shape_and_needs_backups() {
    let model = find("travel").unwrap().model();
    let names = || model.services.iter().map(|service| &service.name);
    let categories: BTreeSet<_> = names().map(|name| &name[..name.len() - 2]).collect();
    let query = &model.query;
    assert_eq!((names().count(), categories.len()), (73, 19));
    assert_eq!((query.provided.len(), query.wanted.len()), (16, 7));

    let [low, high] = [0.7, 0.9].map(|target| answer("travel", Some(target), &[]));
    assert_eq!([low.status, high.status], [Status::Optimal; 2]);
    assert!(!low.backups.is_empty() && low.backups.len() < high.backups.len());
}

#[test]
fn generated_travel_has_the_size_asked_for() {
    for services in [19, 20, 39, 500] {
        assert_eq!(relevant(&travel(services, 7)), services);
    }
    assert_eq!(travel(100, 7), travel(100, 7));
    assert_ne!(travel(100, 7).services, travel(100, 8).services);
}

#[test]
fn each_icebe_query_needs_a_few_services_of_one_repository() {
    let first = icebe(300, 4, 0, 7);
    assert_eq!(first.services.len(), 300);
    for query in 0..ICEBE_QUERIES {
        let model = icebe(300, 4, query, 7);
        assert_eq!(model.services, first.services);
        assert!((4..=24).contains(&relevant(&model)));
    }
}
