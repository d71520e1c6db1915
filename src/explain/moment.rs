//! How an execution stands, for the drawings to show.

use serde::{Deserialize, Serialize};

use crate::network::{Network, OutputRef, ServiceId};

/// Of each kind of thing in a moment. No drawing shows more.
const MOST_MARKED: usize = 1_000;

/// How an execution stands. Services are given by their places in the model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// The services being executed.
    pub services: Vec<usize>,
    /// Those that have run.
    pub ran: Vec<usize>,
    /// The backups among those.
    pub stand_ins: Vec<usize>,
    /// The services that are known to be down, by themselves or with a cause.
    pub down: Vec<usize>,
    /// Those that are up, but can no longer get their inputs.
    pub stuck: Vec<usize>,
    /// The causes that are down, by their places in the model.
    pub causes_down: Vec<usize>,
    /// The outputs that came.
    pub produced: Vec<OutputRef>,
    /// The outputs that did not, though their service ran.
    pub lost: Vec<OutputRef>,
    /// The parameters that are there.
    pub there: Vec<String>,
    /// At the end, the wanted parameters that never came.
    pub missing: Vec<String>,
}

impl Moment {
    /// Before any of the `chosen` services is called.
    pub(super) fn at_start(network: &Network, chosen: &[ServiceId]) -> Self {
        let provided = network.parameters.iter().filter(|node| node.provided);
        Self {
            services: chosen.iter().take(MOST_MARKED).map(|&id| network[id].index).collect(),
            there: provided.take(MOST_MARKED).map(|node| node.name.clone()).collect(),
            ..Self::default()
        }
    }
}

/// Adds to one of a moment's lists, if there is room.
pub(super) fn mark<T>(marked: &mut Vec<T>, item: T) {
    if marked.len() < MOST_MARKED {
        marked.push(item);
    }
}
