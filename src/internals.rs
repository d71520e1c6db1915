//! What this package's own binaries, tests and benchmarks need beyond the API.
//! None of it is promised to stay.

pub use crate::draw::{Layered, Request, ordered_graph, scene};
pub use crate::figures::percent;
pub use crate::formats::{
    Fill, check_service_names, clean_name, fill_availabilities, fill_output_probabilities,
    parse_probability, parse_text, split_names, to_csv, to_text, update_text,
};
pub use crate::model::limits;
pub use crate::network::{Network, Pruning, Relevance};
pub use crate::probability::{Problem, Tally};
pub use crate::solve::Solver;
pub use crate::task::finish;
#[cfg(feature = "js")]
pub use crate::web::api;
#[cfg(feature = "page")]
pub use crate::web::page::start as start_page;
pub use crate::words::{count, list, number};

pub mod examples {
    pub use crate::examples::{ALL, ICEBE_QUERIES, TRAVEL_SERVICES, find, icebe, travel};
}

pub mod link {
    pub use crate::formats::link::*;
}
