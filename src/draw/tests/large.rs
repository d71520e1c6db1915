//! Drawings that do not fit their panes.

use super::clean::assert_posts_apart;
use super::*;
use crate::model::{Query, Service};

#[test]
fn huge_networks_are_cut_short_and_say_so() {
    let service = |n: usize, input: usize, output: usize| {
        let service =
            Service::new(format!("S{n}"), Probability::ONE).with_input(format!("p{input}"));
        service.with_output(format!("p{output}"), Probability::ONE)
    };
    let all = || 0..50_000;
    let chain =
        Model::new(all().map(|n| service(n, n, n + 1)).collect(), Query::new(["p0"], ["p50000"]));
    let wanted = all().map(|n| format!("p{}", n + 1));
    let fan = Model::new(all().map(|n| service(n, 0, n + 1)).collect(), Query::new(["p0"], wanted));
    let twins = Model::new(all().map(|n| service(n, 0, 1)).collect(), Query::new(["p0"], ["p1"]));
    for (model, views) in [(chain, &View::ALL[..]), (fan, &View::ALL[..]), (twins, &VIEWS[..1])] {
        for &view in views {
            let scene = draw(&model, &Request::new(view, all().collect()));
            assert!(scene.partial && scene.nodes.len() < 2_000 && scene.note.contains("50,000"));
        }
    }
}

/// `steps` in series, each with three interchangeable services, and an answer that holds them all.
pub fn long_answer(steps: usize) -> (Model, Answer) {
    let service = |n: usize| {
        Service::new(format!("serv{}", 1_000_003 * (n + 1_000)), Probability::clamped(0.85))
            .with_input(format!("p{}", n / 3))
            .with_output(format!("p{}", n / 3 + 1), Probability::ONE)
    };
    let mut model = Model::new(
        (0..3 * steps).map(service).collect(),
        Query::new(["p0"], [format!("p{steps}")]),
    );
    model.alpha = Probability::ZERO;
    let required = model.services.iter().map(|service| service.name.clone()).collect();
    let answer = solve(&model, &Options { required, ..Options::default() }, Duration::MAX);
    assert_eq!(answer.services.len(), 3 * steps);
    (model, answer)
}

#[test]
fn a_long_answer_is_folded_to_the_width_of_any_pane() {
    let (model, answer) = long_answer(40);
    for pane in [[1080.0, 700.0], [390.0, 340.0], [700.0, 900.0]] {
        let request = Request { pane, ..Request::for_answer(View::Plan, &model, &answer) };
        let scene = draw(&model, &request);
        assert_clean(&scene, "folded");
        assert_eq!(scene.nodes.iter().filter(|node| node.members == 3).count(), 40);
        assert_eq!(scene.direction, Direction::Right);
        assert!(pane[0] / scene.width * NAME_SIZE >= 9.5, "{pane:?}");
        assert!(pane[0] < 1000.0 || scene.scale_in(pane) >= 0.9);
    }
}

#[test]
fn thousands_of_interchangeable_services_are_one_box() {
    let twin =
        |n| Service::new(format!("S{n}"), Probability::ONE).with_output("y", Probability::ONE);
    let model = Model::new((0..20_000).map(twin).collect(), Query::new(["q"], ["y"]));
    let scene = draw(&model, &Request::new(View::Plan, (0..4_603).collect()));
    let names: Vec<_> = scene.nodes.iter().filter_map(Node::short_name).collect();
    assert_eq!(names, ["S0", "+4,602 more"]);
}

#[test]
fn from_afar_the_chosen_services_are_named_first() {
    let model = examples::find("travel").unwrap().model();
    let answer = answer(&model);
    let mut request = Request::for_answer(View::Dependency, &model, &answer);
    request.shown = (0..model.services.len()).collect();
    let scene = draw(&model, &request);
    let tones = scene.emphasis(&model, Some(&answer)).nodes;
    let only_chosen =
        tones.iter().map(|&tone| if tone == Tone::Chosen { tone } else { Tone::Muted });
    let alone = scene.signposts(&only_chosen.collect::<Vec<_>>(), 0.3);
    let posts = scene.signposts(&tones, 0.3);
    assert!(alone.len() > 3 && posts.starts_with(&alone) && posts.len() > alone.len());
    assert!(posts.iter().all(|post| post.type_size * 0.3 > 10.9));
    assert_posts_apart(posts.iter().map(|post| post.frame), "travel");
}

#[test]
fn a_focus_keeps_what_leads_to_a_node_and_from_it() {
    let model = examples::find("dinner").unwrap().model();
    let scene = draw(&model, &Request::new(View::Dependency, Vec::new()));
    let marks = scene.lineage(|node| node.title == "Pizzeria");
    let kept =
        scene.nodes.iter().zip(marks.nodes).filter(|(node, is_in)| *is_in && node.members == 0);
    let titles: Vec<&str> = kept.map(|(node, _)| node.title.as_str()).collect();
    assert_eq!(titles, ["Start", "Order", "Pizzeria", "Meal", "Bike", "Taxi", "Dinner", "End"]);
}
