//! Jobs that look through every service, which is too slow for the main thread in a benchmark.

use serde::{Deserialize, Serialize};

use crate::edit::{self, Warning, WarningGroup};
use crate::formats::lower_case;
use crate::model::Query;
use crate::network::Relevance;
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace, ready};

/// Finds the services whose name, or one of whose parameters, holds a text in any case.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Listing(pub String);

/// The indices of the services found: the relevant, the unneeded and the unreachable ones.
pub type Listed = [Vec<usize>; 3];

impl Job for Listing {
    type Output = Listed;
    const FOLLOWS: Follows = Follows::Structure;

    fn start(&self, workspace: &Workspace) -> Task<Listed> {
        let text = lower_case(self.0.trim());
        let holds = |name: &String| lower_case(name).contains(&text);
        let mut listed = Listed::default();
        for (index, service) in workspace.model.services.iter().enumerate() {
            if holds(&service.name)
                || service.inputs.iter().any(holds)
                || service.outputs.iter().any(|output| holds(&output.name))
            {
                let group = match workspace.survey().relevance[index] {
                    Relevance::Relevant => 0,
                    Relevance::Unneeded => 1,
                    Relevance::Unreachable => 2,
                };
                listed[group].push(index);
            }
        }
        ready(listed)
    }
}

/// Lists the first few warnings of each kind, and counts them all.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Warnings;

impl Job for Warnings {
    type Output = Vec<WarningGroup>;
    const FOLLOWS: Follows = Follows::Structure;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        ready(workspace.survey().groups.clone())
    }
}

/// Finds the warning about the service at an index.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WarningOf(pub usize);

impl Job for WarningOf {
    type Output = Option<Warning>;
    const FOLLOWS: Follows = Follows::Structure;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        ready(workspace.survey().warning_of(&workspace.model, self.0))
    }
}

/// Finds the query that a model without one most likely means.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ObviousQuery;

impl Job for ObviousQuery {
    type Output = Option<Query>;
    const FOLLOWS: Follows = Follows::Structure;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        ready(edit::obvious_query(&workspace.model))
    }
}

/// Completes a parameter's name.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Complete(pub String);

impl Job for Complete {
    type Output = Vec<String>;
    const FOLLOWS: Follows = Follows::Structure;

    fn start(&self, workspace: &Workspace) -> Task<Vec<String>> {
        ready(edit::complete(&workspace.model, &self.0))
    }
}
