//! The text notation.

use composure::internals::{parse_text, update_text};
use composure::{Cause, Cost, Minimise, Model, Probability, Query, Service, to_text};
use fastrand::Rng;

use crate::support::{assert_refused, awkward_system, awkward_text, load, text};

const DINNER: &str = "\
# Friday night
have: Order, Card
want: Dinner   # warm
target: 99.9%
minimise: cost
Route 66 Diner (95%, cost 12, on Old town): Order, Card -> Meal (0.99), Receipt
cause: Old town (0.995)

  Judge: 2 of Meal, Receipt, Card -> Dinner # strict
";

fn chance(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

fn model(text: &str) -> Model {
    let parsed = parse_text(text);
    assert_eq!(parsed.faults, [], "{text}");
    parsed.model
}

#[test]
fn a_file_is_told_by_its_content() {
    let diner = Service::new("Route 66 Diner", chance(0.95))
        .with_cost(Cost::clamped(12.0))
        .with_cause("Old town")
        .with_input("Order")
        .with_input("Card")
        .with_output("Meal", chance(0.99))
        .with_output("Receipt", Probability::ONE);
    let judge = Service::new("Judge", Probability::ONE).with_output("Dinner", Probability::ONE);
    let judge = judge.with_input("Meal").with_input("Receipt").with_input("Card").with_quorum(2);
    let mut expected = Model::new(vec![diner, judge], Query::new(["Order", "Card"], ["Dinner"]));
    (expected.alpha, expected.minimise) = (chance(0.999), Minimise::Cost);
    expected.causes.push(Cause::new("Old town", chance(0.995)));
    for name in ["dinner.txt", "dinner.csv", "pasted"] {
        assert_eq!(load(name, DINNER).model, expected);
    }
    let like_a_header = "have: Key, Name, Input, Output\nA: Name -> Page";
    assert_eq!(load("pasted", like_a_header).model.services.len(), 1);
    assert_refused("m.txt", "A (95): x -> y\n", &["m.txt, line 1, column 4", "needs its % sign"]);
}

#[test]
fn the_frozen_text_is_still_read_and_written() {
    let model = load("model.json", text("frozen/v2.json")).model;
    assert_eq!(load("model.txt", text("frozen/v2.txt")).model, model);
    assert_eq!(to_text(&model), text("frozen/v2.txt"));
}

#[test]
fn other_keyboards_and_habits_mean_the_same() {
    let expected = model("want: y\ncause: Z\ncause: W\nA (0.95, on Z, on W): x, w -> y (0.5)");
    for form in [
        "Want：y\ncause: Z, W\nA（95%，on Z，W）：x、w → y（0.5）",
        "WANT: y,\r\nA(0,95,on Z,on W):x;w=>y(0,5)#\r\ncauses: Z (1), W ()",
        "want: “y”\nwant: y\ncause: Z\ncause: W\n\"A\" (on \"Z\", on W, 95 %): x, w, x --> y (50%),",
    ] {
        assert_eq!(model(form), expected, "{form}");
    }
    assert_eq!(model("Target: Order -> Parcel").services[0].name, "Target");
    assert_eq!(model("title: Order -> Parcel").title, "Order -> Parcel");
}

#[test]
fn a_bad_line_is_marked_and_the_rest_is_read() {
    let good = "target: 0.9\ncause: Zone A (0.99)\nA: x -> y\n";
    let faults = [
        ("Café", "Café", "the colon is missing"),
        ("B (0.9", "9", "the bracket is not closed"),
        ("B: x, w", "B: x, w", "the arrow is missing"),
        ("B: x ->  # soon", ">", "the outputs are missing"),
        ("B: x -> y -> z", "-", "only one arrow"),
        ("B: x,, w -> y", ",", "a name is missing"),
        ("B: x (0.9) -> y", "(", "an input has no probability"),
        ("B: x -> é (1.5)", "1.5", "not a probability"),
        ("B: x -> y (0.5), y", "B: x -> y (0.5), y", "twice, with different probabilities"),
        ("B (EU): x -> y", "EU", "goes in quotes"),
        ("B (cost -1): x -> y", "cost -1", "-1 is not a cost"),
        ("B (0.9, 0.8): x -> y", "0.8", "the availability is given twice"),
        ("B (on Zone Á): x -> y", "Zone Á", "no cause named \"Zone Á\"; did you mean \"Zone A\"?"),
        ("B: 3 of x, w, x -> y", "B: 3 of x, w, x -> y", "at least 3 of its inputs"),
        ("\"B: x -> y", "\"B: x -> y", "the quote is not closed"),
        ("A: x -> z", "A", "two services are named \"A\""),
        ("cause: Zone A", "Zone A", "two causes are named"),
        ("target: 0.8", "target", "given twice"),
        ("wnat: y", "wnat", "did you mean want:?"),
        ("minimise: time", "time", "services or cost"),
        ("subtype: y", "y", "is a"),
    ];
    for (line, marked, cause) in faults {
        let parsed = parse_text(&format!("{good}{line}\n"));
        let [fault] = &parsed.faults[..] else { panic!("{line}: {:?}", parsed.faults) };
        assert_eq!((fault.line, &line[fault.span.clone()]), (4, marked), "{line}");
        assert!(fault.cause.contains(cause), "{line}: {}", fault.cause);
        assert_eq!(parsed.model, model(good));
    }
}

#[test]
fn whatever_is_typed_gives_a_mark_within_its_line() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let whole: Vec<char> = to_text(&awkward_system(seed)).chars().collect();
        let typed: String = whole[..rng.usize(..whole.len())].iter().collect();
        let typed = typed + &awkward_text(rng);
        for fault in parse_text(&typed).faults {
            let line = typed.split('\n').nth(fault.line - 1).unwrap();
            assert!(line.get(fault.span).is_some_and(|marked| !marked.is_empty()), "{line:?}");
        }
    }
}

