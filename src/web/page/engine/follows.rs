//! Which changes outdate which work.

use serde::{Deserialize, Serialize};

use crate::edit::{Edit, Number};

/// The changes that outdate a job's result. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Follows {
    /// It runs once, on the model as it then is.
    Nothing,
    /// Services, their inputs and outputs, subtypes and the query.
    Structure,
    /// Also the probabilities and the options.
    Chances,
    /// Also the target.
    Numbers,
    /// Also the title and the notes.
    Everything,
}

impl Follows {
    /// The lowest level that an edit outdates.
    pub fn edit(edit: &Edit) -> Self {
        match edit {
            Edit::Title(_) | Edit::Notes(_) | Edit::Unit(_) => Self::Everything,
            Edit::Number(Number::Target, _) => Self::Numbers,
            Edit::Number(..) | Edit::Cost(..) | Edit::Minimise(_) => Self::Chances,
            Edit::Batch(edits) => edits.iter().map(Self::edit).min().unwrap_or(Self::Everything),
            _ => Self::Structure,
        }
    }
}
