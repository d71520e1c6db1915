//! Services as a table with the paper's five columns.

mod cell;
mod write;

pub use write::to_csv;

const HEADERS: [&str; 5] = [
    "Service",
    "Inputs",
    "Outputs",
    "Output probabilities",
    "Availability",
];
