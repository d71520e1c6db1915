//! A program written against release 1, which uses every item of its API. It compiles and passes
//! with that release too, so never change it to suit a later one.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::time::Duration;

use composure::{
    Algorithm, Answer, Estimate, Format, Loaded, Model, NamedQuery, Options, OutOfRange, Output,
    Probability, ProbabilityError, Query, ReadError, Service, Source, Status, TooManyLinks, View,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const LIMIT: Duration = Duration::MAX;

fn chance(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

fn rides() -> Model {
    let ride = |name, availability| Service::new(name, chance(availability)).with_input("Fare");
    let services = vec![
        ride("Taxi", 0.5).with_output("Ride", Probability::ONE),
        ride("Tram", 0.75).with_output("Tram ride", chance(0.5)),
    ];
    let mut model = Model::new(services, Query::new(["Fare"], ["Ride"]));
    (model.title, model.notes) = ("Rides".to_owned(), "Two ways".to_owned());
    model.is_a = BTreeMap::from([("Tram ride".to_owned(), vec!["Ride".to_owned()])]);
    model.alpha = chance(0.625);
    model
}

#[test]
fn the_types_keep_their_traits() {
    fn data<T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync>() {}
    fn choice<T: Copy + Debug + Default + Eq + Send + Sync>() {}
    fn error<T: Error + Clone + PartialEq + Send + Sync + 'static>() {}
    fn default<T: Default>() {}
    fn equal<T: Eq>() {}
    fn copy<T: Copy>() {}
    fn hash<T: Hash>() {}
    fn number<T: PartialOrd + Display + TryFrom<f64, Error = OutOfRange> + Into<f64>>() {}

    data::<(Model, Service, Output, Query, Probability, Options, Algorithm, View)>();
    data::<(Answer, Status, Estimate, Source, Loaded, NamedQuery)>();
    choice::<(Algorithm, View, Format)>();
    default::<(Model, Query, Options, Loaded)>();
    equal::<(Query, Options, Status, Source, NamedQuery, ReadError, ProbabilityError)>();
    copy::<(Probability, Status, Estimate, OutOfRange, TooManyLinks)>();
    hash::<(Algorithm, View)>();
    number::<Probability>();
    error::<OutOfRange>();
    error::<ReadError>();
    error::<TooManyLinks>();
    error::<ProbabilityError>();
}

#[test]
fn a_model_is_built_and_read_by_its_fields() {
    const HALF_WAY: f64 = f64::midpoint(Probability::ZERO.get(), Probability::ONE.get());
    let model = rides();
    let Service { name, availability, inputs, outputs, .. } = &model.services[1];
    assert_eq!(
        (&**name, availability.get(), &inputs[..]),
        ("Tram", 0.75, &["Fare".to_owned()][..])
    );
    assert_eq!(outputs, &[Output::new("Tram ride", chance(HALF_WAY))]);
    assert_eq!((&*outputs[0].name, outputs[0].probability.get()), ("Tram ride", 0.5));
    assert_eq!([model.query.provided, model.query.wanted], [["Fare"], ["Ride"]]);
    assert_eq!(Model::default().alpha.to_string(), "0.7");
    assert_eq!(Probability::clamped(7.0), Probability::ONE);
    assert!(Probability::new(1.5).is_err() && chance(0.49).is_met_by(0.7 * 0.7));
}

#[test]
fn solve_fills_every_field_of_an_answer() {
    let solve: fn(&Model, &Options, Duration) -> Answer = composure::solve;
    let answer = solve(&rides(), &Options::default(), LIMIT);
    assert!(answer.meets_target() && answer.exact && answer.elapsed_ms >= 0.0);
    assert_eq!((answer.status, answer.lower_bound), (Status::Optimal, 2_usize));
    assert_eq!((answer.probability, answer.interval), (0.6875, [0.6875; 2]));
    assert_eq!(answer.services, ["Taxi", "Tram"]);
    assert_eq!(answer.stages, [["Taxi", "Tram"]]);
    assert_eq!(answer.backups, ["Tram"]);
    assert_eq!(answer.missing, Vec::<String>::new());
    assert_eq!(
        (answer.violation, answer.estimate, answer.limit),
        (None::<f64>, None::<f64>, None::<String>)
    );
    assert!(answer.states < u64::MAX);
}

#[test]
fn solve_follows_its_options() {
    let mut options = Options::default();
    assert_eq!((options.algorithm, options.neighbours), (Algorithm::Best, 3_usize));
    let status = |options: &Options| composure::solve(&rides(), options, LIMIT).status;
    options.algorithm = Algorithm::Exhaustive;
    assert_eq!(status(&options), Status::Optimal);
    options.algorithm = Algorithm::Astar;
    assert_eq!(status(&options), Status::BelowTarget);
    options.required = BTreeSet::from(["Tram".to_owned()]);
    assert_eq!(status(&options), Status::Feasible);
    (options.algorithm, options.forbidden) = (Algorithm::Best, BTreeSet::from(["Taxi".to_owned()]));
    assert_eq!(status(&options), Status::Infeasible);
    assert_eq!(serde_json::to_value(Status::Unknown).unwrap(), "unknown");
}

#[test]
fn probability_takes_all_services_or_some() {
    let of = |names: Option<&[String]>| composure::probability(&rides(), names, LIMIT);
    let Estimate { probability, exact, interval, .. } = of(None).unwrap();
    assert_eq!((probability, exact, interval), (0.6875, true, [0.6875; 2]));
    assert_eq!(of(Some(&["Tram".to_owned()])).unwrap().probability, 0.375);
    assert_eq!(of(Some(&["Bus".to_owned()])), Err(ProbabilityError::UnknownService("Bus".into())));
    assert!(matches!(TooManyLinks.into(), ProbabilityError::TooLarge(_)));
}

#[test]
fn either_network_is_drawn_in_either_format() {
    let (model, answer) = (rides(), composure::solve(&rides(), &Options::default(), LIMIT));
    for view in [View::Dependency, View::Hyper] {
        // No wildcard: release 1 let callers match every view.
        let name = match view {
            View::Dependency => "dependency",
            View::Hyper => "hyper",
        };
        assert_eq!((view.name(), json!(view)), (name, json!(name)));
        let svg: Result<String, TooManyLinks> =
            composure::draw(&model, Some(&answer), view, Format::Svg);
        assert!(svg.unwrap().contains("<svg"));
        assert!(composure::draw(&model, None, view, Format::Dot).unwrap().starts_with("digraph"));
    }
}

#[test]
fn files_are_read_and_written() {
    let json: String = composure::to_json(&rides());
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["version"], 1);
    assert_eq!(composure::from_json(&json), Ok(rides()));
    let error: ReadError = composure::from_json("{").unwrap_err();
    assert!(error.to_string().contains("line 1") && error != ReadError::too_large());

    let loaded: Loaded = composure::read(&[Source::new("rides.json", json)]).unwrap();
    let NamedQuery { name, query, .. } = &loaded.queries[0];
    assert_eq!((&**name, query), ("rides.json", &loaded.model.query));
    assert_eq!(loaded.parameters(vec!["Fare".to_owned(); 2]), ["Fare"]);
    assert_eq!(loaded.notices, Vec::<String>::new());

    let table =
        Source { name: "t.csv".to_owned(), bytes: b"Service,Inputs,Outputs\nA,x,y\n".to_vec() };
    let loaded = composure::read(&[table]).unwrap();
    assert!(loaded.lacks_query && loaded.lacks_availabilities && loaded.lacks_output_probabilities);
}

/// Whether `new` has all that `old` has. Objects may have gained fields.
fn holds(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| holds(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
        }
        _ => new == old,
    }
}

