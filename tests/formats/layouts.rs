//! Tables as people lay them out.

use composure::{Column, ColumnChoice, Loaded, ReadError, ReadOptions, Source, read_with};

use crate::support::{assert_notices, assert_refused, load, statements};

/// Asserts what a table says, in the text notation, and that there is a notice for each of `notices`.
#[track_caller]
fn assert_reads(table: &str, expected: &str, notices: &[&str]) {
    let loaded = load("t.csv", table);
    assert_eq!(statements(&loaded.model), expected, "{table}");
    assert_notices(&loaded, notices);
}

fn choosing(table: &str, columns: &[&str], header_row: Option<usize>) -> Result<Loaded, ReadError> {
    let mut options = ReadOptions::default();
    options.columns = columns.iter().map(|choice| choice.parse().unwrap()).collect();
    options.header_row = header_row;
    read_with(&[Source::new("t.csv", table)], &options)
}

#[test]
fn ordinary_headers_are_understood() {
    let headers = [
        "Name;Needs;Gives;Uptime",
        "Component;Requires;Provides;SLA",
        "Service name;Input(s);Output(s);Reliability (0-1)",
        "Dienst;Eingaben;Ausgaben;VERFÜGBARKEIT",
        "Nom du service;Entrees;Sorties;Disponibilité",
        "Servicio;Entradas;Salidas;Fiabilidad",
        "Usługa;Wejścia;Wyjścia;Dostępność",
    ];
    for header in headers {
        assert_reads(&format!("{header}\nA;x;y;0,995"), "A (0.995): x -> y", &[]);
    }
}

#[test]
fn percentages_are_told_by_the_header_or_by_every_cell() {
    let read = |header: &str, a: &str, b: &str, expected: &str, notices: &[&str]| {
        assert_reads(
            &format!("Service,Inputs,Outputs,{header}\nA,x,y,{a}\nB,x,y,{b}"),
            expected,
            notices,
        );
    };
    read("Uptime (%)", "99.95", "100%", "A (0.9995): x -> y\nB: x -> y", &[]);
    read("Uptime %", "1", "0.5", "A (0.01): x -> y\nB (0.005): x -> y", &["0.9 is 0.9%"]);
    read("SLO", "99.9", "95", "A (0.999): x -> y\nB (0.95): x -> y", &["read as percentages"]);
    read("Failure rate", "0.07", "0", "A (0.93): x -> y\nB: x -> y", &["1 minus it"]);
    read("Downtime (%)", "0.05", "1", "A (0.9995): x -> y\nB (0.99): x -> y", &["1 minus it"]);
    read("Downtime", "0.5", "0.01", "A (0.5): x -> y\nB (0.99): x -> y", &["1 minus it"]);
    read("Downtime", "0.5", "43", "A: x -> y\nB: x -> y", &["left out: \"Downtime\""]);
    read("SLA", "gold", "24x7", "A: x -> y\nB: x -> y", &["left out: \"SLA\""]);
    read("Güte", "0.9", "0.8", "A: x -> y\nB: x -> y", &["left out: \"Güte\"", "seems to hold"]);
}

#[test]
fn of_two_columns_for_one_thing_the_surer_counts() {
    let table = "ID,Name,Service,Inputs,Outputs,SLA,Availability\n1,Cache,S1,x,y,0.5,0.9";
    assert_reads(table, "S1 (0.9): x -> y", &["left out: \"ID\", \"Name\", \"SLA\""]);
}

#[test]
fn lists_may_be_spread_over_columns_and_rows() {
    let layouts: [(&str, &[&str]); 7] = [
        ("Service,Inputs,Outputs\nA,x，w,\"y (0,5); z (1)\"", &[]),
        ("Service,Inputs,Outputs\nA,x、w,y: 50% | z", &[]),
        (
            "Service,Input 1,Input 2,Output 1,Probability 1,Output 2,Probability 2\nA,x,w,y,0.5,z,",
            &["\"Probability 1\"", "\"Probability 2\""],
        ),
        (
            "Service,Inputs,,Outputs,,Output probabilities,\nA,x,w,y,z,0.5,1",
            &["column C", "column E", "column G"],
        ),
        ("Service,Inputs,,Outputs,\n,1,2,Name,Probability\nA,x,w,y;z,0.5;1", &[]),
        ("Service,Inputs,Output,Output probability\nA,x;w,y,0.5\nA,x;w,z,1", &["or none: row 3"]),
        (
            "Service,Inputs,Output,Output probability\nA,x,y,0.5\n,w,,\n,,z,",
            &["or none: row 3, row 4"],
        ),
    ];
    for (table, notices) in layouts {
        assert_reads(table, "A: x, w -> y (0.5), z", notices);
    }
    let markdown = "|Service|Inputs|Outputs|\n|:-|-|-|\n|**[A](a.md)**|`x`<br>*w*|_y_, `z`|";
    assert_reads(markdown, "A: x, w -> y, z", &[]);
    assert_reads(
        "Service,Inputs,Outputs\nA,None,Disk (1); Port: 80",
        "A: -> \"Disk (1)\", \"Port: 80\"",
        &[],
    );
}

