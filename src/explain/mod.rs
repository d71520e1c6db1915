//! Why an answer is what it is.

mod importance;
mod replay;
mod simulation;
pub mod steps;
mod tradeoff;
mod what_if;

pub use replay::{Beat, Moment, replay};
pub use simulation::{Rates, Simulator};
pub use tradeoff::{TradeOffPoint, trade_off};
pub use what_if::{Review, Role, Weakness, review, weakest_point};
