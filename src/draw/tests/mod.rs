mod clean;
mod figures;
mod large;
mod systems;

use std::time::Duration;

use super::*;
use crate::examples;
use crate::model::{Options, Probability};
use crate::solve::{Answer, solve};
use crate::testing::{model, random_model, random_system};
use clean::assert_clean;

const VIEWS: [View; 2] = [View::Dependency, View::Hyper];

fn answer(model: &Model) -> Answer {
    solve(model, &Options::default(), Duration::MAX)
}

fn draw(model: &Model, request: &Request) -> Scene {
    scene(model, &Network::new(model).unwrap(), request)
}

#[test]
fn every_example_is_clean_and_readable_in_its_pane() {
    for example in examples::ALL {
        let model = example.model();
        let answer = answer(&model);
        for view in View::ALL {
            let request = Request::for_answer(view, &model, &answer);
            let (scene, case) = (draw(&model, &request), format!("{} {view:?}", example.id));
            assert_clean(&scene, &case);
            let scale = (request.pane[0] / scene.width).min(request.pane[1] / scene.height);
            assert!(scale * NAME_SIZE >= 9.5, "{case} shrinks to {scale}");
            assert!(scene.suits(&model, &answer), "{case}");
            let tones = scene.emphasis(&model, Some(&answer));
            assert!(
                tones.links.contains(&Tone::Chosen) || scene.note.contains("feedback"),
                "{case} lacks the likeliest plan"
            );
        }
    }
}

#[test]
fn random_cyclic_models_are_clean_and_show_their_answers() {
    for seed in 0..240 {
        let random = if seed % 2 == 0 { random_model } else { random_system };
        let mut model = random(seed, 3 + seed as u32 / 2 % 24, true);
        model.alpha = Probability::clamped(model.alpha.get() * 0.7);
        for (service, ending) in model.services.iter_mut().zip(
            ["", "航空券を予約するサービス", "WithAVeryLongNameThatGoesOnAndOnAndOn"]
                .iter()
                .cycle(),
        ) {
            service.name += ending;
        }
        let answer = answer(&model);
        for view in View::ALL {
            let mut request = Request::for_answer(view, &model, &answer);
            request.direction = [None, Some(Direction::Down)][usize::from(seed % 5 < 2)];
            request.pane = [[1080.0, 340.0], [390.0, 500.0], [0.0, f32::NAN]][seed as usize % 3];
            let (scene, case) = (draw(&model, &request), format!("seed {seed} {view:?}"));
            assert_clean(&scene, &case);
            assert!(scene.suits(&model, &answer), "{case}");
            let tones = scene.emphasis(&model, Some(&answer));
            let is_chosen = |&(node, &tone): &(&Node, &Tone)| {
                node.kind == NodeKind::Service && tone >= Tone::Backup
            };
            let chosen = scene.nodes.iter().zip(&tones.nodes).filter(is_chosen).count();
            match view {
                View::Dependency => assert_eq!(chosen, answer.services.len(), "{case}"),
                _ => assert_eq!(chosen == 0, answer.services.is_empty(), "{case}"),
            }
            if view == View::Hyper && scene.partial && chosen > 0 {
                assert!(tones.links.contains(&Tone::Chosen), "{case} lacks the likeliest plan");
            }
            request
                .expanded
                .extend(scene.nodes.iter().filter(|n| n.expand.is_some()).filter_map(|n| n.key));
            assert_clean(&draw(&model, &request), &case);
        }
    }
}

#[test]
fn nothing_moves_when_numbers_or_the_answer_change() {
    let mut model = examples::find("paper").unwrap().model();
    let first = answer(&model);
    let before = VIEWS.map(|view| draw(&model, &Request::for_answer(view, &model, &first)));
    model.services[5].availability = Probability::clamped(0.1);
    let second = answer(&model);
    assert_ne!(first.services, second.services);
    assert_eq!(before, VIEWS.map(|view| draw(&model, &Request::for_answer(view, &model, &second))));
    for scene in before {
        assert_ne!(scene.emphasis(&model, Some(&first)), scene.emphasis(&model, Some(&second)));
    }
}

#[test]
fn a_plan_has_its_lemma_2_probability_and_shows_in_both_drawings() {
    let mut model = model(&["A 0.9: q -> ab@0.8", "B 0.5: a -> w@0.5", "C: q -> w"], "q -> w b");
    model.is_a.insert("ab".into(), vec!["a".into(), "b".into()]);
    let [dependency, hyper] = VIEWS.map(|view| draw(&model, &Request::new(view, Vec::new())));
    let plan = hyper.plans.iter().find(|plan| plan.subnetwork.services == [0, 1]).unwrap();
    assert_eq!(hyper.plans.len(), 2);
    assert!((plan.probability(&model) - 0.9 * 0.8 * 0.5 * 0.5).abs() < 1e-15);
    let step = |&link: &usize| {
        hyper.links[link].value(&model) * hyper.nodes[hyper.links[link].to].value(&model)
    };
    assert!(
        (plan.links.iter().map(step).product::<f64>() - plan.probability(&model)).abs() < 1e-15
    );

    let marks = dependency.on_plan(plan);
    for (link, marked) in dependency.links.iter().zip(marks.links) {
        let touches_c =
            [link.from, link.to].iter().any(|&node| dependency.nodes[node].title == "C");
        assert_eq!(marked, !touches_c);
    }
}

