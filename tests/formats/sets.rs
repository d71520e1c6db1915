//! The XML formats, and sets of files.

use composure::{Model, Query, Source, read};

use crate::support::{assert_refused, assert_set_refused, load, sample, statements, zip};

/// Each service as `name: inputs > outputs`.
fn outline(model: &Model) -> Vec<String> {
    let line = |service: &composure::Service| {
        let outputs: Vec<_> = service.outputs.iter().map(|output| &*output.name).collect();
        format!("{}: {} > {}", service.name, service.inputs.join(" "), outputs.join(" "))
    };
    model.services.iter().map(line).collect()
}

fn edited(set: &str, from: &str, to: &str) -> Vec<Source> {
    let mut files = sample(set);
    for file in &mut files {
        file.bytes = String::from_utf8_lossy(&file.bytes).replacen(from, to, 1).into();
    }
    files
}

#[test]
fn both_forms_of_the_challenge_put_concepts_for_instances() {
    for set in ["challenge", "challenge-wsdl"] {
        let mut files = sample(set);
        let loaded = read(&files).unwrap();
        assert_eq!(outline(&loaded.model), ["Réserver: Card > ETicket", "Print: Ticket > Pass"]);
        assert_eq!(loaded.model.query, Query::new(["DebitCard"], ["Pass"]));
        assert_eq!(loaded.model.is_a.len(), 2);
        assert_eq!(loaded.model.is_a["DebitCard"], ["Card"]);
        assert_eq!(loaded.model.is_a["ETicket"], ["Ticket"]);
        assert_eq!(loaded.lacks_availabilities, set == "challenge-wsdl");

        files.reverse();
        assert_eq!(read(&files).unwrap(), loaded);
        let typed = ["anyCard", "Ticket", "Card"].map(String::from).to_vec();
        assert_eq!(loaded.parameters(typed), ["Card", "Ticket"]);
    }
}

#[test]
fn an_instance_may_share_its_name_with_another_concept() {
    let files = edited(
        "challenge",
        "<concept name=\"Ticket\">",
        "<concept name=\"Ticket\"><instance name=\"Pass\"/>",
    );
    assert_eq!(read(&files).unwrap().model.query.wanted, ["Pass"]);
}

#[test]
fn a_folder_with_both_forms_and_other_files_is_one_model() {
    let mut files = [sample("challenge-wsdl"), sample("challenge")].concat();
    files.push(Source::new("Solution.bpel", "<process/>"));
    files.push(Source::new("README", "Have fun."));
    files.push(Source::new("logo.png", *b"\x89PNG\r\n\x1a\n\0\xC3\xA9"));
    let loaded = read(&files).unwrap();
    assert_eq!(statements(&loaded.model), statements(&read(&sample("challenge")).unwrap().model));
    assert_eq!(loaded.model.services[0].availability.get(), 0.9);
    assert_eq!(loaded.queries.len(), 1);
    assert!(loaded.notices[0].ends_with("Solution.bpel, logo.png, README"));
}

#[test]
fn a_zip_reads_like_its_folder() {
    let mut files = sample("challenge");
    let expected = read(&files).unwrap();
    files.push(Source::new("__MACOSX/challenge/._services.xml", "\0"));
    let loaded = load("set.zip", zip(&files));
    assert_eq!((loaded.model, loaded.notices.len()), (expected.model, expected.notices.len()));

    let faulty = zip(&edited("challenge", "0.9", "9"));
    assert_refused("set.zip", faulty, &["set.zip/challenge/services.xml, line 3"]);
}

#[test]
fn faults_in_challenge_files_are_named() {
    let faults = [
        ("Ava=", "Avail=", "services.xml, line 3", "did you mean \"Ava\"?"),
        ("0.9", "1.9", "services.xml, line 3", "\"1.9\" is not a probability"),
        ("Print", "Réserver", "services.xml, line 7", "two services are named"),
        ("<inputs>", "<input/><inputs>", "services.xml, line 4", "did you mean \"inputs\"?"),
        ("</services>", "", "services.xml, line 12", "ends inside the element \"services\""),
        ("</outputs>", "</output>", "services.xml, line 5", "</outputs>"),
        ("Print", "R&D", "services.xml, line 7", "write &amp;"),
        (
            "<concept name=\"Pass\"><instance name=\"aPass\"/></concept>",
            "",
            "problem.xml",
            "\"aPass\" is not in the taxonomy",
        ),
    ];
    for (from, to, place, cause) in faults {
        assert_set_refused(&edited("challenge", from, to), &[place, cause]);
    }
}

#[test]
fn files_that_do_not_fit_together_are_refused() {
    assert_set_refused(&[sample("trip.json"), sample("challenge")].concat(), &["one at a time"]);
    assert_set_refused(
        &[sample("trip.json"), sample("trip.csv")].concat(),
        &["is also in trip.json"],
    );
    assert_set_refused(&sample("challenge/taxonomy.xml"), &["no services"]);
    assert!(read(&sample("challenge/services.xml")).unwrap().notices[0].contains("no taxonomy"));
}

#[test]
fn a_table_takes_its_query_from_a_json_file() {
    let query = r#"{"query": {"provided": ["From", "To", "Carte"], "wanted": ["Billet", "Reçu"]}}"#;
    let files = [sample("trip.csv"), vec![Source::new("query.json", query)]].concat();
    assert_eq!(read(&files).unwrap().model, read(&sample("trip.json")).unwrap().model);
}

#[test]
fn an_icebe_folder_offers_its_queries() {
    let loaded = read(&sample("icebe")).unwrap();
    assert_eq!(outline(&loaded.model), ["first.run: a b > c", "second.run: c > d e"]);
    let [near, far] = &loaded.queries[..] else { panic!("two queries") };
    assert_eq!((&*near.name, &near.query), ("near", &loaded.model.query));
    assert_eq!((&*far.name, &far.query), ("far", &Query::new(["a", "b"], ["d", "e"])));
}

#[test]
fn what_a_challenge_adds_to_its_files_is_named() {
    let loaded = read(&edited("icebe", "</Resultant>", "</Resultant><QoS>9</QoS>")).unwrap();
    assert_eq!(loaded.notices, ["icebe/queries.xml: elements left out: \"QoS\""]);
    let loaded = load("s.xml", "<services><service name='A' Res='3' Ava='1'/></services>");
    assert_eq!(loaded.notices[1], "s.xml: attributes left out: \"Res\"");
}

#[test]
fn entities_may_come_in_any_order_but_not_in_a_comment_or_a_loop() {
    let with = |entities| {
        format!("<!DOCTYPE services [{entities}]><services><service name='&a;'/></services>")
    };
    let loaded = load("s.xml", with("<!-- <!ENTITY a 'no'> --><!ENTITY a '&b;s'><!ENTITY b 'ye'>"));
    assert_eq!(loaded.model.services[0].name, "yes");
    assert_refused("s.xml", with("<!ENTITY a '&b;'><!ENTITY b '&a;'>"), &["in terms of itself"]);
}
