//! Why an answer is what it is.

mod cut_sets;
mod importance;
mod moment;
mod outage;
mod replay;
mod simulation;
pub mod steps;
mod tables;
mod tradeoff;
mod what_if;
mod wiring;

pub use cut_sets::{CutSet, CutSets, cut_sets};
pub use moment::Moment;
pub use outage::{Design, Outage};
pub use replay::{Beat, replay};
pub use simulation::{Rates, Simulator};
pub use tables::{comparison_csv, trade_off_csv};
pub use tradeoff::{NextBest, TradeOffPoint, next_best, trade_off};
pub use what_if::{Review, Role, Weakness, review, weakest_point};
pub use wiring::Fault;