#[test]
fn a_large_network_says_what_is_hidden_and_opens_further_on_request() {
    let model = examples::find("travel").unwrap().model();
    let answer = answer(&model);
    let mut wish = Request::for_answer(View::Dependency, &model, &answer);
    let opening = draw(&model, &wish);
    assert!(opening.services.len() > answer.services.len());
    assert!(opening.note.contains(&format!("{} hidden", 73 - opening.services.len())));
    wish.shown.clone_from(&opening.services);
    assert_eq!(draw(&model, &wish), opening);
    let sought = (0..73).find(|service| !opening.services.contains(service)).unwrap();
    wish.shown.push(sought);
    assert!(draw(&model, &wish).services.contains(&sought));

    let mut wish = Request::for_answer(View::Hyper, &model, &answer);
    let opening = draw(&model, &wish);
    assert!(opening.partial && opening.note.starts_with("Partial"));
    wish.expanded.extend(opening.nodes.iter().rfind(|node| node.expand.is_some()).unwrap().key);
    let expanded = draw(&model, &wish);
    assert!(opening.nodes.iter().all(|old| expanded.nodes.iter().any(|new| new.key == old.key)));
    assert!(expanded.links.len() > opening.links.len());
}

#[test]
fn an_answer_that_needs_a_feedback_link_is_drawn_with_it() {
    let model = model(&["A 0.1: q -> x", "B: q -> y", "XY: x -> y", "YX: y -> x"], "q -> x y");
    let answer = answer(&model);
    assert_eq!(answer.services, ["B", "YX"]);
    let [dependency, hyper] =
        VIEWS.map(|view| draw(&model, &Request::for_answer(view, &model, &answer)));
    let tones = dependency.emphasis(&model, Some(&answer)).links;
    let feedback =
        dependency.links.iter().zip(tones).filter(|(link, _)| link.kind == LinkKind::Feedback);
    assert_eq!(feedback.map(|(_, tone)| tone).collect::<Vec<_>>(), [Tone::Receded, Tone::Chosen]);
    assert!(hyper.plans.iter().any(|plan| plan.subnetwork.services == [1, 3]));
    assert!(hyper.note.contains("closes a cycle"));
    assert!(!draw(&model, &Request::new(View::Hyper, Vec::new())).suits(&model, &answer));
}

#[test]
fn models_with_nothing_to_compose_still_draw() {
    for query in [" -> ", "q -> q", "q -> w"] {
        let model = model(&[], query);
        for view in View::ALL {
            assert_clean(&draw(&model, &Request::new(view, vec![7])), query);
            assert!(Figure::new(view).draw(&model, None).unwrap().content.ends_with("</svg>\n"));
        }
    }
    let model = model(&[], "q -> w");
    let scene = draw(&model, &Request::new(View::Dependency, Vec::new()));
    assert!(scene.describe(&model, None).contains(&"Nothing can produce w.".into()));
}

#[test]
fn names_stay_text_in_every_export() {
    let mut model = model(&["A 0.9: q -> w@0.5"], "q -> w");
    model.services[0].name = "<b>\"&amp;\\N\u{1}".into();
    let svg = export(&model, None, NetworkView::Dependency, Format::Svg).unwrap();
    assert!(svg.contains("<title>&lt;b&gt;&quot;&amp;amp;\\N\u{fffd}</title>"));
    assert!(!svg.contains("<b>") && !svg.contains('\u{1}'));
    let dot = export(&model, None, NetworkView::Dependency, Format::Dot).unwrap();
    assert!(dot.contains(r#"label="<b>\"&amp;amp;\\N \n0.90""#));
}

#[test]
fn the_text_form_tells_each_service_and_its_role() {
    let mut model = model(&["A 0.9: q r -> w@0.5", "B 0.2: q r -> w", "C 0.1: q -> w"], "q r -> w");
    model.alpha = Probability::clamped(0.55);
    let answer = answer(&model);
    let scene = draw(&model, &Request::for_answer(View::Dependency, &model, &answer));
    let expected = [
        "The dependency network leads from q and r through 3 services to w.",
        "A, chosen, in layer 2 with availability 0.90, needs q and r, and produces w (probability 0.50).",
        "B, chosen as a backup, in layer 2 with availability 0.20, needs q and r, and produces w (probability 1).",
        "C, not chosen, in layer 2 with availability 0.10, needs q, and produces w (probability 1).",
    ];
    assert_eq!(scene.describe(&model, Some(&answer)), expected);
}

#[test]
fn the_text_form_of_a_block_diagram_tells_each_step() {
    let model = examples::find("dinner").unwrap().model();
    let scene = draw(&model, &Request::new(View::Plan, vec![0, 1, 3, 4, 5, 7]));
    let expected = [
        "Step 1 needs Maps.",
        "Step 2 needs one of Bank and Wallet.",
        "Step 3 needs either (Pizzeria and Bike) or Food app.",
    ];
    assert_eq!(scene.describe(&model, None)[2..], expected);
}
