//! Why an answer is what it is.

mod importance;
mod replay;
mod simulation;
pub mod steps;
mod tradeoff;
mod what_if;

pub use replay::{Beat, Moment, replay};
pub use simulation::{Execution, Outcome, Rates, Simulator, Turn};
pub use tradeoff::{TradeOffPoint, trade_off};
pub use what_if::{Addition, Review, Role, Weakness, review, weakest_point};
