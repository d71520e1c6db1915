//! The paper's two algorithms: the exhaustive method (Section 5) and A* (Section 6).
//!
//! Both work on the layered network, so neither sees a feedback link. The probability that they
//! report does count those. Neither answers a question beyond the paper's model.

mod astar;
mod event;
mod exhaustive;
mod inclusion_exclusion;
mod neighbours;
mod plans;
mod scope;
mod setting;
mod states;
#[cfg(test)]
mod tests;

#[cfg(feature = "page")]
pub use astar::MOST_NEIGHBOURS;
pub use astar::Search;
pub use event::{Event, Observer, Union};
pub use inclusion_exclusion::Term;
use plans::Plans;
pub use scope::refusal;
pub use setting::Setting;
#[cfg(feature = "page")]
pub use states::State;

use super::Answer;
use crate::model::{Model, Options};
use crate::network::Network;
use crate::task::Pace;

/// Tries unions of single plans in order of size. Optimal on acyclic networks, and exponential.
pub async fn exhaustive(
    model: &Model,
    network: &Network,
    options: &Options,
    pace: &Pace,
) -> Answer {
    match refusal(model, network, options) {
        Some(refusal) => refusal,
        None => Setting::new(model, network, options).exhaustive(pace, &mut |_| ()).await,
    }
}

/// Searches backwards from the end node, with few neighbours for each state. Quick, and neither
/// sure to meet the target nor to use the fewest services.
pub async fn astar(model: &Model, network: &Network, options: &Options, pace: &Pace) -> Answer {
    match refusal(model, network, options) {
        Some(refusal) => refusal,
        None => Setting::new(model, network, options).astar(pace, &mut |_| ()).await,
    }
}
