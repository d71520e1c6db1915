//! Costs, causes, quorums, nines, and models that do not work yet.

use super::*;
use crate::model::{Cause, Cost};

fn node<'a>(scene: &'a Scene, title: &str) -> &'a Node {
    scene.nodes.iter().find(|node| node.title == title).unwrap()
}

fn badges(node: &Node) -> Vec<&str> {
    node.badges.iter().map(|badge| badge.text.as_str()).collect()
}

#[test]
fn a_shared_cause_is_a_badge_and_adds_no_link() {
    let shop = examples::find("shop").unwrap().model();
    let mut plain = shop.clone();
    plain.services.iter_mut().for_each(|service| service.causes.clear());
    let request = Request::new(View::Dependency, Vec::new());
    let scene = draw(&shop, &request);
    assert_eq!(scene.links.len(), draw(&plain, &request).links.len());
    for title in ["Server A1", "Database A", "Zone A"] {
        assert_eq!(badges(node(&scene, title)), ["A"]);
    }
    assert_eq!(node(&scene, "Zone B").value(&shop), 0.9995);
    let svg = export(&shop, None, NetworkView::Dependency, Format::Svg).unwrap();
    assert!(svg.contains(">€240<") && svg.contains(">0.99999<"));
}

#[test]
fn causes_whose_signs_would_clash_are_numbered() {
    let mut model = model(&["A: q -> w"], "q -> w");
    for name in ["Power", "Provider"] {
        model.causes.push(Cause::new(name, Probability::ONE));
        model.services[0].causes.push(name.into());
    }
    let scene = draw(&model, &Request::new(View::Plan, vec![0]));
    assert_eq!(badges(node(&scene, "A")), ["1", "2"]);
}

#[test]
fn a_plan_counts_each_cause_once() {
    let shop = examples::find("shop").unwrap().model();
    let scene = draw(&shop, &Request::new(View::Hyper, Vec::new()));
    let plan = scene.plans.iter().find(|plan| plan.subnetwork.services == [0, 4, 8]).unwrap();
    assert!((plan.probability(&shop) - 0.9995 * 0.999 * 0.9995 * 0.999).abs() < 1e-15);
    assert_eq!(plan.price(&shop), Cost::clamped(90.0));
}

#[test]
fn a_quorum_is_marked_in_every_view() {
    let model = examples::find("quorum").unwrap().model();
    let [dependency, hyper, plan] =
        View::ALL.map(|view| draw(&model, &Request::new(view, (0..5).collect())));
    assert_eq!(badges(node(&dependency, "Vote")), ["2 of 3"]);
    assert_eq!(node(&hyper, "Vote").labels[0].text, "Vote (2 of 3)");
    assert_eq!(hyper.plans.len(), 3);
    assert_eq!(badges(node(&plan, "Any 2 of 3 branches")), ["2 of 3"]);

    let is_through = |services: &[usize]| *plan.within(services).links.last().unwrap();
    assert!(is_through(&[0, 2, 3, 4]) && !is_through(&[0, 3, 4]));
    let without_nose = dependency.within(&[0, 1, 3, 4]).nodes;
    let nose = dependency.nodes.iter().position(|node| node.title == "Nose speed").unwrap();
    assert!(!without_nose[nose]);
}

#[test]
fn a_scene_is_laid_out_again_only_for_figures_that_do_not_fit() {
    let mut model = examples::find("dinner").unwrap().model();
    let request = Request::new(View::Dependency, Vec::new());
    let plain = draw(&model, &request);
    model.services[0].availability = Probability::clamped(0.999);
    assert!(plain.has_room_for(&model));
    model.services[0].availability = Probability::clamped(0.999_99);
    let wider = draw(&model, &request);
    assert!(!plain.has_room_for(&model) && wider.has_room_for(&model));
    assert!(wider.room.number >= figure_width("0.99999"));
    model.services[0].cost = Cost::clamped(5.0);
    assert!(!wider.has_room_for(&model));
}

#[test]
fn what_does_not_work_yet_is_drawn_muted_with_what_it_lacks() {
    let services =
        ["Cook: Order -> Meals", "Ride: Meal -> Dinner", "Egg: hen -> egg", "Hen: egg -> hen"];
    for query in ["Order -> Dinner", "Order -> "] {
        let model = model(&services, query);
        let scene = draw(&model, &Request::new(View::Dependency, Vec::new()));
        assert_clean(&scene, query);
        let idle = ["Cook", "Ride", "Egg", "Hen"].map(|title| node(&scene, title).idle.unwrap());
        assert_eq!(idle, [Idle::NotNeeded, Idle::CannotRun, Idle::CannotRun, Idle::CannotRun]);
        assert_eq!(node(&scene, "Meals").kind, NodeKind::Parameter);
        assert!(
            scene.note.starts_with("Missing: Meal and hen. 3 services cannot run."),
            "{}",
            scene.note
        );
        assert!(scene.emphasis(&model, None).links.iter().all(|&tone| tone == Tone::Muted));
    }
}

#[test]
fn a_spare_service_leaves_the_answer_as_it_stands_out() {
    let model = model(&["A: q -> w junk", "Spare: q -> other"], "q -> w");
    let answer = answer(&model);
    let scene = draw(&model, &Request::for_answer(View::Dependency, &model, &answer));
    let tones = scene.nodes.iter().zip(scene.emphasis(&model, Some(&answer)).nodes);
    let muted: Vec<_> =
        tones.filter(|pair| pair.1 == Tone::Muted).map(|pair| &pair.0.title).collect();
    assert_eq!(muted, ["Spare", "other"]);
    assert!(scene.nodes.iter().all(|node| node.title != "junk") && !scene.partial);
}
