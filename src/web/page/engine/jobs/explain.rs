//! The work behind the panels.

use std::collections::BTreeSet;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::explain::steps::{Trace, trace};
use crate::explain::{
    Beat, CutSets, Design, Moment, Outage, Rates, Review, Simulator, TradeOffPoint, cut_sets,
    replay, review, trade_off,
};
use crate::model::{Algorithm, Down, Model};
use crate::network::{Network, ServiceId};
use crate::solve::{Answer, Solver, allowed, named};
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace};

/// Tells one of the paper's methods step by step.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Steps(pub Algorithm);

impl Job for Steps {
    type Output = Trace;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<Trace> {
        let (model, mut options) = (Rc::clone(&workspace.model), workspace.options.clone());
        options.algorithm = self.0;
        Task::new(|pace, _| async move { trace(&model, &options, &pace).await })
    }
}

/// Solves with one algorithm, from nothing, so that its time can be compared.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Contest(pub Algorithm);

impl Job for Contest {
    type Output = Answer;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<Answer> {
        let mut options = workspace.options.clone();
        options.algorithm = self.0;
        workspace.search(Solver::default(), options)
    }
}

/// Finds the best set of each size, or for each budget.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TradeOff;

impl Job for TradeOff {
    type Output = Vec<TradeOffPoint>;
    const FOLLOWS: Follows = Follows::Chances;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, options) = (Rc::clone(&workspace.model), workspace.options.clone());
        let network = workspace.network();
        Task::new(|pace, report| async move {
            let Ok(network) = network else {
                return Vec::new();
            };
            trade_off(&model, &network, &options, &pace, &|rough| {
                report.send(rough);
            })
            .await
        })
    }
}

/// Finds what the named services depend on, and what would help them most.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Examine(pub Vec<String>);

impl Job for Examine {
    type Output = Option<Review>;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, options) = (Rc::clone(&workspace.model), workspace.options.clone());
        let (network, names) = (workspace.network(), set(&self.0));
        Task::new(|pace, _| async move {
            Some(review(&model, &*network.ok()?, &names, &options, &pace).await)
        })
    }
}

/// An answer's services, by name.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Chosen {
    services: Vec<String>,
    backups: Vec<String>,
}

impl From<&Answer> for Chosen {
    fn from(answer: &Answer) -> Self {
        Self { services: answer.services.clone(), backups: answer.backups.clone() }
    }
}

impl Chosen {
    /// All of them, and the backups.
    fn ids(&self, model: &Model, network: &Network) -> [Vec<ServiceId>; 2] {
        [&self.services, &self.backups].map(|names| named(model, network, &set(names)))
    }
}

/// Finds the likeliest ways for some services to fail.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Failures(pub Chosen);

impl Failures {
    const LISTED: usize = 12;
}

impl Job for Failures {
    /// The ways, and how things stand after each.
    type Output = (CutSets, Vec<Moment>);
    const FOLLOWS: Follows = Follows::Chances;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, network, job) =
            (Rc::clone(&workspace.model), workspace.network(), self.clone());
        Task::new(|pace, _| async move {
            let Ok(network) = network else {
                return Self::Output::default();
            };
            let [chosen, backups] = &job.0.ids(&model, &network);
            let design = Design { model: &model, network: &network, chosen, backups };
            let sets = cut_sets(&model, &network, chosen, Self::LISTED, &pace).await;
            let mut moments = Vec::new();
            for set in &sets.found {
                moments.push(design.after(&set.faults, &pace).await);
            }
            (sets, moments)
        })
    }
}

/// Finds what becomes of some services when some things are down.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TakeDown(pub Chosen, pub Down);

impl Job for TakeDown {
    type Output = Option<Outage>;
    const FOLLOWS: Follows = Follows::Chances;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, options) = (Rc::clone(&workspace.model), workspace.options.clone());
        let (network, Self(chosen, down)) = (workspace.network(), self.clone());
        Task::new(|pace, _| async move {
            let network = network.ok()?;
            let [chosen, backups] = &chosen.ids(&model, &network);
            let design = Design { model: &model, network: &network, chosen, backups };
            Some(design.outage(&down, &allowed(&model, &network, &options), &pace).await)
        })
    }
}

/// Executes some services at random.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Execute {
    /// The services.
    pub chosen: Chosen,
    /// Decides every coin.
    pub seed: u32,
    /// How often.
    pub times: Times,
}

/// How often to execute.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Times {
    /// Once, to be told.
    Once,
    /// Until something fails, at most [`Execute::MANY`] times. The last is told.
    UntilMishap,
    /// [`Execute::MANY`] times, to be counted.
    Many,
}

impl Execute {
    /// The executions in a long run.
    pub const MANY: u32 = 10_000;
}

impl Job for Execute {
    /// One execution told, or many counted.
    type Output = (Vec<Beat>, Rates);
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, network, job) =
            (Rc::clone(&workspace.model), workspace.network(), self.clone());
        Task::new(|pace, _| async move {
            let Ok(network) = network else {
                return Self::Output::default();
            };
            let [chosen, backups] = job.chosen.ids(&model, &network);
            let mut simulator =
                Simulator::new(&model, &network, &chosen, &backups, job.seed.into());
            let execution = match job.times {
                Times::Once => simulator.execute(),
                Times::UntilMishap => simulator.mishap(Self::MANY, &pace).await,
                Times::Many => return (Vec::new(), simulator.rates(Self::MANY, &pace).await),
            };
            (replay(&model, &network, &chosen, &execution), Vec::new())
        })
    }
}

fn set(names: &[String]) -> BTreeSet<String> {
    names.iter().cloned().collect()
}
