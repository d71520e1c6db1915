//! Jobs that read, make or write a whole model.

use serde::{Deserialize, Serialize};

use crate::examples;
use crate::formats::{self, Fill, Loaded, ReadOptions, Source, TablePreview};
use crate::model::{Model, Query};
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace, ready};

/// Reads files, or says what is wrong with them.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Read {
    /// The files.
    pub sources: Vec<Source>,
    /// The user's word on their table.
    pub options: ReadOptions,
    /// The files of the set that is open, whose services these may replace.
    pub earlier: Vec<Source>,
}

/// Why files were refused.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Unread {
    /// With the file and the place.
    pub cause: String,
    /// If a table is at fault, its top.
    pub table: Option<TablePreview>,
}

impl Job for Read {
    type Output = Result<Loaded, Unread>;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, _: &Workspace) -> Task<Self::Output> {
        let read = formats::read_after(&self.earlier, &self.sources, &self.options);
        ready(
            read.map_err(|error| Unread {
                cause: error.to_string(),
                table: error.table().cloned(),
            }),
        )
    }
}

/// Reads a table only to show what would come of it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TryTable {
    /// The table, and the files that came with it.
    pub sources: Vec<Source>,
    /// The user's word on it.
    pub options: ReadOptions,
}

/// What would come of a table.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// Its top, and how its columns are understood.
    pub table: Option<TablePreview>,
    /// The start of the model, or why there is none.
    pub result: Result<Sample, String>,
}

/// The start of a model.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    /// How many services it has.
    pub services: usize,
    /// The first of them in the text notation.
    pub statements: Vec<String>,
    /// What was left out or assumed.
    pub notices: Vec<String>,
}

impl Job for TryTable {
    type Output = Trial;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, _: &Workspace) -> Task<Trial> {
        ready(match formats::read_with(&self.sources, &self.options) {
            Ok(loaded) => Trial { result: Ok(Sample::of(&loaded)), table: loaded.table },
            Err(error) => Trial { table: error.table().cloned(), result: Err(error.to_string()) },
        })
    }
}

impl Sample {
    fn of(loaded: &Loaded) -> Self {
        const SERVICES: usize = 4;
        const CHARACTERS: usize = 200;
        let services = &loaded.model.services;
        let first = &services[..services.len().min(SERVICES)];
        let text = formats::to_text(&Model::new(first.to_vec(), Query::default()));
        let lines = text.lines().skip(text.lines().count() - first.len());
        let own = loaded.table.as_ref().map_or(String::new(), |table| format!("{}: ", table.file));
        let notices =
            loaded.notices.iter().map(|notice| notice.strip_prefix(&own).unwrap_or(notice));
        Self {
            services: services.len(),
            statements: lines.map(|line| line.chars().take(CHARACTERS).collect()).collect(),
            notices: notices.map(Into::into).collect(),
        }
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

/// Writes the model in the text notation, keeping what the user has typed of it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ToText(pub Option<String>);

impl Job for ToText {
    type Output = String;
    const FOLLOWS: Follows = Follows::Everything;

    fn start(&self, workspace: &Workspace) -> Task<String> {
        let typed = self.0.as_deref().filter(|text| !text.trim().is_empty());
        // A file with a bad line would not open.
        let typed = typed.map(|text| formats::update_text(text, &workspace.model));
        let sound = typed.filter(|text| formats::parse_text(text).faults.is_empty());
        ready(sound.unwrap_or_else(|| formats::to_text(&workspace.model)))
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
