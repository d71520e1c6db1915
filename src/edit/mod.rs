//! Changes to a model, their history, and warnings about the result.
