use std::time::Duration;

use super::*;
use crate::examples;
use crate::model::{Options, Probability, Query, Service};
use crate::solve::{Answer, solve};
use crate::testing::{model, random_model};

const VIEWS: [View; 2] = [View::Dependency, View::Hyper];

fn answer(model: &Model) -> Answer {
    solve(model, &Options::default(), Duration::MAX)
}

fn draw(model: &Model, request: &Request) -> Scene {
    scene(model, &Network::new(model).unwrap(), request)
}

/// Left, top, right and bottom.
type Area = [f32; 4];

fn around(at: Point, [width, height]: [f32; 2]) -> Area {
    [at.x - width / 2.0, at.y - height / 2.0, at.x + width / 2.0, at.y + height / 2.0]
}

fn overlap(a: Area, b: Area) -> bool {
    a[0].max(b[0]) + 0.1 < a[2].min(b[2]) && a[1].max(b[1]) + 0.1 < a[3].min(b[3])
}

fn holds(outer: Area, inner: Area) -> bool {
    (0..2).all(|i| outer[i] <= inner[i] + 0.1 && inner[i + 2] <= outer[i + 2] + 0.1)
}

fn assert_apart(areas: &[Area], case: &str) {
    for (place, &area) in areas.iter().enumerate() {
        assert!(
            !areas[..place].iter().any(|&other| overlap(area, other)),
            "{case}: overlap at {area:?}"
        );
    }
}

fn points_on(link: &Link) -> impl Iterator<Item = Point> {
    link.curve.windows(4).step_by(3).flat_map(|piece| {
        (0..=24u8).map(|step| {
            let (t, u) = (f32::from(step) / 24.0, 1.0 - f32::from(step) / 24.0);
            let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
            let mix =
                |axis: fn(&Point) -> f32| piece.iter().zip(weights).map(|(p, w)| axis(p) * w).sum();
            Point { x: mix(|p| p.x), y: mix(|p| p.y) }
        })
    })
}

/// No overlapping nodes or texts, no link through a node, and nothing clipped.
fn assert_clean(scene: &Scene, case: &str) {
    let page = [0.0, 0.0, scene.width, scene.height];
    let mut solid = Vec::new();
    for node in scene.nodes.iter().filter(|node| node.kind != NodeKind::Stack) {
        let Frame { x, y, width, height, .. } = node.frame;
        let frame = [x, y, x + width, y + height];
        let mut texts: Vec<Area> = node.number.iter().map(|&at| around(at, NUMBER_ROOM)).collect();
        for label in &node.labels {
            assert!(text::width(&label.text) <= label.width + 0.1, "{case}");
            texts.push(around(label.at, [label.width, NAME_SIZE]));
        }
        assert!(texts.iter().all(|&text| holds(frame, text)), "{case}: text leaves {}", node.title);
        assert_apart(&texts, case);
        solid.push(frame);
    }
    for point in scene.links.iter().flat_map(points_on) {
        let dot = around(point, [0.4, 0.4]);
        let is_inside = |&[left, top, right, bottom]: &Area| {
            overlap([left + 0.5, top, right - 0.5, bottom], dot)
        };
        assert!(holds(page, dot), "{case}: a link is clipped at {point:?}");
        assert!(!solid.iter().any(is_inside), "{case}: a link runs through a node at {point:?}");
    }
    solid.extend(scene.links.iter().filter_map(|link| Some(around(link.number?, NUMBER_ROOM))));
    assert!(solid.iter().all(|&area| holds(page, area)), "{case}: clipped");
    assert_apart(&solid, case);
}

#[test]
fn every_example_is_clean_and_readable_in_its_pane() {
    for example in examples::ALL {
        let model = example.model();
        let answer = answer(&model);
        for view in VIEWS {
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
        let mut model = random_model(seed, 3 + seed as u32 % 30, true);
        model.alpha = Probability::clamped(model.alpha.get() * 0.7);
        for (service, ending) in model.services.iter_mut().zip(
            ["", "航空券を予約するサービス", "WithAVeryLongNameThatGoesOnAndOnAndOn"]
                .iter()
                .cycle(),
        ) {
            service.name += ending;
        }
        let answer = answer(&model);
        for view in VIEWS {
            let mut request = Request::for_answer(view, &model, &answer);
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
    for (model, views) in [(chain, &VIEWS[..]), (fan, &VIEWS[..]), (twins, &VIEWS[..1])] {
        for &view in views {
            let scene = draw(&model, &Request::new(view, all().collect()));
            assert!(scene.partial && scene.nodes.len() < 2_000 && scene.note.contains("50,000"));
        }
    }
}

#[test]
fn models_with_nothing_to_compose_still_draw() {
    for query in [" -> ", "q -> q", "q -> w"] {
        let model = model(&[], query);
        for view in VIEWS {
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
