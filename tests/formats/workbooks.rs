//! Excel workbooks.

use std::fmt::Write;

use composure::{ReadOptions, Source, limits, read, read_with};

use crate::support::{assert_notices, assert_refused, load, path, statements, zip};

/// Style 1 shows a percentage, and style 2 only puts a sign after the number.
const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.000%"/>
    <numFmt numFmtId="165" formatCode="0.0&quot;%&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>"#;

/// A workbook from its shared strings, and each sheet's attributes and content.
pub fn workbook(strings: &str, sheets: &[(&str, &str)]) -> Vec<u8> {
    let link = |id: &str, kind: &str, path: &str| {
        format!("<Relationship Id='{id}' Type='http://example.org/{kind}' Target='{path}'/>")
    };
    let mut links =
        link("a", "sharedStrings", "strings.xml") + &link("b", "styles", "/xl/styles.xml");
    let mut files = vec![
        Source::new("[Content_Types].xml", "<Types/>"),
        Source::new("xl/strings.xml", format!("<sst>{strings}</sst>")),
        Source::new("xl/styles.xml", STYLES),
    ];
    let mut list = String::new();
    for (index, (attributes, content)) in sheets.iter().enumerate() {
        links += &link(&index.to_string(), "worksheet", &format!("../xl/{index}.xml"));
        write!(list, "<sheet {attributes} sheetId='9' r:id='{index}'/>").unwrap();
        files.push(Source::new(
            format!("xl/{index}.xml"),
            format!("<worksheet>{content}</worksheet>"),
        ));
    }
    let main = format!("<workbook><sheets>{list}</sheets><calcPr fullCalcOnLoad='1'/></workbook>");
    files.push(Source::new("xl/workbook.xml", main));
    files.push(Source::new(
        "xl/_rels/workbook.xml.rels",
        format!("<Relationships>{links}</Relationships>"),
    ));
    zip(&files)
}

