//! The paper's two algorithms: the exhaustive method (Section 5) and A* (Section 6).
//!
//! Both work on the layered network, so neither sees a feedback link. The probability that they
//! report does count those.

mod astar;
mod event;
mod exhaustive;
mod inclusion_exclusion;
mod neighbours;
mod plans;
mod setting;
#[cfg(test)]
mod tests;

pub use astar::{MOST_NEIGHBOURS, Search, State};
pub use event::{Event, Observer, Union};
pub use inclusion_exclusion::Term;
use plans::Plans;
pub use setting::Setting;

use super::Answer;
use crate::model::{Model, Options};
use crate::network::Network;
use crate::task::Pace;

/// Tries unions of single plans in order of size. Optimal on acyclic networks, and exponential.
pub async fn exhaustive(model: &Model, options: &Options, pace: &Pace) -> Answer {
    match Network::new(model) {
        Ok(network) => Setting::new(model, &network, options).exhaustive(pace, &mut |_| ()).await,
        Err(error) => Answer::unknown(&error.to_string()),
    }
}

/// Searches backwards from the end node, with few neighbours for each state. Quick, and neither
/// sure to meet the target nor to use the fewest services.
pub async fn astar(model: &Model, options: &Options, pace: &Pace) -> Answer {
    match Network::new(model) {
        Ok(network) => Setting::new(model, &network, options).astar(pace, &mut |_| ()).await,
        Err(error) => Answer::unknown(&error.to_string()),
    }
}
