//! The paper's method, one step at a time.
