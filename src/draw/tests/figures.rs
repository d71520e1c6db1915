//! The size of type on paper, a projector and a phone, and what Graphviz accepts.

use super::large::long_answer;
use super::*;

#[test]
fn a_long_answer_fits_a_page_with_no_type_under_6_pt() {
    let (model, answer) = long_answer(42);
    for direction in [None, Some(Direction::Right), Some(Direction::Down)] {
        let figure = Figure { width: "180mm".parse().ok(), direction, ..Figure::new(View::Plan) };
        let rendering = figure.draw(&model, Some(&answer)).unwrap();
        let ([width, height], points) = (rendering.size_mm, rendering.smallest_type_pt);
        assert!((width - 180.0).abs() < 0.01 && height <= 250.0, "{direction:?}: {height} mm");
        assert!(points >= 6.0 && rendering.warning().is_none(), "{direction:?}: {points} pt");
    }
}

#[test]
fn a_longer_answer_grows_taller_in_either_direction() {
    let (model, answer) = long_answer(120);
    for direction in [Some(Direction::Right), Some(Direction::Down)] {
        let figure = Figure { width: "120mm".parse().ok(), direction, ..Figure::new(View::Plan) };
        let rendering = figure.draw(&model, Some(&answer)).unwrap();
        assert!(rendering.size_mm[1] > 250.0 && rendering.warning().is_none(), "{direction:?}");
    }
}

#[test]
fn a_figure_whose_type_is_too_small_says_so() {
    let (model, answer) = long_answer(42);
    let figure = Figure {
        width: "85mm".parse().ok(),
        direction: Some(Direction::Right),
        ..Figure::new(View::Dependency)
    };
    assert!(figure.draw(&model, Some(&answer)).unwrap().warning().unwrap().contains(" pt."));
}

#[test]
fn a_tall_pane_runs_down_and_a_phone_keeps_names_at_full_size() {
    let model = examples::find("dinner").unwrap().model();
    let answer = answer(&model);
    let in_pane =
        |view, pane| draw(&model, &Request { pane, ..Request::for_answer(view, &model, &answer) });
    for view in VIEWS {
        assert_eq!(in_pane(view, [700.0, 1000.0]).direction, Direction::Down);
        assert_eq!(in_pane(view, [1000.0, 700.0]).direction, Direction::Right);
    }
    for phone in [[390.0, 338.0], [356.0, 320.0]] {
        let scene = in_pane(View::Dependency, phone);
        assert_clean(&scene, "phone");
        assert!(scene.scale_in(phone) >= 1.0, "{} × {}", scene.width, scene.height);
    }
}

#[test]
fn no_string_in_a_dot_file_is_too_long_for_graphviz() {
    let mut model = model(&["A 0.9: q -> w"], "q -> w");
    model.title = "&".repeat(20_000);
    model.services[0].name = "😀".repeat(20_000);
    let answer = answer(&model);
    for view in View::ALL {
        let figure = Figure { format: Format::Dot, ..Figure::new(view) };
        let dot = figure.draw(&model, Some(&answer)).unwrap().content;
        assert!(dot.contains('😀') && dot.split('"').all(|string| string.len() < 16_384));
    }
}

#[test]
fn a_right_to_left_name_takes_its_own_direction() {
    let model = model(&["שרת(1): q -> w"], "q -> w");
    let svg = export(&model, None, NetworkView::Dependency, Format::Svg).unwrap();
    assert_eq!(
        svg.matches(r#"direction="rtl">שרת(1)<"#).count(),
        svg.matches("direction=").count()
    );
    assert!(svg.contains("direction="));
}
