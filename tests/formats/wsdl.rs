//! WSDL, its schemas, SAWSDL and OWL.

use composure::{Loaded, Source, read};

use crate::support::{assert_notices, assert_refused, assert_set_refused, load, statements, text};

const NAMESPACES: &str =
    "xmlns:x='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' xmlns:u='urn:u'";

fn definitions(content: &str) -> String {
    format!(
        "<definitions xmlns='http://schemas.xmlsoap.org/wsdl/' {NAMESPACES} targetNamespace='urn:t'>{content}</definitions>"
    )
}

fn schema(namespace: &str, content: &str) -> String {
    format!("<x:schema {NAMESPACES} targetNamespace='{namespace}'>{content}</x:schema>")
}

/// A sequence of fields: `a` is required, `a?` optional, `a:T` of type `T`, and the rest XML.
fn sequence(fields: &str) -> String {
    let field = |field: &str| match (field.strip_suffix('?'), field.split_once(':')) {
        _ if field.starts_with('<') => field.to_owned(),
        (Some(name), _) => format!("<x:element name='{name}' type='x:string' minOccurs='0'/>"),
        (None, Some((name, kind))) => format!("<x:element name='{name}' type='t:{kind}'/>"),
        (None, None) => format!("<x:element name='{field}' type='x:string'/>"),
    };
    format!("<x:sequence>{}</x:sequence>", fields.split(", ").map(field).collect::<String>())
}

fn record(name: &str, fields: &str) -> String {
    format!("<x:complexType name='{name}'>{}</x:complexType>", sequence(fields))
}

/// Operations in the wrapped style, each as its name and the fields of its request and response.
fn wrapped(types: &str, operations: &[[&str; 3]]) -> String {
    let (mut types, mut messages, mut port) = (types.to_owned(), String::new(), String::new());
    for [name, request, response] in operations {
        for (side, fields) in [("In", request), ("Out", response)] {
            let fields = sequence(fields);
            types.extend([format!(
                "<x:element name='{name}{side}'><x:complexType>{fields}</x:complexType></x:element>"
            )]);
            messages.extend([format!("<message name='{name}{side}'><part name='parameters' element='t:{name}{side}'/></message>")]);
        }
        port.extend([format!("<operation name='{name}'><input message='t:{name}In'/><output message='t:{name}Out'/></operation>")]);
    }
    definitions(&format!(
        "<types>{}</types>{messages}<portType name='P'>{port}</portType>",
        schema("urn:t", &types)
    ))
}

#[track_caller]
fn assert_read(loaded: &Loaded, expected: &str, notices: &[&str]) {
    assert_eq!(statements(&loaded.model), expected);
    assert_notices(loaded, notices);
}

#[track_caller]
fn assert_inputs(types: &str, request: &str, expected: &str, notices: &[&str]) {
    let loaded = load("s.wsdl", wrapped(types, &[["A", request, "y"]]));
    assert_read(&loaded, &format!("A: {expected} -> y"), notices);
}

#[test]
fn messages_are_unwrapped_and_twins_count_once() {
    let wsdl = text("samples/weather.wsdl");
    let lines = |wsdl: String| statements(&load("w.wsdl", wsdl).model);
    assert_eq!(
        lines(wsdl.clone()),
        "Forecast: City, Day -> ForecastResult, Rain, Wind\nToday: -> Day"
    );
    let soap_incomplete = wsdl.replace("\"t:ForecastResponse\"", "\"t:Imported\"");
    assert!(lines(soap_incomplete).contains("Rain, Wind"));
    let no_twins = lines(wsdl.replace("WeatherHttpGet", "Almanac"));
    assert!(
        no_twins.starts_with("WeatherSoap.Forecast:") && no_twins.contains("\nAlmanac.Forecast:")
    );
}

#[test]
fn optional_inputs_are_not_required_unless_all_are() {
    let optional = "a, b?, <x:sequence minOccurs='0'><x:element name='c'/></x:sequence>, <x:attribute name='d'/>";
    assert_inputs("", optional, "a", &["not required: \"A\" (\"b\", \"c\", \"d\")"]);
    assert_inputs("", "a?, b?", "a, b", &["all are kept: \"A\""]);
}

#[test]
fn a_choice_is_a_quorum_or_else_its_first_alternative() {
    let choice = "<x:choice><x:element name='a'/><x:element name='b'/></x:choice>";
    assert_inputs("", choice, "1 of a, b", &["any one of them"]);
    assert_inputs(
        "",
        &format!("{choice}, c"),
        "a, c",
        &["first alternative, without the others: \"A\" (\"b\")"],
    );
    assert_read(
        &load("s.wsdl", wrapped("", &[["A", "c", choice]])),
        "A: c -> a, b",
        &["all of them"],
    );
}

#[test]
fn groups_and_references_are_followed() {
    let types = "<x:attributeGroup name='G'><x:attribute name='b' use='required'/></x:attributeGroup>\
        <x:attribute name='c'/><x:element name='a'/>";
    let request = "<x:element ref='t:a'/>, <x:attributeGroup ref='t:G'/>, <x:attribute ref='t:c' use='required'/>";
    assert_inputs(types, request, "a, b, c", &[]);
    assert_inputs("", "a, <x:group ref='t:Lost'/>", "a", &["fields are unknown: \"Lost\""]);
}

#[test]
fn a_lone_request_is_its_fields_unless_it_is_given_whole() {
    let types = record("Address", "Street, Town");
    assert_inputs(&types, "request:Address", "Street, Town", &["read as its fields"]);
    let chain =
        wrapped(&types, &[["Find", "Name", "Home:Address, Age"], ["Ship", "Home:Address", "Day"]]);
    assert_read(&load("s.wsdl", chain), "Find: Name -> Home, Age\nShip: Home -> Day", &[]);
}

