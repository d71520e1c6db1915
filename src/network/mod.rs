//! The part of a model that matters to its query, as a graph.

mod dependency;
mod part;
mod prune;

pub use dependency::{
    Network, OutputLink, ParameterId, ParameterNode, ServiceId, ServiceNode, TooManyLinks,
};
pub use part::{OutputRef, Part};
pub use prune::{Pruning, Relevance};
