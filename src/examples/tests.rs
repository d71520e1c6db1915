//! Each example does what its suggestion says.

use std::collections::BTreeSet;
use std::time::Duration;

use super::*;
use crate::model::{Minimise, Options, Probability};
use crate::network::Network;
use crate::solve::{Answer, Status, solve};
use crate::testing::{brute_probability, mask};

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

/// The shop's answer with Zone A at an availability, once it is checked against every subset.
fn shop(minimise: Minimise, zone_a: f64) -> Answer {
    let mut model = Model { minimise, ..find("shop").unwrap().model() };
    model.causes[0].availability = Probability::clamped(zone_a);
    let price = |set: u64| -> u64 {
        let chosen = model.services.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1);
        chosen.map(|(_, s)| if minimise == Minimise::Cost { s.cost.ticks() } else { 1 }).sum()
    };
    let sets = 0..1 << model.services.len();
    let enough = sets.filter(|&set| model.alpha.is_met_by(brute_probability(&model, set)));
    let answer = solve(&model, &Options::default(), Duration::MAX);
    assert_eq!(Some(price(mask(&model, &answer.services))), enough.map(price).min());
    answer
}

#[test]
fn the_cheapest_shop_has_one_more_service_at_half_the_price() {
    let [fewest, cheapest] = [Minimise::Services, Minimise::Cost].map(|what| shop(what, 0.999));
    assert_eq!((fewest.services.len(), fewest.cost.get()), (5, 335.0));
    assert_eq!((cheapest.services.len(), cheapest.cost.get()), (6, 170.0));
}

#[test]
fn the_cheapest_shop_follows_the_zone() {
    let servers = |zone_a| {
        let services = shop(Minimise::Cost, zone_a).services;
        services.iter().filter_map(|name| name.strip_prefix("Server ")).collect::<String>()
    };
    assert_eq!([0.99, 0.999, 0.999_99].map(servers), ["A2B", "A2C", "A1A2"]);
}

#[test]
fn a_second_server_in_one_zone_is_no_help_to_the_shop() {
    let model = find("shop").unwrap().model();
    let elsewhere = mask(&model, &["Server B".to_owned(), "Server C".to_owned()]);
    let all_the_rest = brute_probability(&model, ((1 << model.services.len()) - 1) & !elsewhere);
    assert!(
        all_the_rest < model.causes[0].availability.get() && !model.alpha.is_met_by(all_the_rest)
    );
}

#[test]
fn the_third_sensor_is_needed_only_for_the_higher_target() {
    let [three, two] = [None, Some(0.85)].map(|target| answer("quorum", target, &[]));
    assert!(has(&three, "Nose sensor") && !has(&two, "Nose sensor"));
    let any_two = 0.95 * 0.93 + 0.95 * 0.07 * 0.9 + 0.05 * 0.93 * 0.9;
    assert!((three.probability - any_two * 0.995 * 0.995).abs() < 1e-12);
    assert!((two.probability - 0.95 * 0.93 * 0.995 * 0.995).abs() < 1e-12);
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
