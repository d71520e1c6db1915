//! The paper's method on one model, a sentence at a time.
//!
//! The steps are told by an observer of the code that solves, so they cannot drift from it.

mod astar;
mod exhaustive;
mod network;
mod picture;
mod story;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::model::{Algorithm, Model, Options};
use crate::network::{Network, Pruning, Subnetwork};
use crate::solve::Answer;
use crate::solve::paper::{Event, Setting, refusal};
use crate::task::Pace;
pub use picture::Picture;
pub use story::decimals;
use story::{MOST_KEPT, Story};

/// Everything that one of the paper's algorithms does, from the query to the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// In order, and never empty. Where a phase was cut short, a step says so.
    pub steps: Vec<Step>,
    /// How many steps were left out.
    pub left_out: u64,
    /// What the algorithm returned.
    pub answer: Answer,
}

/// A stage of the method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Phase {
    /// Finding what can run.
    #[default]
    Building,
    /// Dropping what leads nowhere.
    Pruning,
    /// Layers, feedback links and dummy nodes.
    Layering,
    /// The exhaustive method builds the hyper network.
    Growing,
    /// It splits each path into a single plan.
    Plans,
    /// It tries unions of plans.
    Unions,
    /// A* takes one state after another.
    Searching,
    /// The answer.
    Result,
}

impl Phase {
    /// A heading, with the paper's section.
    pub fn title(self) -> &'static str {
        match self {
            Self::Building => "Building the network (Section 3.3)",
            Self::Pruning => "Pruning (Section 3.3)",
            Self::Layering => "Layering (Section 3.3)",
            Self::Growing => "Growing the hyper network (Section 5)",
            Self::Plans => "Single plans (Section 5)",
            Self::Unions => "Unions of plans (Section 5)",
            Self::Searching => "A* search (Section 6)",
            Self::Result => "Result",
        }
    }
}

/// One thing that happens.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// The stage that it belongs to.
    pub phase: Phase,
    /// What happens, with the real names and numbers.
    pub sentence: String,
    /// What to light up, in both drawings.
    pub lit: Subnetwork,
    /// For a union of plans, the terms of inclusion and exclusion, those of fewest plans first.
    pub terms: Vec<TermRow>,
    /// For A*, the open list after the step, in the order it will be taken.
    pub open: Vec<OpenRow>,
    /// How many more rows of `terms` or `open` there are than are listed.
    pub rows_left_out: usize,
}

/// One term of inclusion and exclusion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TermRow {
    /// The plans that must all succeed, numbered from 1 like the hyper network's paths.
    pub plans: Vec<usize>,
    /// +1 or -1, unless terms that need the same events were added into this one.
    pub coefficient: f64,
    /// The chance that they all succeed.
    pub probability: f64,
}

/// One state on A*'s open list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenRow {
    /// Its members, like "{S6, S7}".
    pub state: String,
    /// The services so far.
    pub g: u32,
    /// The heuristic (Eq. 15).
    pub h: u32,
    /// Their sum.
    pub f: u32,
    /// The probability so far (Eq. 16).
    pub estimate: f64,
}

/// Traces A* if the options ask for it, and otherwise the exhaustive method.
pub async fn trace(model: &Model, options: &Options, pace: &Pace) -> Trace {
    let mut story = Story::new(model);
    let pruning = Pruning::new(model);
    let network = match Network::from_pruning(&pruning) {
        Ok(network) => network,
        Err(error) => return story.end(Answer::unknown(&error.to_string())),
    };
    if let Some(refusal) = refusal(model, &network, options) {
        return story.end(refusal);
    }
    let setting = Setting::new(model, &network, options);
    let size = 30 * (model.services.len() + network.parameters.len());
    pace.spend(size).await;
    story.build(&pruning);
    pace.spend(size).await;
    story.prune(&pruning, &setting.layers);
    story.layer(&setting.layers);
    pace.spend(size).await;

    let (mut plans, mut kept) = (Vec::new(), 0);
    let mut observe = |event: Event| match event {
        Event::Grew { hyper, node } => story.grow(hyper, node),
        Event::Plan { hyper, path, number, probability } => {
            let plan = story.plan(hyper.subnetwork(path), number, probability);
            if kept < MOST_KEPT {
                kept += plan.parameters.len() + plan.links.len() + plan.hyper_nodes.len();
                plans.push(plan);
            }
        }
        Event::Union(union) => story.union(&network, &union, &plans),
        Event::Took(search) => story.take(search),
        Event::Restarted { neighbours } => story.restart(neighbours),
    };
    let answer = match options.algorithm {
        Algorithm::Astar => setting.astar(pace, &mut observe).await,
        _ => setting.exhaustive(pace, &mut observe).await,
    };
    story.end(answer)
}
