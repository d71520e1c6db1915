use super::*;
use crate::model::{Probability, Query, Service};
use crate::solve::paper;
use crate::task::finish;
use crate::testing::{model, random_model};

fn run(model: &Model, algorithm: Algorithm) -> Trace {
    let options = Options { algorithm, ..Options::default() };
    finish(async |pace| trace(model, &options, pace).await)
}

fn sentences(trace: &Trace, phase: Phase) -> Vec<&str> {
    let steps = trace.steps.iter().filter(|step| step.phase == phase);
    steps.map(|step| &*step.sentence).collect()
}

fn two_ways() -> Model {
    let services = [
        "L 0.9: q -> x",
        "A 0.8: x -> w@0.5",
        "B 0.7: x -> w",
        "Idle: q -> junk",
        "Stuck: no -> w",
    ];
    model(&services, "q -> w")
}

#[test]
fn the_networks_grow_and_never_shrink() {
    let model = crate::examples::find("paper").unwrap().model();
    let trace = finish(async |pace| trace(&model, &Options::default(), pace).await);
    let pictures = (0..trace.steps.len()).map(|place| trace.picture(place));
    let (mut built, mut grown) = (Vec::new(), Vec::new());
    for picture in pictures {
        built.extend(picture.built.map(|part| part.services.len()));
        grown.extend(picture.grown.map(|keys| keys.len()));
    }
    assert_eq!(built, [0, 3, 5, 9]);
    // The end, the wanted parameters, and the four AND hyper nodes of the paper's Example 2.
    grown.dedup();
    assert!(grown.is_sorted() && grown.starts_with(&[0, 2, 6, 7]));
}

#[test]
fn the_exhaustive_method_is_told_with_the_real_numbers() {
    let trace = run(&two_ways(), Algorithm::Exhaustive);
    let pruning = sentences(&trace, Phase::Pruning);
    assert!(
        pruning[0].ends_with("Stuck.")
            && pruning[1].ends_with("Idle.")
            && pruning[2].contains("3 of 5 services")
    );
    assert_eq!(
        sentences(&trace, Phase::Plans)[0],
        "Path 1 is a single plan (USDN) that runs L and A; by Lemma 2 its probability is 0.9 × 0.8 × 0.5 = 0.36."
    );
    let last = &trace.steps[trace.steps.len() - 2];
    assert_eq!(
        last.sentence,
        "With 3 services (L, A and B), plans 1 and 2 can run, and inclusion and exclusion over 3 terms gives 0.738, which meets the target 0.7."
    );
    let term =
        |row: &TermRow| (row.plans.clone(), (row.coefficient * row.probability * 1e3).round());
    let expected = [(vec![1], 360.0), (vec![2], 630.0), (vec![1, 2], -252.0)];
    assert_eq!(last.terms.iter().map(term).collect::<Vec<_>>(), expected);
    assert_eq!(last.lit.services, [0, 1, 2]);
}

#[test]
fn astar_shows_its_open_list_and_its_fallback() {
    let trace = run(&two_ways(), Algorithm::Astar);
    let step = trace.steps.iter().filter(|step| step.phase == Phase::Searching).nth(1).unwrap();
    assert_eq!(
        step.sentence,
        "A* takes the OR state {w}, with f = 0 + 0 = 0 and estimate 1; it makes all 3 neighbours, and sets aside 2 for falling short of 0.7."
    );
    assert_eq!(step.open, [OpenRow { state: "{B}".into(), g: 1, h: 4, f: 5, estimate: 0.7 }]);
    assert!(
        sentences(&trace, Phase::Searching)[4]
            .contains("falls back on the AND state {L}, whose estimate 0.63")
    );
    assert!(sentences(&trace, Phase::Result)[0].ends_with("falls short of the target 0.7."));
}

#[test]
fn a_model_beyond_the_papers_gets_one_sentence() {
    let mut model = two_ways();
    model.minimise = crate::model::Minimise::Cost;
    for algorithm in [Algorithm::Exhaustive, Algorithm::Astar] {
        let steps = run(&model, algorithm).steps;
        let sentences: Vec<_> = steps.iter().map(|step| &*step.sentence).collect();
        assert_eq!(sentences, ["There is no answer: the paper's methods do not cover costs."]);
    }
}

#[test]
fn a_trace_ends_in_the_answer_of_the_solver_that_it_watched() {
    for seed in 0..150 {
        let (model, options) = (random_model(seed, 7, true), Options::default());
        let network = Network::new(&model).unwrap();
        let exhaustive =
            finish(async |pace| paper::exhaustive(&model, &network, &options, pace).await);
        let astar = finish(async |pace| paper::astar(&model, &network, &options, pace).await);
        for (algorithm, answer) in [(Algorithm::Exhaustive, exhaustive), (Algorithm::Astar, astar)]
        {
            let trace = run(&model, algorithm);
            assert_eq!(trace.answer, answer);
            assert!(trace.steps.is_sorted_by_key(|step| step.phase));
            let bytes = postcard::to_allocvec(&trace).unwrap();
            assert_eq!(postcard::from_bytes::<Trace>(&bytes).unwrap(), trace);
        }
    }
}

#[test]
fn a_long_trace_is_capped_and_says_so() {
    let step = |n: u32| {
        let service = Service::new(format!("S{n}"), Probability::ONE).with_input(format!("p{n}"));
        service.with_output(format!("p{}", n + 1), Probability::ONE)
    };
    let model = Model::new((0..5_000).map(step).collect(), Query::new(["p0"], ["p5000"]));
    for algorithm in [Algorithm::Exhaustive, Algorithm::Astar] {
        let trace = run(&model, algorithm);
        assert!(trace.steps.len() < 250 && trace.left_out > 20_000 && trace.answer.meets_target());
        assert_eq!(
            sentences(&trace, Phase::Building)[60],
            "The trace leaves out 4,941 more steps of this kind here."
        );
    }
}

#[test]
fn a_probability_never_rounds_across_the_target_or_a_nine() {
    let model = two_ways();
    let texts =
        [0.123_456, 0.699_996, 0.999_89, 0.999_996, 1.0, 0.0].map(|p| Story::new(&model).chance(p));
    assert_eq!(texts, ["0.1235", "0.699996", "0.99989", "0.999996", "1", "0"]);
}
