//! The whole engine, which the page fetches when its starter engine is not enough.

// Its one export, `serve`, comes from the library.
use composure as _;

fn main() {}