/// Reads a stored value, and checks that writing it again loses nothing.
fn restore<T: Serialize + DeserializeOwned>(stored: &Value) -> T {
    let value: T = serde_json::from_value(stored.clone()).unwrap();
    assert!(holds(&json!(value), stored), "{}", json!(value));
    value
}

#[test]
fn what_callers_stored_with_serde_opens_whole() {
    let model: Model = restore(&json!({
        "title": "Rides", "notes": "Two ways",
        "services": [
            {"name": "Taxi", "availability": 0.5, "inputs": ["Fare"],
             "outputs": [{"name": "Ride", "probability": 1.0}]},
            {"name": "Tram", "availability": 0.75, "inputs": ["Fare"],
             "outputs": [{"name": "Tram ride", "probability": 0.5}]}
        ],
        "is_a": {"Tram ride": ["Ride"]},
        "query": {"provided": ["Fare"], "wanted": ["Ride"]},
        "alpha": 0.625
    }));
    assert_eq!(model, rides());

    let options: Options = restore(&json!({
        "algorithm": "astar", "neighbours": 5, "required": ["Taxi"], "forbidden": ["Tram"]
    }));
    assert_eq!((options.algorithm, options.neighbours), (Algorithm::Astar, 5));

    let answer: Answer = restore(&json!({
        "status": "below-target", "services": ["Taxi"], "stages": [["Taxi"]], "backups": [],
        "probability": 0.5, "exact": true, "interval": [0.5, 0.5], "lower_bound": 0,
        "elapsed_ms": 0.25, "states": 5, "missing": [], "violation": 20.0, "estimate": 0.5,
        "limit": null
    }));
    assert_eq!((answer.status, answer.violation), (Status::BelowTarget, Some(20.0)));

    let estimate: Estimate =
        restore(&json!({"probability": 0.5, "exact": false, "interval": [0.25, 0.75]}));
    assert_eq!(estimate.interval, [0.25, 0.75]);
}
