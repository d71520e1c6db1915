//! The `composure` command, run as users run it.
#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Map, Value, json};

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}

fn run_with_input(arguments: &str, input: &str) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_composure"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples"))
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &str) -> Run {
    run_with_input(arguments, "")
}

#[test]
fn solve_prints_the_documented_json() {
    let run = run("solve challenge --json");
    let answer = run.json();
    assert_eq!((run.code, &*run.err), (0, ""));
    assert_eq!(answer["status"], "optimal");
    assert_eq!(answer["services"], json!(["Réserver", "Print"]));
    assert_eq!(answer["stages"], json!([["Réserver"], ["Print"]]));
    assert!((answer["probability"].as_f64().unwrap() - 0.72).abs() < 1e-12);
    assert_eq!(answer["interval"], json!([answer["probability"], answer["probability"]]));
    assert_eq!((&answer["exact"], &answer["lower_bound"]), (&json!(true), &json!(2)));
    assert!(answer["elapsed_ms"].is_number());
}

#[test]
fn solve_speaks_to_people() {
    assert_eq!(
        run("solve --example shared").out,
        "Use 3 of 6 services to succeed 89.7% of the time.\n\
         No smaller set meets the target 0.89.\n\n  \
         1. Login\n  2. Mail A, Mail B (backup)\n"
    );
}

#[test]
fn the_cheapest_design_is_told_with_its_price_and_its_downtime() {
    let lines = |flags| run(&format!("solve --example shop {flags}")).out;
    assert!(lines("").starts_with("Use 5 of 10 services, at 335 € a month, to "));
    assert_eq!(
        lines("--minimise cost").lines().take(3).collect::<Vec<_>>(),
        [
            "Use 6 of 10 services, at 170 € a month, to succeed 99.9944% of the time.",
            "No cheaper set meets the target 0.9999.",
            "The chance of failure is 5.63e-5, or 30 minutes a year.",
        ]
    );
    let answer = run("solve --example shop --minimise cost --json").json();
    assert_eq!((&answer["cost"], &answer["cost_bound"]), (&json!(170.0), &json!(170.0)));
    assert!((answer["failure"].as_f64().unwrap() - 5.634_286_076_74e-5).abs() < 1e-14);
}

#[test]
fn tradeoff_prints_the_curve_as_csv_or_json() {
    let curve = run("tradeoff --example shared --forbid Directory --json").json();
    let points = curve["points"].as_array().unwrap();
    let sizes = points.iter().map(|point| point["services"].as_array().unwrap().len());
    assert_eq!(sizes.collect::<Vec<_>>(), [2, 3, 4]);
    assert!(points.iter().all(|point| point["proved"] == true) && curve["limit"].is_null());

    let table = run("tradeoff --example shop --minimise cost");
    assert_eq!((table.code, &*table.err), (0, ""));
    assert!(
        table.out.starts_with("services,cost,probability,")
            && table.out.contains("\n6,170,0.99994")
    );
    assert!(run("tradeoff challenge --wanted Moon").err.contains("no set of services can succeed"));
}

#[test]
fn the_papers_methods_say_what_they_do_not_cover() {
    let run = run("solve --example quorum --algorithm exhaustive");
    let sentence = "No answer for the target 0.95: the paper's methods do not cover quorums.\n";
    assert_eq!((run.code, &*run.out), (1, sentence));
}

#[test]
fn convert_goes_to_text_and_back() {
    for example in ["dinner", "shop", "quorum"] {
        let text = run(&format!("convert --example {example} --to text")).out;
        assert!(text.contains("want: "), "{text}");
        assert_eq!(
            run_with_input("convert -", &text).out,
            run(&format!("convert --example {example}")).out
        );
    }
}

