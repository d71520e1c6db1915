//! The browser's services, each behind a small interface.

pub mod address;
pub mod client;
pub mod dom;
pub mod export;
pub mod files;
pub mod rescue;
mod runner;
pub mod storage;
pub mod text_area;
mod watchdog;
pub mod worker;
