//! Input up to a limit is read, and past it is refused by name.

use std::fmt::Write;

use composure::Source;
use composure::limits;

use crate::support::{assert_refused, load, zip};

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn bytes_count_unpacked() {
    let large = Source::new("large.json", vec![b' '; limits::INPUT_BYTES + 1]);
    assert_refused("bomb.zip", zip(std::slice::from_ref(&large)), &["bomb.zip", "limit of 64 MB"]);
    assert_refused("large.json", large.bytes, &["large.json", "limit of 64 MB"]);
}

#[test]
fn a_zip_that_understates_a_size_is_refused() {
    let mut bytes = zip(&[Source::new("a.json", vec![b' '; 100_000])]);
    let directory = bytes.windows(4).rposition(|four| four == b"PK\x01\x02").unwrap();
    bytes[directory + 24..][..4].copy_from_slice(&10u32.to_le_bytes());
    assert_refused("lie.zip", bytes, &["lie.zip", "damaged"]);
}

#[test]
fn services() {
    let rows = repeated(limits::SERVICES, |n| format!("s{n},p{n},p{}\n", n + 1));
    let table = format!("Service,Inputs,Outputs\n{rows}");
    assert_eq!(load("t.csv", table.clone()).model.services.len(), limits::SERVICES);
    assert_refused("t.csv", table + "more,x,y", &["line 100002", "limit of 100000 services"]);
}

#[test]
fn parameters() {
    let names = repeated(limits::PARAMETERS, |n| format!("p{n};"));
    assert_refused(
        "t.csv",
        format!("Service,Inputs,Outputs\nA,{names},more"),
        &["limit of 1000000 parameters"],
    );
}

#[test]
fn columns() {
    let table = format!("Service,Inputs,Outputs{}Last", ",".repeat(20_000));
    assert_refused("t.csv", table, &["t.csv, line 1", "limit of 16384 columns"]);
}

#[test]
fn xml_depth() {
    let taxonomy = |depth: usize| {
        let open = repeated(depth - 1, |n| format!("<concept name='c{n}'>"));
        format!("<taxonomy>{open}{}</taxonomy>", "</concept>".repeat(depth - 1))
    };
    assert_refused("t.xml", taxonomy(limits::XML_DEPTH), &["no services"]);
    assert_refused("t.xml", taxonomy(limits::XML_DEPTH + 1), &["limit of 1000 deep"]);
}

#[test]
fn json_depth() {
    assert_refused("m.json", "[".repeat(100_000), &["recursion limit"]);
}

#[test]
fn entities_neither_explode_nor_fetch() {
    let with = |entities: &str, body: &str| {
        format!("<!DOCTYPE services [{entities}]><services>{body}</services>")
    };
    let mut laughs = "<!ENTITY e0 'ha'>".to_owned();
    for n in 0..12 {
        write!(laughs, "<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)).unwrap();
    }
    assert_refused("s.xml", with(&laughs, "<service name='&e12;'/>"), &["limit of 64 MB"]);
    for body in ["<service name='&e;'/>", "&e;"] {
        assert_refused(
            "s.xml",
            with("<!ENTITY e SYSTEM 'other.xml'>", body),
            &["nothing is fetched"],
        );
    }
    let plain = load("s.xml", with("<!ENTITY e 'R&amp;D'>", "<service name='&e;&#33;'/>"));
    assert_eq!(plain.model.services[0].name, "R&D!");
}

#[test]
fn a_reused_message_cannot_explode() {
    let part = format!("<part name='{}'/>", "x".repeat(1 << 20));
    let operations =
        repeated(100, |n| format!("<operation name='o{n}'><input message='m'/></operation>"));
    let wsdl = format!(
        "<definitions><message name='m'>{part}</message><portType name='p'>{operations}</portType></definitions>"
    );
    assert_refused("s.wsdl", wsdl, &["limit of 64 MB"]);
}