#[test]
fn totals_and_headings_are_named_and_the_query_is_read() {
    let table = "Shop,,,\nService,Inputs,Outputs,Uptime\nFront end,,,\nTotal price,x,y,90%\n\
        Media server,n/a,-,80%\nAverage uptime,1,1,85%\n,,,85%\n\nHave:,x,w,\nWant,y,,\nTarget: 99%,,,";
    assert_reads(
        table,
        "have: x, w\nwant: y\ntarget: 0.99\nTotal price (0.9): x -> y\nMedia server (0.8): -> nothing",
        &["row 1 (\"Shop\"), row 3 (\"Front end\"), row 6 (\"Average uptime\"), row 7 (\"85%\")"],
    );
    assert_reads(
        "Service,Inputs,Outputs\nWant,x,y\nTarget,y,z",
        "\"Want\": x -> y\n\"Target\": y -> z",
        &[],
    );
}

#[test]
fn the_query_may_be_a_block_or_a_row() {
    let table = "Service,Inputs needed,Outputs produced,Uptime\n**A**,`x`,y,0.9\n";
    let expected = "have: x, w\nwant: y\nA (0.9): x -> y";
    assert_reads(&format!("{table}\nProvided,Wanted\nx,y\nw"), expected, &[]);
    assert_reads(&format!("{table}Have,x;w,,\nWant,,y,"), expected, &[]);
    assert_reads(&format!("{table},Total,,0.9"), "A (0.9): x -> y", &["row 3 (\"Total\")"]);
    assert_reads(&format!("{table}Query,x;w,y,"), expected, &["line 3 is read as the query"]);
    assert_reads(&format!("{table}Query,x,y,1"), "A (0.9): x -> y\nQuery: x -> y", &[]);
}

#[test]
fn costs_causes_and_quorums_are_read() {
    let expected = "unit: €\ncause: Z (0.99)\nA (cost 1200, on Z): 2 of u, v, w -> y\nB (cost 0.5, on Z): -> y";
    let tables = [
        "Service,Inputs,Outputs,Cost (€),Zone,Quorum\nA,u;v;w,y,\"1,200\",Z (99%),2 of 3\nB,,y,0.50,Z,",
        "Dienst;Eingaben;Ausgaben;Preis;Zone;Zone availability\nA;2 of u, v, w;y;1.200 €;Z;0,99\nB;;y;0,50 €;Z;",
        "Service,Inputs,Outputs,Price €,Region\nA,2 of u;v;w,y,1200,Z\nB,,y,.5,Z\n\nRegion,Uptime\nZ,99%",
        "Service,Inputs,Outputs,Price €,Region\nA,2 of u;v;w,y,1200,Z\nB,,y,.5,Z\nCause:,Z,0.99",
    ];
    for table in tables {
        assert_reads(table, expected, &[]);
    }
    assert_reads(
        "Service,Inputs,Outputs,Cost,Zone\nA,x,y,free,Z\nB,x,y,,",
        "cause: Z (1)\nA (cost 0, on Z): x -> y\nB: x -> y",
        &["no cost is given for 1 of 2", "taken as 1: \"Z\""],
    );
    let faults = [
        ("B,x,y,-1,,", "Cost of \"B\": -1 is not a cost"),
        ("B,x,y,-$1,,", "\"-$1\" is not a cost"),
        ("B,x,y,£3,,", "\"£3\" is not in \"$\""),
        ("B,x,y,\"1,200\",,", "\"1,200\" is unclear"),
        ("B,x,y,1,Z (0.8),", "the cause \"Z\" has two availabilities, 0.9 and 0.8"),
        ("B,x,y,1,,2", "\"B\" cannot run on at least 2"),
    ];
    for (row, cause) in faults {
        let table =
            format!("Service,Inputs,Outputs,Cost,Causes,At least\nA,x,y,$2,Z (0.9),\n{row}");
        assert_refused("t.csv", table, &["t.csv, line 3", cause]);
    }
}

#[test]
fn services_may_depend_on_services() {
    let table = "Service,Depends on,SLO\nweb,\"api, db\",99.9\ndb,,99";
    assert_reads(
        table,
        "web (0.999): api, db -> web\ndb (0.99): -> db",
        &["percentages", "\"Depends on\""],
    );
}

#[test]
fn an_unclear_table_shows_its_top_and_takes_the_users_word() {
    let table = "Plan\nThing,Eats,Outputs,Luck\nA,x,y,0.9\n";
    let error = choosing(table, &[], None).unwrap_err();
    assert_eq!(
        error.to_string(),
        "t.csv, line 2: the header has no column \"Service\" or \"Inputs\"; \
         it has \"Thing\", \"Eats\", \"Outputs\", \"Luck\""
    );
    let preview = error.table().unwrap();
    assert_eq!((&*preview.file, preview.header_row, preview.is_unclear), ("t.csv", 2, true));
    assert_eq!(preview.rows[2], (3, ["A", "x", "y", "0.9"].map(String::from).to_vec()));
    assert_eq!(preview.columns[2], ("Outputs".to_owned(), Column::Outputs));

    let chosen = choosing(table, &["thing=service", "2=input", "Luck=unavailability"], None);
    assert_eq!(statements(&chosen.unwrap().model), "A (0.1): x -> y");
    let bare = choosing("A\tx\ty\nB\ty\tz", &["#1=service", "#2=inputs", "#3=outputs"], Some(0));
    assert_eq!(statements(&bare.unwrap().model), "A: x -> y\nB: y -> z");
    let more = choosing("Service,Inputs,Outputs,Also\nA,x,y,w", &["Also=inputs"], None);
    assert_eq!(statements(&more.unwrap().model), "A: x, w -> y");
    let wrong = choosing(table, &["Lock=cost"], None).unwrap_err().to_string();
    assert!(wrong.contains("there is no column \"Lock\"; it has \"Thing\""), "{wrong}");
    assert!("Luck=fortune".parse::<ColumnChoice>().unwrap_err().to_string().contains("at-least"));
}
