//! The answer, and why there is none.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::explain::{Weakness, next_best, weakest_point};
use crate::model::{Cost, Minimise, Options};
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

/// Finds a proved ceiling on the probability of every smaller, or cheaper, set than an answer's.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Rivals(pub Answer);

/// What [`Rivals`] proves, with what it was asked, since it may be shown after the answer has changed.
#[derive(Serialize, Deserialize)]
pub struct Ceiling {
    /// The most services that a rival has, or `None` if the rivals are the cheaper sets.
    pub services: Option<usize>,
    /// What the answer costs.
    pub cost: Cost,
    /// No rival is likelier.
    pub probability: f64,
}

impl Job for Rivals {
    type Output = Option<Ceiling>;
    const FOLLOWS: Follows = Follows::Chances;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, options) = (Rc::clone(&workspace.model), workspace.options.clone());
        let (network, answer) = (workspace.network(), self.0.clone());
        Task::new(|pace, _| async move {
            let best = next_best(&model, &*network.ok()?, &options, &answer, &pace).await?;
            let services =
                (model.minimise == Minimise::Services).then(|| answer.services.len() - 1);
            Some(Ceiling { services, cost: answer.cost, probability: best.ceiling })
        })
    }
}
