//! The example models and the seeded generators.