#[test]
fn draw_takes_a_width_and_a_direction_and_warns_of_small_type() {
    let plan = |flags| run(&format!("draw --example shop --view plan {flags}"));
    let [right, down] =
        ["--width 180mm --direction right", "--width 180mm --direction down"].map(plan);
    assert!(
        right.out.contains(r#"width="180mm""#) && right.err.is_empty() && right.out != down.out
    );
    assert!(run("draw --example travel --width 60mm").err.contains("smallest type"));
}

#[test]
fn a_model_past_the_supertype_limit_is_bad_input() {
    let types: Vec<String> = (0..3_000).map(|n| format!("t{n}")).collect();
    let is_a: Map<_, _> =
        types.windows(2).map(|pair| (pair[0].clone(), json!([pair[1]]))).collect();
    let services: Vec<_> =
        types.iter().map(|name| json!({"name": name, "outputs": ["t0"]})).collect();
    let model = json!({"services": services, "is_a": is_a, "query": {"wanted": types}}).to_string();
    for command in
        ["solve", "solve --json", "solve --algorithm astar", "tradeoff", "probability", "draw"]
    {
        let run = run_with_input(&format!("{command} -"), &model);
        assert_eq!((run.code, &*run.out), (2, ""), "{command}");
        assert!(run.err.contains("subtypes add more than"), "{command}: {}", run.err);
    }
}

#[test]
fn a_target_out_of_reach_exits_with_1() {
    let short = run("solve challenge --alpha 95%");
    assert_eq!(short.code, 1);
    assert!(short.out.contains("out of reach") && short.out.contains("72.0%"));
    let impossible = run("solve challenge --wanted Moon");
    assert_eq!(impossible.code, 1);
    assert!(impossible.out.contains("Nothing can produce Moon."));
}

#[test]
fn services_can_be_required_and_forbidden() {
    let answer = run("solve --example paper --alpha 0 --require S2 --forbid S4,S6 --json").json();
    assert_eq!(answer["services"], json!(["S2", "S3", "S5", "S8", "S9"]));
}

#[test]
fn the_papers_methods_can_be_chosen() {
    let solve = |flags| run(&format!("solve --example paper --json {flags}")).json();
    assert_eq!(solve("--algorithm exhaustive")["services"], solve("")["services"]);
    assert!(solve("--algorithm astar --neighbours 9")["estimate"].is_number());
}

#[test]
fn probability_takes_all_services_or_some() {
    let all = run("probability trip.csv --wanted Vol --provided From,To --json");
    assert_eq!(
        all.json(),
        json!({"probability": 0.875, "failure": 0.125, "exact": true, "interval": [0.875, 0.875]})
    );
    let some = run("probability trip.json --services SearchFlight");
    assert_eq!((some.code, &*some.out), (0, "The set succeeds 0% of the time (computed: 0).\n"));
}

#[test]
fn convert_goes_to_csv_and_back_through_a_pipe() {
    let table = run("convert trip.json --to csv");
    assert_eq!(table.err, "note: CSV cannot hold the query\n");
    let back = run_with_input(
        "convert - --provided From,To --provided Carte --wanted Billet,Reçu",
        &table.out,
    );
    assert_eq!(back.out, run("convert trip.json").out);
}

#[test]
fn a_query_is_chosen_by_name_or_number() {
    assert!(run("convert icebe").err.contains("the first of 2 queries"));
    for choice in ["far", "2"] {
        let model = run(&format!("convert icebe --query {choice}")).json();
        assert_eq!(model["query"]["wanted"], json!(["d", "e"]));
    }
}

#[test]
fn probabilities_are_filled_in_only_on_request() {
    assert!(run("solve challenge-wsdl").err.contains("no probabilities"));
    let filled =
        run("probability challenge-wsdl --fill-availability 50% --fill-outputs 0.5 --json");
    assert_eq!((&filled.json()["probability"], &*filled.err), (&json!(0.0625), ""));
    let drawn = |seed| run(&format!("convert icebe --fill-availability 0.5..1 --seed {seed}")).out;
    assert_ne!(drawn(1), drawn(2));
}

#[test]
fn draw_writes_either_network() {
    let [dependency, hyper] =
        ["dependency", "hyper"].map(|view| run(&format!("draw trip.json --view {view}")).out);
    assert!(dependency.contains("<svg") && hyper.contains("<svg") && dependency != hyper);
    assert!(run("draw trip.json --to dot").out.starts_with("digraph"));
}

#[test]
fn a_link_opens_the_same_model() {
    let link = run("link trip.json --base https://example.org/a/#old").out;
    assert!(link.starts_with("https://example.org/a/#v1."));
    assert_eq!(run(&format!("convert {link}")).out, run("convert trip.json").out);
    let shorter = run("link trip.json --relevant").out;
    assert_eq!(run(&format!("convert {shorter}")).json()["services"].as_array().unwrap().len(), 2);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let model =
        r#"{"services": [{"name": "\u001b[2JA", "outputs": ["y"]}], "query": {"wanted": ["y"]}}"#;
    let out = run_with_input("solve -", model).out;
    assert!(out.contains("[2JA") && !out.contains('\u{1b}'));
}

#[test]
fn bad_input_exits_with_2_and_is_named() {
    let faults = [
        ("solve absent.json", "absent.json"),
        ("solve trip.csv", "trip.csv: the query wants nothing"),
        ("solve trip.json --alpha 1.5", "not a probability"),
        ("solve trip.json --time-limit -1", "number of seconds"),
        ("solve trip.json --time-limit NaN", "number of seconds"),
        ("solve trip.json --neighbours 0", "--neighbours"),
        ("solve trip.json --require SerchFlight", "did you mean \"SearchFlight\"?"),
        ("solve trip.json --require Café --forbid Café", "both required and forbidden"),
        ("probability trip.json --services Nobody", "no service named \"Nobody\""),
        ("convert icebe --query 3", "the files hold near, far"),
        ("convert https://example.org/#v1.AAAA", "cut short or damaged"),
        ("solve trip.json --minimise time", "--minimise"),
        ("draw trip.json --width wide", "--width"),
        ("convert", "FILE"),
    ];
    for (arguments, cause) in faults {
        let run = run(arguments);
        assert_eq!((run.code, &*run.out), (2, ""), "{arguments}");
        assert!(run.err.contains(cause), "{arguments}: {}", run.err);
    }
}
