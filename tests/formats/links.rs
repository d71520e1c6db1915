//! Share links.

use composure::internals::examples;
use composure::internals::link::{LinkError, View, decode, encode};
use composure::{
    Algorithm, Fill, Model, Probability, Service, fill_availabilities, fill_output_probabilities,
};
use fastrand::Rng;

use crate::support::{awkward_system, awkward_text, load, text};

/// As long as a course site's address tends to be.
const BASE: &str = "https://teaching.example.org/~lecturer/services/composure/index.html#";

fn busy_view(required: &str, forbidden: &str) -> View {
    let mut view = View::default();
    view.options.algorithm = Algorithm::Astar;
    view.options.neighbours = 7;
    view.options.required.insert(required.into());
    view.options.forbidden.insert(forbidden.into());
    view.panel = "steps".into();
    view.step = 300;
    view.drawing = "hyper".into();
    view
}

#[test]
fn any_name_and_number_survives() {
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let mut model = awkward_system(seed);
        model.services.push(Service::new(format!(" \0{}\r", awkward_text(rng)), Probability::ONE));
        let view = busy_view(&awkward_text(rng), &awkward_text(rng));
        let link = encode(&model, &view).unwrap();
        assert!(link.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_.".contains(&b)));
        assert_eq!(decode(&link), Ok((model, view)), "seed {seed}");
    }
}

#[test]
fn examples_with_every_number_edited_stay_short() {
    for example in examples::ALL {
        let mut model = example.model();
        let fill: Fill = "0.5..1".parse().unwrap();
        fill_availabilities(&mut model, fill);
        fill_output_probabilities(&mut model, fill);
        let view = busy_view(&model.services[0].name, &model.services[1].name);
        let length = BASE.len() + encode(&model, &view).unwrap().len();
        println!("{}: {length} characters", example.id);
        assert!(length <= if example.id == "travel" { 2000 } else { 1000 });
    }
}

#[test]
fn every_cut_and_every_changed_character_is_noticed() {
    let link = encode(&examples::ALL[0].model(), &View::default()).unwrap();
    for end in 1..link.len() {
        assert_eq!(decode(&link[..end]), Err(LinkError::Damaged), "cut at {end}");
    }
    for place in 0..link.len() {
        for other in ["", "A", "2", "_", "é"]
            .into_iter()
            .filter(|c| !link[place..].starts_with(c) || c.is_empty())
        {
            let damaged = format!("{}{other}{}", &link[..place], &link[place + 1..]);
            assert_eq!(decode(&damaged), Err(LinkError::Damaged), "{other} at {place}");
        }
    }
}

#[test]
fn a_link_survives_mail_and_chat() {
    let content = (examples::ALL[0].model(), View::default());
    let link = encode(&content.0, &content.1).unwrap();
    let (start, end) = link.split_at(70);
    assert_eq!(decode(&format!("{BASE}{start}\r\n{end}).")).unwrap(), content);
    assert_eq!(load("pasted", format!("{BASE}{link}\n")).model, content.0);
    for tail in
        [">", "%20", "。", "%E3%80%82", "%3E%2C", "）です", " and more", "?from=chat#top", "-"]
    {
        assert_eq!(decode(&format!("{BASE}{link}{tail}")).unwrap(), content, "{tail}");
    }
    assert_eq!(decode(&format!("{BASE}{start}%0D%0A> {end}")).unwrap(), content);
    assert_eq!(decode(&format!("https://example.org/?embed%23{link}")).unwrap(), content);
    assert_eq!(load("pasted", format!("<{BASE}{link}>,")).model, content.0);
}

#[test]
fn other_fragments_are_not_links() {
    for other in ["", "#", "#main", "https://example.org/a-page/with-no-fragment"] {
        assert_eq!(decode(other), Err(LinkError::NotALink));
    }
}

#[test]
fn a_model_past_the_limit_makes_no_link() {
    let mut model = Model::default();
    model.notes = "x".repeat(composure::limits::LINK_BYTES);
    assert_eq!(encode(&model, &View::default()), Err(LinkError::TooLarge));
}

#[test]
fn the_frozen_version_1_link_still_opens() {
    let model = load("model.json", text("frozen/v1.json")).model;
    assert_eq!(decode(&text("frozen/v1.link")), Ok((model, busy_view("予約", "=Print"))));
}

#[test]
fn a_model_that_uses_nothing_new_is_still_written_as_version_1() {
    let model = load("model.json", text("frozen/v1.json")).model;
    let link = encode(&model, &busy_view("予約", "=Print")).unwrap();
    assert_eq!(format!("https://example.org/#{link}"), text("frozen/v1.link").trim());
}

#[test]
fn the_frozen_version_2_link_still_opens() {
    let model = load("model.json", text("frozen/v2.json")).model;
    let mut view = busy_view("Store", "Tape");
    view.drawing = "plan".into();
    assert_eq!(decode(&text("frozen/v2.link")), Ok((model, view)));
}