/// Rows of cells between bars. A cell that is not XML already becomes an inline string.
pub fn rows(table: &str) -> String {
    let cell = |text: &str| match text {
        _ if text.starts_with('<') => text.to_owned(),
        _ => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let row =
        |line: &str| ["<row>", &line.split('|').map(cell).collect::<String>(), "</row>"].concat();
    format!("<sheetData>{}</sheetData>", table.lines().map(row).collect::<String>())
}

fn with_availability(header: &str, cell: &str) -> Vec<u8> {
    workbook("", &[("name='S'", &rows(&format!("Service|Inputs|Outputs|{header}\nA|x|y|{cell}")))])
}

#[test]
fn every_kind_of_string_is_read() {
    let strings = "<si><t>R&amp;D</t></si>\
        <si><r><t xml:space='preserve'>Credit </t></r><r><rPr><b/></rPr><t>card</t></r><rPh><t>no</t></rPh></si>";
    let sheet = rows(
        "Service|Inputs|<c r='E1' t='str'><f>X</f><v>Outputs</v></c>\n\
         <c t='s'><v>0</v></c>|<c t='s'><v>1</v></c>|<c r='D2'/>|y_x000D_z_x005F_x0041_",
    );
    let loaded = load("any name", workbook(strings, &[("name='S'", &sheet)]));
    assert_eq!(statements(&loaded.model), "R&D: Credit card -> y, z_x0041_");
    assert_notices(&loaded, &[]);
}

#[test]
fn a_number_is_its_true_value() {
    let cells = [
        ("Uptime", "<c s='1'><v>0.99950000000000006</v></c>"),
        ("Uptime (%)", "<c s='1'><v>0.9995</v></c>"),
        ("Uptime (%)", "<c s='2'><v>99.95</v></c>"),
        ("Uptime", "<c><f>1-E2</f><v>9.995E-1</v></c>"),
    ];
    for (header, cell) in cells {
        let model = load("b.xlsx", with_availability(header, cell)).model;
        assert_eq!(statements(&model), "A (0.9995): x -> y", "{cell}");
    }
    let monthly =
        load("b.xlsx", with_availability("Cost", "<c><f>100/12</f><v>8.333333333333334</v></c>"));
    assert_eq!(monthly.model.services[0].cost.get(), 8.3333);
    assert_notices(&monthly, &["rounded to four decimals"]);
    let faults = [
        ("<c><f>1-E2</f><v/></c>", "\"=1-E2\" was never calculated"),
        ("<c><f>1-E2</f><v>0</v></c>", "\"=1-E2\" was never calculated"),
        ("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "\"#DIV/0!\" is a formula's error"),
    ];
    for (cell, cause) in faults {
        assert_refused(
            "b.xlsx",
            with_availability("Uptime", cell),
            &["b.xlsx, sheet \"S\", row 2", cause],
        );
    }
}

#[test]
fn a_merged_cell_holds_for_all_its_rows() {
    let sheet = rows("Service|Inputs|Outputs|Zone\nA|x|y|Z (0.9)\n|w|z|\nB|x|y|stale")
        + "<mergeCells><mergeCell ref='D2:D1048576'/><mergeCell ref='A2:A3'/></mergeCells>";
    let loaded = load("b.xlsx", workbook("", &[("name='S'", &sheet)]));
    assert_eq!(
        statements(&loaded.model),
        "cause: Z (0.9)\nA (on Z): x, w -> y, z\nB (on Z): x -> y"
    );
    assert_notices(&loaded, &[]);
}

#[test]
fn the_sheet_of_services_is_found_and_the_others_are_named() {
    let table = |name| rows(&format!("Service|Inputs|Outputs|Zone\n{name}|x|y|Z"));
    let sheets = [
        ("name='Cover'", &*rows("Name|Price\nPlan|3")),
        ("name='Old' state='hidden'", &table("Old")),
        ("name='May'", &table("New")),
        ("name='Zones'", &rows("Zone|Uptime\nZ|99%")),
        ("name='Query'", &rows("Have|x\nWant|y")),
        ("name='Empty'", "<sheetData/>"),
    ];
    let book = [Source::new("b.xlsx", workbook("", &sheets))];
    let loaded = read(&book).unwrap();
    assert_eq!(statements(&loaded.model), "have: x\nwant: y\ncause: Z (0.99)\nNew (on Z): x -> y");
    assert_notices(&loaded, &["\"May\", \"Zones\", \"Query\"; left out: \"Cover\", \"Old\""]);

    let mut options = ReadOptions::default();
    options.sheet = Some("old".into());
    assert_eq!(read_with(&book, &options).unwrap().model.services[0].name, "Old");
    options.sheet = Some("June".into());
    assert!(read_with(&book, &options).unwrap_err().to_string().contains("unknown sheet \"June\""));
}

#[test]
fn other_office_files_are_refused_with_advice() {
    assert_refused(
        "a.ods",
        zip(&[Source::new("mimetype", "x")]),
        &["a.ods", "save the sheet as .xlsx"],
    );
    assert_refused("a.xls", *b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", &["a.xls", "plain .xlsx"]);
    assert_refused("a.xlsx", &with_availability("Uptime", "1")[..200], &["a.xlsx", "cut short"]);
}

#[test]
fn the_limits_hold() {
    let refused = |strings: &str, sheet: &str, cause| {
        assert_refused("b.xlsx", workbook(strings, &[("name='S'", sheet)]), &["b.xlsx", cause]);
    };
    refused("", &" ".repeat(limits::INPUT_BYTES), "limit of 64 MB");
    let long = format!("<si><t>{}</t></si>", "x".repeat(1 << 20));
    refused(&long, &rows(&"<c t='s'><v>0</v></c>\n".repeat(100)), "limit of 64 MB");
    let merged = rows(&format!("<c t='s'><v>0</v></c>{}", "\n|y".repeat(100)));
    refused(
        &long,
        &(merged + "<mergeCells><mergeCell ref='A1:A999'/></mergeCells>"),
        "limit of 64 MB",
    );
    refused("", &"<a>".repeat(limits::XML_DEPTH), "limit of 1000 deep");
    let names =
        (0..=limits::SERVICES).map(|n| format!("<c><v>{n}</v></c>|x|y")).collect::<Vec<_>>();
    refused(
        "",
        &rows(&format!("Service|Inputs|Outputs\n{}", names.join("\n"))),
        "limit of 100000 services",
    );
}

#[test]
fn a_workbook_from_another_program_is_read() {
    let loaded = load("shop.xlsx", std::fs::read(path("samples/shop.xlsx")).unwrap());
    let expected = "have: Request\nwant: Page\ntarget: 0.999\nunit: € a month\n\
        cause: Zone A (0.9999)\ncause: Zone B (0.9995)\n\
        Cache (0.9995, cost 12.5, on Zone A): Request -> Page\n\
        Origin (0.999, cost 40, on Zone A): Request, Rows -> Page\n\
        Database (0.9999, cost 90, on Zone B): Request -> Rows";
    assert_eq!(statements(&loaded.model), expected);
}
