//! The browser's services, each behind a small interface.

pub mod address;
pub mod client;
pub mod dom;
pub mod export;
pub mod files;
mod runner;
pub mod storage;
pub mod worker;
