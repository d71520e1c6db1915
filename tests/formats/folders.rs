//! Files that are opened together, with all that lies beside them.

use composure::{Source, read};

use crate::support::{
    assert_notices, assert_refused, assert_set_refused, load, sample, statements, text, zip,
};
use crate::workbooks::{rows, workbook};

const TABLE: &str = "Service,Inputs,Outputs,Availability\nCache,Key,Page,100%\n";

#[test]
fn other_files_neither_block_a_folder_nor_join_its_model() {
    let example = "| Service | Inputs | Outputs |\n|-|-|-|\n| Example | a | b |";
    let others = [
        ("README.md", example, "model: shop/README.md"),
        ("guide.md", example, "model: shop/guide.md"),
        ("readme.txt", "A: x -> y", "model: shop/readme.txt"),
        ("todo.txt", "Note: ask about the zones", "model: shop/todo.txt"),
        ("marks.csv", "Student,Mark\nA,7", "model: shop/marks.csv"),
        ("empty.csv", "", "model: shop/empty.csv"),
        ("package.json", r#"{"name": "shop", "version": "3.0.1"}"#, "model: shop/package.json"),
        ("index.html", "<!doctype html><p>a<br>b", "model: shop/index.html"),
        (".backup.csv", TABLE, "model: shop/.backup.csv"),
        ("prices.csv", "Name,Price\nTea,3", "left out shop/prices.csv, line 1: the header has no"),
        ("api.yaml", "openapi: 3.0.3\npaths: {}", "left out shop/api.yaml: this is an OpenAPI"),
    ];
    let with = |name: &str, content: &str| {
        let files =
            [Source::new(format!("shop/{name}"), content), Source::new("shop/services.csv", TABLE)];
        let loaded = read(&files).unwrap();
        assert_eq!(statements(&loaded.model), "Cache: Key -> Page", "{name}");
        loaded
    };
    for (name, content, notice) in others {
        assert_notices(&with(name, content), &[notice]);
    }
    for litter in ["._services.csv", ".DS_Store", "~$services.xlsx"] {
        assert_notices(&with(litter, "\0\u{5}\u{16}\u{7}"), &[]);
    }
    assert_eq!(load("README.md", example).model.services.len(), 1);
}

#[test]
fn a_faulty_table_still_blocks_its_folder() {
    let beside =
        |other: &str, table: &str| [Source::new("a.json", other), Source::new("b.csv", table)];
    let query = r#"{"query": {"wanted": ["y"]}}"#;
    assert_set_refused(&beside(query, "Service,Inptus,Outputs\nA,x,y"), &["b.csv", "did you mean"]);
    assert_set_refused(
        &beside(&text("samples/trip.json"), &TABLE.replace("100", "1o0")),
        &["b.csv"],
    );
}

#[test]
fn a_workbook_counts_and_its_export_does_not() {
    let sheet = rows("Service|Inputs|Outputs|Availability\nCache|Key|Page|<c><v>0.9995</v></c>");
    let files = [
        Source::new("export.csv", TABLE),
        Source::new("b.xlsx", workbook("", &[("name='S'", &sheet)])),
    ];
    for loaded in [read(&files).unwrap(), load("all.zip", zip(&files))] {
        assert_eq!(loaded.model.services[0].availability.get(), 0.9995);
        assert_notices(
            &loaded,
            &["export.csv: its services are left out, in favour of its workbook"],
        );
    }
}

#[test]
fn services_with_availabilities_replace_those_of_a_set() {
    let measured = [
        ("study/01.xml", text("samples/challenge/services.xml").replace("0.9", "0.5")),
        ("study/01.csv", "Service,Inputs,Outputs,Uptime\nRéserver,anyCard,ETicket,0.5".to_owned()),
    ];
    for (name, content) in measured {
        let mut files = sample("challenge");
        for file in &mut files {
            file.bytes = String::from_utf8_lossy(&file.bytes).replace(" Ava=", " Res=").into();
        }
        files.push(Source::new(name, content));
        let model = read(&files).unwrap().model;
        assert_eq!((&*model.title, model.services[0].availability.get()), ("challenge", 0.5));
        assert_eq!((&*model.services[0].inputs[0], &*model.query.wanted[0]), ("Card", "Pass"));
    }
}

#[test]
fn a_zip_may_have_old_names_but_no_other_zip() {
    let mut bytes = zip(&[Source::new("b?r.csv", "Service,Inputs,Outputs\nA,x")]);
    for at in 0..bytes.len() - 3 {
        if bytes[at..].starts_with(b"b?r") {
            bytes[at + 1] = 0x84;
        }
    }
    assert_refused("old.zip", bytes.clone(), &["old.zip/bär.csv, line 2"]);
    assert_refused(
        "outer.zip",
        zip(&[Source::new("in.zip", bytes)]),
        &["outer.zip/in.zip", "another zip"],
    );
}

#[test]
fn descriptions_that_are_not_read_say_what_to_do() {
    assert_refused("a.json", r#"{"swagger": "2.0"}"#, &["is an OpenAPI description", "in a table"]);
    let profile =
        "<RDF xmlns:p='http://www.daml.org/services/owl-s/1.1/Profile.owl#'><p:Profile/></RDF>";
    assert_refused("a.owls", profile, &["this is OWL-S", "in a table"]);
}
