//! The calls that join several modules for a program: searches that report their progress, links,
//! and results in words.

mod link;
mod report;
mod search;

pub use link::{from_link, relevant_part, to_link};
pub use search::{TradeOff, solve_with, trade_off, trade_off_with};
