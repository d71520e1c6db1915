//! The paper's two algorithms.