#[test]
fn an_array_gives_the_fields_of_its_records() {
    let encoded = "<x:complexType name='ArrayOfCity'><x:complexContent><x:restriction base='e:Array'>\
        <x:attribute ref='e:arrayType' w:arrayType='t:City[]'/></x:restriction></x:complexContent></x:complexType>";
    for array in [&record("ArrayOfCity", "City:City"), encoded] {
        let wsdl =
            wrapped(&(record("City", "Town, Zip") + array), &[["A", "x", "Cities:ArrayOfCity"]]);
        assert_read(&load("s.wsdl", wsdl), "A: x -> Cities, City, Town, Zip", &[]);
    }
    let strings = wrapped(&record("ArrayOfString", "string"), &[["A", "x", "Names:ArrayOfString"]]);
    assert_read(&load("s.wsdl", strings), "A: x -> Names", &[]);
}

#[test]
fn placeholders_match_nothing_else() {
    let wsdl = wrapped(
        &record("Card", "Number, Expiry"),
        &[["Run", "arg0, arg1:Card, param12", "return"]],
    );
    let files = [Source::new("v1/s.wsdl", &*wsdl), Source::new("v2/s.wsdl", &*wsdl)];
    let line = |name| format!("{name}.Run: {name}.Run.arg0, Card, param12 -> {name}.Run.return");
    let expected = [line("v1/s"), line("v2/s")].join("\n");
    assert_read(&read(&files).unwrap(), &expected, &["v1/s.wsdl, v2/s.wsdl: placeholders"]);
}

#[test]
fn a_word_that_is_a_placeholder_alone_is_a_name_among_others() {
    assert_inputs("", "lat, long, body", "lat, long, body", &[]);
    assert_inputs("", "body", "A.body", &["placeholders"]);
}

#[test]
fn a_soap_header_is_one_more_input() {
    let binding = "<message name='H'><part name='h' element='t:Session'/></message>\
        <binding type='t:P'><operation name='A'><input><header message='t:H' part='h'/></input></operation></binding>";
    let wsdl = wrapped("<x:element name='Session'/>", &[["A", "a", "y"]]);
    let wsdl = wsdl.replace("</portType>", &format!("</portType>{binding}"));
    assert_read(&load("s.wsdl", wsdl), "A: a, Session -> y", &[]);
}

#[test]
fn names_are_found_by_namespace_among_the_files() {
    let base = "<x:extension base='u:Base'><x:element name='a'/></x:extension>";
    let with_import = |location: &str| {
        let import = format!("<x:import namespace='urn:u' schemaLocation='{location}'/>");
        Source::new(
            "wsdl/s.wsdl",
            wrapped(&(import + &record("Base", "wrong")), &[["A", base, "y"]]),
        )
    };
    let types = Source::new("xsd/u.xsd", schema("urn:u", "<x:include schemaLocation='more.xsd'/>"));
    let more = Source::new("xsd/more.xsd", schema("", &record("Base", "right")));
    for location in ["../xsd/u.xsd", "https://example.org/u.xsd", "https://example.org/s?xsd=1"] {
        let loaded = read(&[with_import(location), types.clone(), more.clone()]).unwrap();
        assert_read(&loaded, "A: right, a -> y", &[]);
    }
    let alone = read(&[with_import("u.xsd")]).unwrap();
    assert_read(&alone, "A: a -> y", &["it imports \"u.xsd\", which was not opened", "\"Base\""]);
}

#[test]
fn faults_are_named() {
    let import = "<import namespace='urn:t' location='messages.wsdl'/>";
    let port =
        "<portType name='P'><operation name='A'><input message='t:In'/></operation></portType>";
    let port = Source::new("port.wsdl", definitions(&[import, port].concat()));
    assert_set_refused(
        std::slice::from_ref(&port),
        &["port.wsdl, line 1", "\"In\"", "with \"messages.wsdl\""],
    );
    assert_refused("s.wsdl", definitions(import), &["no services", "\"messages.wsdl\""]);
    let nameless =
        Source::new("messages.wsdl", definitions("\n<message name='In'><part/></message>"));
    assert_set_refused(&[port, nameless], &["messages.wsdl, line 2", "has no name"]);
    let looped = "<x:complexType name='T'><x:extension base='t:T'/></x:complexType>";
    assert_refused("s.wsdl", wrapped(looped, &[["A", "a:T", "y"]]), &["in terms of itself"]);
    assert_refused("new.wsdl", "<description/>", &["WSDL 2.0"]);
}

#[test]
fn annotations_name_the_concepts_of_an_ontology() {
    let types = "<x:simpleType name='T' s:modelReference='urn:o#Title'/>";
    let novel = "<x:element name='n' s:modelReference='urn:o#Novel urn:o#Gift'/>";
    let ontology = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:o='urn:o#'>
        <r:Description r:about='urn:o#Novel'><subClassOf r:resource='urn:o#Book'/>
          <r:type r:resource='http://www.w3.org/2002/07/owl#Class'/>
          <subClassOf><Restriction/></subClassOf></r:Description>
        <o:Token r:about='#Gift'><r:type r:resource='#Ware'/></o:Token>
        <Ontology><imports r:resource='https://example.org/upper.owl'/></Ontology></r:RDF>";
    let files = [
        Source::new("s.wsdl", wrapped(types, &[["A", "t:T", novel]])),
        Source::new("o.owl", ontology),
    ];
    assert_read(
        &read(&files).unwrap(),
        "subtype: Gift is a Token, Ware\nsubtype: Novel is a Book\nA: Title -> Novel, Gift",
        &["left out: \"Restriction\"", "upper.owl"],
    );
}
