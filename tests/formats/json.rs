//! The model file.

use composure::{Minimise, to_json};

use crate::support::{assert_refused, load, text};

fn trip(from: &str, to: &str) -> String {
    let clean = text("samples/trip.json");
    assert!(clean.contains(from));
    clean.replacen(from, to, 1)
}

#[test]
fn defaults_apply_and_are_reported() {
    let loaded = load("m.json", r#"{"services": [{"name": "A", "outputs": ["x", "x"]}]}"#);
    let service = &loaded.model.services[0];
    assert_eq!((service.availability.get(), loaded.model.alpha.get()), (1.0, 0.7));
    assert_eq!((service.inputs.len(), service.outputs.len()), (0, 1));
    assert!(loaded.lacks_query && loaded.lacks_availabilities && loaded.lacks_output_probabilities);
}

#[test]
fn hand_typed_forms_mean_the_same() {
    let clean = text("samples/trip.json");
    let forms = [
        trip("0.95", "\"95 %\""),
        trip("\"availability\"", "\"Availability\""),
        trip("\"Carte\"]", "\" Carte\", /* a ] \" */ ]"),
        trip("{", "// from the lecture\n{"),
        format!("```json\n{clean}```\n"),
    ];
    for form in forms {
        assert_eq!(to_json(&load("pasted", form).model), clean);
    }
}

#[test]
fn a_spare_key_is_left_out_with_a_notice() {
    let loaded = load("m.json", trip("\"inputs\"", "\"price\": 3, \"inputs\""));
    assert_eq!(loaded.notices, ["m.json: keys left out: \"price\""]);
}

#[test]
fn faults_name_the_file_place_and_cause() {
    let faults = [
        ("availability", "availabilty", "line 4, column 30", "did you mean \"availability\"?"),
        ("availability", "uptime", "line 4", "unknown key \"uptime\""),
        ("alpha", "target", "line 9", "unknown key \"target\""),
        ("wanted", "wantd", "line 8", "did you mean \"wanted\"?"),
        ("0.95", "1.5", "line 4", "service \"Réserver vol\": \"availability\": 1.5 is not a"),
        ("0.95", "null", "line 4", "expected a probability, found null"),
        ("0.99", "-1", "line 4", "\"Billet\": -1 is not a probability"),
        ("\"Reçu\": 0.9", "\"Billet\": 0.9", "line 4", "\"Billet\" twice"),
        ("\"inputs\": []", "\"name\": \"B\"", "line 6", "\"name\" is given twice"),
        ("Café", "SearchFlight", "line 6", "two services are named \"SearchFlight\""),
        ("Café", " ", "line 6", "a name is empty"),
        ("\"version\": 1", "\"version\": 3, \"new\": 0", "line 2", "version 3 is newer"),
        ("0.875,", "0.875", "line 5", "not valid JSON"),
    ];
    for (from, to, place, cause) in faults {
        assert_refused("m.json", trip(from, to), &[&format!("m.json, {place}"), cause]);
    }
    assert_refused("m.json", "{}", &["m.json: this is not a model"]);
    assert_refused("m.json", "", &["m.json: the file is empty"]);
}

#[test]
fn the_frozen_version_1_file_still_reads() {
    let model = load("model.json", text("frozen/v1.json")).model;
    let [book, print] = &model.services[..] else { panic!("two services") };
    assert_eq!((&*model.title, &*model.notes, model.alpha.get()), ("Frozen ❄", "Two\nlines", 0.9));
    assert_eq!((&*book.name, book.availability.get()), ("予約", 0.95));
    assert_eq!(book.inputs, ["Flight", "Card"]);
    let outputs: Vec<_> = book.outputs.iter().map(|o| (&*o.name, o.probability.get())).collect();
    assert_eq!(outputs, [("ETicket", 0.9975), ("Receipt", 1.0 / 3.0)]);
    assert_eq!((print.availability.get(), print.outputs[0].probability.get()), (1.0, 1.0));
    assert_eq!(model.is_a["ETicket"], ["Ticket"]);
    assert_eq!(model.query.provided, ["Flight", "Card"]);
    assert_eq!(model.query.wanted, ["Pass"]);
    assert_eq!(load("model.csv", text("frozen/v1.csv")).model.services, model.services);
}

#[test]
fn the_frozen_version_2_file_is_still_read_and_written() {
    let model = load("model.json", text("frozen/v2.json")).model;
    assert_eq!((model.minimise, &*model.unit), (Minimise::Cost, "€ a month"));
    assert_eq!((&*model.causes[0].name, model.causes[0].availability.get()), ("Zone A", 0.9995));
    let costs: Vec<_> = model.services.iter().map(|service| service.cost.get()).collect();
    assert_eq!(costs, [0.0, 49.5001, 1.0]);
    assert_eq!(model.services[1].causes, ["Zone A", "Cable, east"]);
    assert_eq!((model.services[0].at_least, model.services[1].at_least), (None, Some(2)));
    assert_eq!(to_json(&model), text("frozen/v2.json"));
}

#[test]
fn bad_costs_causes_and_quorums_are_refused_by_name() {
    let faults = [
        ("49.5001", "-1", "line 12", "service \"Store\": \"cost\": -1 is not a cost"),
        ("49.5001", "0.00001", "line 12", "at most four decimals"),
        ("49.5001", "\"dear\"", "line 12", "\"dear\" is not a number"),
        (
            "[\"Zone A\"]",
            "[\"Zone B\"]",
            "line 11",
            "\"Disks\": there is no cause named \"Zone B\"",
        ),
        ("Cable, east", "Zone A", "line 6", "two causes are named \"Zone A\""),
        ("0.9995", "2", "line 7", "cause \"Zone A\": \"availability\": 2 is not"),
        ("least\": 2", "least\": 4", "line 12", "\"Store\" cannot run on at least 4"),
        ("least\": 2", "least\": 0", "line 12", "\"Store\" cannot run on at least 0"),
        ("least\": 2", "least\": 1.5", "line 12", "1.5 is not a count"),
        ("\"cost\",", "\"time\",", "line 5", "expected one of services, cost"),
        ("\"cost\": 0", "\"price\": 0", "line 11", "unknown key \"price\""),
    ];
    for (from, to, place, cause) in faults {
        let spoilt = text("frozen/v2.json").replacen(from, to, 1);
        assert_refused("m.json", spoilt, &[&format!("m.json, {place}"), cause]);
    }
}

#[test]
fn version_1_keeps_its_remarks_and_may_take_a_cost() {
    let remarks = load("m.json", trip("\"inputs\"", "\"cost\": \"low\", \"costs\": 3, \"inputs\""));
    assert_eq!(to_json(&remarks.model), text("samples/trip.json"));
    assert_eq!(remarks.notices, ["m.json: keys left out: \"cost\", \"costs\""]);
    let priced = load("m.json", trip("\"inputs\"", "\"cost\": 3, \"inputs\"")).model;
    assert!(to_json(&priced).contains("\"version\": 2"));
}

#[test]
fn the_list_of_services_may_be_spaced_or_wrong_in_any_way() {
    let spaced = "{\"services\"\n :\t[ {\"name\": \"A\", \"outputs\": {\"services\": 1}}\n,\n{\"name\": \"B\", \"outputs\": []} ] }";
    let services = load("m.json", spaced).model.services;
    assert_eq!((&*services[0].outputs[0].name, &*services[1].name), ("services", "B"));
    assert_eq!(load("m.json", r#"{"services": null}"#).model.services, []);
    assert_refused("m.json", r#"{"services": {}}"#, &["line 1", "expected a list"]);
    assert_refused("m.json", r#"{"services": [7]}"#, &["service 1", "expected an object"]);
    assert_refused("m.json", r#"{"services": [1e999]}"#, &["line 1", "out of range"]);
    let deep = format!(r#"{{"services": {}{}}}"#, "[".repeat(100_000), "]".repeat(100_000));
    assert_refused("m.json", deep, &["recursion limit"]);
}
