//! The answer, and why there is none.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::explain::{Weakness, weakest_point};
use crate::model::Options;
use crate::probability::estimate;
use crate::solve::{Answer, allowed};
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace};

/// Seeks the fewest services that meet the target.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve;

impl Job for Solve {
    type Output = Answer;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<Answer> {
        workspace.search(workspace.solver.clone(), workspace.options.clone())
    }
}

/// Finds the service whose failures cost most, when the target is out of reach.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WeakestPoint;

impl Job for WeakestPoint {
    type Output = Option<Weakness>;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, options) = (Rc::clone(&workspace.model), workspace.options.clone());
        let network = workspace.network();
        Task::new(
            |pace, _| async move { weakest_point(&model, &*network.ok()?, &options, &pace).await },
        )
    }
}

/// Finds whether a target that is out of reach would be met if nothing were forbidden.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BlameForbidden;

impl Job for BlameForbidden {
    type Output = bool;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<bool> {
        let (model, network) = (Rc::clone(&workspace.model), workspace.network());
        Task::new(|pace, _| async move {
            let Ok(network) = network else { return false };
            let all = allowed(&model, &network, &Options::default());
            model.alpha.is_met_by(estimate(&model, &network, &all, &pace).await.interval[0])
        })
    }
}
