//! What this package's own binaries, tests and benchmarks need beyond the API.
//! None of it is promised to stay.

pub use crate::draw::{Layered, Request, ordered_graph, scene};
pub use crate::formats::{clean_name, parse_text, update_text};
pub use crate::network::Network;
pub use crate::probability::{Problem, Tally};
pub use crate::task::finish;
#[cfg(feature = "js")]
pub use crate::web::api;
#[cfg(feature = "page")]
pub use crate::web::page::start as start_page;

pub mod examples {
    pub use crate::examples::{ALL, ICEBE_QUERIES, TRAVEL_SERVICES, find, icebe, travel};
}

pub mod link {
    pub use crate::formats::link::*;
}
