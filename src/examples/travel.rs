//! The paper's travel scenario (Section 7.1): its query, with our categories and numbers.

use fastrand::Rng;

use super::chance;
use crate::model::{Model, Query, Service};

pub const TITLE: &str = "Planning a trip";

/// The number of services in the paper's travel scenario.
pub const TRAVEL_SERVICES: usize = 73;

const PROVIDED: &str = "FromAirport ToAirport DepartureDate ReturnDate No.ofPersons Class \
    FlightPreferenceCriteria Credential ArrivalDate CheckOutDate No.ofRooms City Budget \
    HotelPreferenceCriteria VisitingPreferenceCriteria Cuisine";
const WANTED: &str = "FlightTicket HotelBookingConfirmation AirportCabBookingConfirmation \
    CityCabBookingConfirmations WeatherForecastReport RestaurantName PhoneNumber";

/// Each category with its sub-categories, as `inputs > outputs`.
const CATEGORIES: [(&str, &[&str]); 19] = [
    (
        "SearchFlight",
        &[
            "FromAirport ToAirport DepartureDate ReturnDate > Flights",
            "FromAirport ToAirport DepartureDate Class > Flights",
        ],
    ),
    ("PickFlight", &["Flights FlightPreferenceCriteria > Flight", "Flights Class > Flight"]),
    (
        "BookFlight",
        &[
            "Flight No.ofPersons Payment > FlightTicket",
            "Flight No.ofPersons Credential > FlightTicket",
        ],
    ),
    ("SignIn", &["Credential > Session", "Credential City > Session"]),
    ("Pay", &["Session > Payment", "Session Budget > Payment"]),
    (
        "SearchHotel",
        &["City ArrivalDate CheckOutDate > Hotels", "City ArrivalDate Budget > Hotels"],
    ),
    ("PickHotel", &["Hotels HotelPreferenceCriteria > Hotel", "Hotels Budget > Hotel"]),
    (
        "BookHotel",
        &[
            "Hotel No.ofRooms Payment > HotelBookingConfirmation",
            "Hotel No.ofRooms Credential > HotelBookingConfirmation",
        ],
    ),
    ("SearchShuttle", &["ToAirport City > Shuttle", "ToAirport ArrivalDate > Shuttle"]),
    (
        "BookShuttle",
        &[
            "Shuttle Payment > AirportCabBookingConfirmation",
            "Shuttle Credential > AirportCabBookingConfirmation",
        ],
    ),
    ("SearchSights", &["City VisitingPreferenceCriteria > Sights", "City > Sights"]),
    ("PlanTour", &["Sights > Tour", "Sights Budget > Tour"]),
    ("SearchCab", &["City > Cab", "Tour > Cab"]),
    (
        "BookCab",
        &[
            "Cab Tour Payment > CityCabBookingConfirmations",
            "Cab Credential > CityCabBookingConfirmations",
        ],
    ),
    ("Locate", &["City > Position", "ToAirport > Position"]),
    (
        "Forecast",
        &[
            "Position > WeatherForecastReport",
            "Position ArrivalDate > WeatherForecastReport",
            "City ArrivalDate > WeatherForecastReport",
        ],
    ),
    ("SearchFood", &["City Cuisine > Restaurants", "Cuisine Budget City > Restaurants"]),
    (
        "PickFood",
        &["Restaurants > RestaurantName", "Restaurants Cuisine > RestaurantName PhoneNumber"],
    ),
    ("FindPhone", &["RestaurantName > PhoneNumber", "RestaurantName City > PhoneNumber"]),
];

pub fn example() -> Model {
    Model {
        title: TITLE.to_owned(),
        notes: "The query and the counts (19 categories, 73 services) are from Section 7.1 of the \
                paper. The services and their numbers are ours. Services that differ only in their \
                last number have the same inputs and outputs."
            .to_owned(),
        ..travel(TRAVEL_SERVICES, 1)
    }
}

/// A travel repository of so many services, with the paper's query and target 0.7.
///
/// Each of the 19 categories gets a service first, then each of the 39 sub-categories, then
/// sub-categories at random. From 19 services on, the query can be met and all are relevant.
pub fn travel(services: usize, seed: u64) -> Model {
    let mut rng = Rng::with_seed(seed);
    let mut kinds = Vec::new();
    for (category, interfaces) in CATEGORIES {
        kinds.extend(('A'..).zip(interfaces).map(|(letter, links)| (category, letter, links)));
    }
    let mut counts = vec![0; kinds.len()];
    let firsts = (0..kinds.len()).filter(|&kind| kinds[kind].1 == 'A');
    let others = (0..kinds.len()).filter(|&kind| kinds[kind].1 != 'A');
    let drawn = std::iter::repeat_with(|| rng.u32(..kinds.len() as u32) as usize);
    for kind in firsts.chain(others).chain(drawn).take(services) {
        counts[kind] += 1;
    }

    let query = Query::new(PROVIDED.split(' '), WANTED.split(' '));
    let mut model = Model::new(Vec::new(), query);
    model.title = format!("Travel, {services} generated services (seed {seed})");
    for ((category, letter, links), count) in kinds.into_iter().zip(counts) {
        let (inputs, outputs) = links.split_once(" > ").unwrap_or_default();
        for number in 1..=count {
            let name = format!("{category}{letter}{number}");
            let mut service = Service::new(name, chance::availability(&mut rng));
            service.inputs = inputs.split(' ').map(Into::into).collect();
            for output in outputs.split(' ') {
                service = service.with_output(output, chance::output_probability(&mut rng));
            }
            model.services.push(service);
        }
    }
    model
}
