//! What reading gives.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::name::drop_repeats;
use super::options::TablePreview;
use crate::model::{Model, Query};

/// A model as read from files, and what the user should know of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Loaded {
    /// The model, with the first of the queries.
    pub model: Model,
    /// Every different query in the files. If there are several, let the user choose.
    pub queries: Vec<NamedQuery>,
    /// The files hold no wanted parameter.
    pub lacks_query: bool,
    /// The files give no availability, so all are 1. Offer to fill them in.
    pub lacks_availabilities: bool,
    /// The files give no output probability, so all are 1.
    pub lacks_output_probabilities: bool,
    /// What was left out or assumed, a sentence each. Show these.
    pub notices: Vec<String>,
    /// If a table was read, its first rows and how its columns were understood.
    #[serde(default)]
    pub table: Option<TablePreview>,
    /// If the only file was in the text notation, its text, with the comments that a model lacks.
    #[serde(default)]
    pub text: Option<String>,
    #[serde(skip)]
    pub(super) concepts: Concepts,
}

impl Loaded {
    /// The model's parameters for names that a user typed, each once. An instance of a challenge
    /// taxonomy stands for its concept.
    pub fn parameters(&self, mut names: Vec<String>) -> Vec<String> {
        for name in &mut names {
            self.concepts.resolve(name);
        }
        drop_repeats(&mut names, |name| name);
        names
    }
}

/// One of the queries that come with a set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NamedQuery {
    /// Its name in the file, or else the file's.
    pub name: String,
    /// What it provides and wants.
    pub query: Query,
}

/// The concept that each instance of a taxonomy stands for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Concepts(pub FxHashMap<String, String>);

impl Concepts {
    /// Replaces an instance by its concept, and tells whether it was one.
    pub fn resolve(&self, name: &mut String) -> bool {
        let concept = self.0.get(name);
        concept.map(|concept| name.clone_from(concept)).is_some()
    }
}