#[test]
fn only_what_changed_is_rewritten() {
    let typed = format!("{DINNER}Half (0.\n");
    let after = |change: fn(&mut Model)| {
        let mut model = parse_text(&typed).model;
        change(&mut model);
        update_text(&typed, &model)
    };
    assert_eq!(after(|_| {}), typed);
    assert_eq!(after(|m| m.alpha = chance(0.9995)), typed.replace("99.9%", "99.95%"));
    assert_eq!(after(|m| m.services[0].availability = chance(0.5)), typed.replace("95%", "50%"));
    assert_eq!(after(|m| m.services[1].name = "Jury".into()), typed.replace("Judge", "Jury"));
    assert_eq!(after(|m| m.query.wanted.push("Tip".into())), typed.replace("r   #", "r, Tip   #"));
    assert_eq!(
        after(|m| drop(m.services.pop())),
        typed.replace("  Judge: 2 of Meal, Receipt, Card -> Dinner ", "")
    );
    assert_eq!(
        after(|m| m.services.insert(1, Service::new("Van", chance(0.8)))),
        typed.replace("Receipt\n", "Receipt\nVan (80%): -> nothing\n")
    );
    assert_eq!(after(|m| m.title = "Eat".into()), typed.replace("night\n", "night\ntitle: Eat\n"));
}

#[test]
fn a_bad_line_does_not_come_to_life() {
    assert_eq!(update_text("A: x -> y\nA: x -> z", &Model::default()), "# A: x -> z");
}

#[test]
fn any_text_follows_any_change_and_keeps_its_comments() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let written = to_text(&awkward_system(seed));
        let mut lines: Vec<_> = written.lines().chain(["Half (", "have: b, a"]).collect();
        lines.push(lines[rng.usize(..lines.len())]);
        rng.shuffle(&mut lines);
        let typed: String =
            (0..).zip(&lines).map(|(n, l)| [l, &*format!(" #{n}.\n")].concat()).collect();

        let mut model = if rng.bool() { awkward_system(!seed) } else { parse_text(&typed).model };
        rng.shuffle(&mut model.services);
        rng.shuffle(&mut model.causes);
        rng.shuffle(&mut model.query.provided);
        model.services.truncate(rng.usize(..8));
        let updated = update_text(&typed, &model);
        assert_eq!(parse_text(&updated).model, model, "seed {seed}");
        assert!(updated.contains("Half ( #"), "seed {seed}");
        for number in 0..lines.len() {
            assert_eq!(updated.matches(&format!("#{number}.\n")).count(), 1, "seed {seed}");
        }
    }
}
