//! The part of a model that matters to its query, as a graph.

mod activation;
mod dependency;
mod hyper;
mod hyper_node;
mod layers;
mod prune;
mod subnetwork;
#[cfg(test)]
mod tests;
mod unpruned;
mod way;

pub use dependency::{Network, ParameterId, ServiceId, TooManyLinks};
pub use hyper::{Hyper, HyperEdge};
pub use hyper_node::{HyperNode, LayeredNode};
pub use layers::{Layers, Supply};
pub use prune::{Pruning, Relevance};
pub use subnetwork::{OutputRef, Subnetwork};
pub use way::{Quorum, Way, combinations, ways};
