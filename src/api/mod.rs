//! The calls that join several modules for a program: the trade-off curve, links, and results in words.

mod link;
mod report;
mod trade_off;

pub use link::{from_link, relevant_part, to_link};
pub use trade_off::{TradeOff, trade_off, trade_off_with};
