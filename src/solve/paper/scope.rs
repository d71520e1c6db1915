//! What the paper's model leaves out.

use crate::model::{Minimise, Model, Options};
use crate::network::Network;
use crate::solve::{Answer, allowed};

/// No answer and the reason, if the question goes beyond the paper's: it asks for the cheapest
/// set, or a service that could be chosen has a cause or a quorum.
pub fn refusal(model: &Model, network: &Network, options: &Options) -> Option<Answer> {
    let allowed = allowed(model, network, options);
    let nodes = || allowed.iter().map(|&service| &network[service]);
    let features = [
        (model.minimise == Minimise::Cost, "costs"),
        (nodes().any(|node| !model.services[node.index].causes.is_empty()), "shared causes"),
        (nodes().any(|node| node.quorum < node.inputs.len()), "quorums"),
    ];
    let used: Vec<&str> =
        features.iter().filter(|(used, _)| *used).map(|(_, name)| *name).collect();
    let beyond = match used.split_last()? {
        (only, []) => (*only).to_owned(),
        (last, others) => format!("{} or {last}", others.join(", ")),
    };
    Some(Answer::unknown(&format!("the paper's methods do not cover {beyond}")))
}
