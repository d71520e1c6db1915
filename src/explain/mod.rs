//! Why an answer is what it is.

mod comparison;
mod cut_sets;
mod importance;
mod moment;
mod next_best;
mod outage;
mod replay;
mod simulation;
pub mod steps;
mod what_if;
mod wiring;

pub use comparison::comparison_csv;
pub use cut_sets::{CutSet, CutSets, cut_sets};
pub use moment::Moment;
pub use next_best::next_best;
pub use outage::{Design, Outage};
pub use replay::{Beat, replay};
pub use simulation::{Rates, Simulator};
pub use what_if::{Review, Role, Weakness, review, weakest_point};
pub use wiring::Fault;

pub use crate::curve::{TradeOffPoint, trade_off, trade_off_csv};
