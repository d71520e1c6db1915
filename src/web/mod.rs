//! The only code that knows a browser.

pub mod api;
#[cfg(feature = "page")]
pub mod page;
