//! Why an answer is what it is.

pub mod steps;
