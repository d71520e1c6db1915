//! Tables as people save and paste them.

use crate::support::{assert_refused, load, text};

const HEADER: &str = "Service,Inputs,Outputs,Output probabilities,Availability\n";

#[test]
fn every_spelling_of_a_table_gives_the_same_services() {
    let expected = load("trip.json", text("samples/trip.json")).model.services;
    let tables = [
        &text("samples/trip.csv"),
        "sep=;\n;;;;\nSERVICE ;inputs;Outputs;output_probabilities;Availability\n\
         Réserver vol;Vol, Carte;Billet, Reçu;0,99, 0,9;0,95\n\n;;;;\n\
         SearchFlight;\"From; To\";Vol;;87,5 %\nCafé;-;Crème\u{a0}brûlée;50%;100%",
        "Availability\tOutput\tOutput probability\tName\tInput\t\n\
         .95\t{Billet; Reçu}\t{0,99; 0,9}\t Réserver vol \t\"Vol\nCarte\"\t\n\
         0.875\tVol\t1\tSearchFlight\tFrom|To\n1\tCrème brûlée\t5E-01\tCafé\t\n",
        "Service, Inputs, Outputs, \"Output\nprobabilities\", Availability\n\
         Réserver vol, \"Vol, Carte\" , \"Billet, Reçu\", 0.99 0.9, \"0,95\"\n\
         SearchFlight, From; To, Vol, 1, 0.875\n\
         Service, Inputs, Outputs, Output probabilities, Availability\nCafé, , Crème brûlée, 0.5, 1\n",
        "| Service | Inputs | Outputs | Output probabilities | Availability |\n|---|:--|---|--:|---|\n\
         | Réserver vol | Vol, Carte | Billet, Reçu | 0.99, 0.9 | 0.95 |\n\
         | SearchFlight | From, To | Vol | 1 | 0.875 |\n| Café | | Crème brûlée | 0.5 | 1 |\n",
    ];
    for table in tables {
        let loaded = load("pasted", table);
        assert_eq!(loaded.model.services, expected, "{table}");
        assert!(loaded.notices.is_empty() && loaded.lacks_query && !loaded.lacks_availabilities);
    }
}

#[test]
fn the_probability_columns_are_optional() {
    let loaded = load("t.csv", "Service,Inputs,Outputs\nA,x,y\n");
    assert!(loaded.lacks_availabilities && loaded.lacks_output_probabilities);
    assert_eq!(loaded.model.services[0].availability.get(), 1.0);
}

#[test]
fn what_is_left_out_or_assumed_is_said() {
    let table = "Service,Inputs,Outputs,Availability,Owner\nA,x,y,0.9,us\nB,x,y,,them\nAs of May\n";
    assert_eq!(
        load("t.csv", table).notices,
        [
            "t.csv: columns left out: \"Owner\"",
            "t.csv: left out, as no service: row 4 (\"As of May\")",
            "no availability is given for 1 of 2 services, so it is taken as 1"
        ]
    );
}

#[test]
fn a_faulty_header_is_refused() {
    let faults = [
        ("Service,Inputs,Outputs,Availabilty", "did you mean \"Availability\"?"),
        ("Service,Inputs,Outputs,Available", "did you mean \"Availability\"?"),
        (
            "Service,Inputs,Outputs,Probability",
            "mean \"Availability\" or \"Output probabilities\"?",
        ),
        ("Service,Inptus,Outputs", "did you mean \"Inputs\"?"),
        ("Service,Outputs", "no column \"Inputs\""),
        ("Service,Inputs,Outputs,Uptime,Uptime", "two columns mean \"Availability\""),
    ];
    for (header, cause) in faults {
        assert_refused("t.csv", format!("Title\n\n{header}\n"), &["t.csv, line 3: ", cause]);
    }
    assert_refused("t.csv", "A,x,y\n", &["t.csv, line 1", "no column \"Service\" or \"Inputs\""]);
    assert_refused("t.csv", "Dear all\n", &["t.csv: ", "header names Service, Inputs and Outputs"]);
}

#[test]
fn a_faulty_row_is_refused() {
    let faults = [
        ("A,w,z,1,1", "two services are named \"A\""),
        ("B,x,y,1,95", "Availability of \"B\": \"95\" is not a probability"),
        ("B,x,\"y, z\",0.9,1", "not one number for each output, of which there are 2"),
        ("B,x,y,1,0,95", "more cells than the header"),
        ("B;x;y;1;1", "too few cells"),
        (",x,y,1,1", "no service name"),
        ("B,\"x,y,1,1", "a quote opens here and is not closed"),
        ("B,\"x,y,1,1\nC,\"x, w\",y,1,1", "a quote opens here and is not closed"),
    ];
    for (row, cause) in faults {
        let table = format!("{HEADER}A,x,y,1,1\n\n{row}\nZ,x,y,1,1\n");
        assert_refused("t.csv", table, &["t.csv, line 4", cause]);
    }
}
