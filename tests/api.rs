//! The library's searches and links, as a program uses them.

use std::ops::ControlFlow;
use std::time::Duration;

use composure::{
    Example, LinkError, Minimise, Model, Options, Probability, Query, Service, Status,
};

/// A random set cover: a set is found at once, and proving one takes far longer than any test.
fn hard_model() -> Model {
    let mut rng = fastrand::Rng::with_seed(7);
    let wanted: Vec<String> = (0..300).map(|index| format!("p{index}")).collect();
    let service = |index: usize| {
        let covered = wanted.iter().enumerate();
        let covered = covered.filter(|&(place, _)| place == index % 300 || rng.u8(..40) == 0);
        let service = Service::new(format!("S{index}"), Probability::clamped(0.999));
        covered.fold(service, |service, (_, name)| service.with_output(name, Probability::ONE))
    };
    let mut model = Model::new((0..600).map(service).collect(), Query::new(["q"], &wanted));
    model.alpha = Probability::ZERO;
    model
}

fn shop() -> Model {
    let mut model = Example::find("shop").unwrap().model();
    model.minimise = Minimise::Cost;
    model
}

#[test]
fn a_search_tells_its_progress_and_can_be_cancelled() {
    let mut last = None;
    let answer = composure::solve_with(&hard_model(), &Options::default(), Duration::MAX, |best| {
        last = Some(best.clone());
        if best.meets_target() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let answer = answer.unwrap();
    assert_eq!((answer.status, &answer.services), (Status::Feasible, &last.unwrap().services));
    assert_eq!(answer.limit.unwrap(), "the request to stop came before the proof");
}

#[test]
fn a_curve_that_is_cut_short_says_so() {
    let (model, options) = (hard_model(), Options::default());
    let late = composure::trade_off(&model, &options, Duration::ZERO).unwrap();
    assert!(late.limit.unwrap().starts_with("the time limit"));
    let cancelled =
        composure::trade_off_with(&model, &options, Duration::MAX, |_| ControlFlow::Break(()));
    assert!(cancelled.unwrap().limit.unwrap().starts_with("the request to stop"));
}

#[test]
fn the_curve_holds_the_answer() {
    let (model, options) = (shop(), Options::default());
    let curve = composure::trade_off(&model, &options, Duration::MAX).unwrap();
    let enough = curve.points.iter().find(|p| model.alpha.is_met_by(p.estimate.probability));
    assert_eq!(
        enough.unwrap().services,
        composure::solve(&model, &options, Duration::MAX).services
    );
    assert_eq!((curve.to_csv(&model).lines().count(), curve.limit), (1 + curve.points.len(), None));
}

#[test]
fn a_link_holds_the_model_and_the_options() {
    let mut options = Options::default();
    options.forbidden.insert("Server C".to_owned());
    let link = composure::to_link(&shop(), &options, "https://example.org/a/#old").unwrap();
    assert!(link.starts_with("https://example.org/a/#v2."));
    assert_eq!(composure::from_link(&link), Ok((shop(), options)));
    assert_eq!(composure::from_link(&link[..link.len() - 1]), Err(LinkError::Damaged));
}

#[test]
fn the_relevant_part_has_the_same_answer() {
    let mut model = shop();
    model.services.extend(["Idle", "Kept"].map(|name| Service::new(name, Probability::ONE)));
    let mut options = Options::default();
    options.required.insert("Kept".to_owned());
    let part = composure::relevant_part(&model, &options);
    assert_eq!(part.services.len(), model.services.len() - 1);
    let [whole, part] =
        [model, part].map(|model| composure::solve(&model, &options, Duration::MAX));
    assert_eq!((whole.services, whole.probability), (part.services, part.probability));
}
