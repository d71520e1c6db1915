//! What is written reads back unchanged.

use composure::{Loaded, Model, Probability, Query, Service, from_json, to_csv, to_json, to_text};

use crate::support::{awkward_system, load, text};

#[test]
fn json_holds_everything() {
    for seed in 0..2000 {
        let model = awkward_system(seed);
        let loaded = load("model.json", to_json(&model));
        assert_eq!((loaded.model, loaded.notices), (model, vec![]), "seed {seed}");
    }
}

#[test]
fn text_holds_everything() {
    for seed in 0..4000 {
        let model = awkward_system(seed);
        let loaded = load("model.txt", to_text(&model));
        assert_eq!((loaded.model, loaded.notices), (model, vec![]), "seed {seed}");
    }
}

#[test]
fn an_empty_model_saves_and_reopens() {
    let empty = Model::default();
    assert_eq!(from_json(&to_json(&empty)).unwrap(), empty);
    let loaded = load("empty.csv", to_csv(&empty).0);
    assert!(loaded.lacks_query && !loaded.lacks_availabilities);
    assert_eq!(loaded.model, empty);
}

#[test]
fn csv_holds_the_services_and_their_causes() {
    for seed in 0..4000 {
        let mut model = awkward_system(seed);
        let Loaded { model: mut read, notices, .. } = load("model.csv", to_csv(&model).0);
        model.causes.retain(|cause| model.services.iter().any(|s| s.causes.contains(&cause.name)));
        for causes in [&mut model.causes, &mut read.causes] {
            causes.sort_by(|a, b| a.name.cmp(&b.name));
        }
        assert_eq!(
            (read.services, read.causes, read.unit, notices),
            (model.services, model.causes, model.unit, vec![]),
            "seed {seed}"
        );
    }
}

#[test]
fn a_table_saved_in_version_1_keeps_names_that_now_have_a_meaning() {
    let rows = "Service,Inputs,Outputs,Output probabilities,Availability\r\n\
                Total,none,卡，价格,0.5,0.9\r\n\
                Want:,\"2 of A, **B**\",Ticket (0.99),1,1\r\n";
    let model = load("saved.csv", format!("\u{FEFF}{rows}")).model;
    let names = |s: &Service| (s.name.clone(), s.inputs.join("+"), s.outputs[0].name.clone());
    let expected = [("Total", "none", "卡，价格"), ("Want:", "2 of A+**B**", "Ticket (0.99)")];
    let expected = expected.map(|(a, b, c)| (a.to_owned(), b.to_owned(), c.to_owned()));
    assert_eq!(model.services.iter().map(names).collect::<Vec<_>>(), expected);
    assert_eq!(load("again.csv", to_csv(&model).0).model.services, model.services);
}

#[test]
fn the_frozen_tables_are_still_read_and_written() {
    for version in ["v1", "v2"] {
        let model = load("model.json", text(&format!("frozen/{version}.json"))).model;
        let table = text(&format!("frozen/{version}.csv"));
        assert_eq!(to_csv(&model).0.replace("\r\n", "\n"), table);
        let read = load("model.csv", table).model;
        assert_eq!(
            (read.services, read.causes, read.unit),
            (model.services, model.causes, model.unit)
        );
    }
}

#[test]
fn csv_guards_formulas_and_says_what_it_drops() {
    let service = Service::new("=1+1", Probability::ONE).with_input("@in").with_input("-x");
    let mut model = Model::new(vec![service], Query::default());
    let (text, lost) = to_csv(&model);
    assert_eq!(text.lines().nth(1), Some("'=1+1,\"'@in, '-x\",,,1"));
    assert!(lost.is_empty());

    model.query.wanted.push("y".into());
    model.title = "Sums".into();
    assert_eq!(to_csv(&model).1, ["the query", "the title"]);
}
