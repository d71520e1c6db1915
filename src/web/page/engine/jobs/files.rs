//! Jobs that read, make or write a whole model.

use serde::{Deserialize, Serialize};

use crate::examples;
use crate::formats::{self, Fill, Loaded, Source};
use crate::model::Model;
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace, ready};

/// Reads files, or says what is wrong with them.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Read(pub Vec<Source>);

impl Job for Read {
    type Output = Result<Loaded, String>;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, _: &Workspace) -> Task<Self::Output> {
        ready(formats::read(&self.0).map_err(|error| error.to_string()))
    }
}

/// Generates a repository.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Generate {
    /// How many services.
    pub services: usize,
    /// The same seed gives the same repository.
    pub seed: u64,
    /// For the ICEBE shape, the parameters on each side of a service, and the query from 0.
    /// Otherwise it is a travel repository.
    pub icebe: Option<(usize, usize)>,
}

impl Job for Generate {
    type Output = Model;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, _: &Workspace) -> Task<Model> {
        ready(match self.icebe {
            Some((width, query)) => examples::icebe(self.services, width, query, self.seed),
            None => examples::travel(self.services, self.seed),
        })
    }
}

/// Copies the model with made-up probabilities.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FillIn {
    /// For the availabilities, unless they stay.
    pub availabilities: Option<Fill>,
    /// For the outputs, unless they stay.
    pub outputs: Option<Fill>,
}

impl Job for FillIn {
    type Output = Model;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, workspace: &Workspace) -> Task<Model> {
        let mut model = Model::clone(&workspace.model);
        if let Some(fill) = self.availabilities {
            formats::fill_availabilities(&mut model, fill);
        }
        if let Some(fill) = self.outputs {
            formats::fill_output_probabilities(&mut model, fill);
        }
        ready(model)
    }
}

/// Writes the model file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ToJson;

impl Job for ToJson {
    type Output = String;
    const FOLLOWS: Follows = Follows::Everything;

    fn start(&self, workspace: &Workspace) -> Task<String> {
        ready(formats::to_json(&workspace.model))
    }
}

/// Writes the services as CSV, and lists what that leaves out.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ToCsv;

impl Job for ToCsv {
    type Output = (String, Vec<String>);
    const FOLLOWS: Follows = Follows::Everything;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (text, lost) = formats::to_csv(&workspace.model);
        ready((text, lost.into_iter().map(Into::into).collect()))
    }
}
