//! What a user can say about files that do not explain themselves.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Choices for [`read_with`](super::read_with). By default all is found out from the files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The encoding of files that are not Unicode, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The name of the one table that the choices below are for. Otherwise they are for all.
    pub file: Option<String>,
    /// The sheet of a workbook that holds the services.
    pub sheet: Option<String>,
    /// The line or row of the header, from 1, or 0 if there is no header.
    pub header_row: Option<usize>,
    /// What some columns hold. The others go by their headers.
    pub columns: Vec<ColumnChoice>,
}

/// What a column of a table holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Column {
    /// Nothing for the model.
    #[default]
    Ignore,
    /// The service's name.
    Service,
    /// What it needs.
    Inputs,
    /// What it gives.
    Outputs,
    /// One for each output, in the same order.
    OutputProbabilities,
    /// The chance that it is up.
    Availability,
    /// The chance that it is down.
    Unavailability,
    /// What choosing it costs.
    Cost,
    /// What it shares with other services, such as a zone.
    Causes,
    /// One for each cause, in the same order.
    CauseAvailability,
    /// How many of its inputs are enough.
    AtLeast,
}

impl Column {
    /// Every meaning.
    pub const ALL: &[Self] = &[
        Self::Service,
        Self::Inputs,
        Self::Outputs,
        Self::OutputProbabilities,
        Self::Availability,
        Self::Unavailability,
        Self::Cost,
        Self::Causes,
        Self::CauseAvailability,
        Self::AtLeast,
        Self::Ignore,
    ];

    /// Its usual header, such as `Output probabilities`.
    pub const fn title(self) -> &'static str {
        match self {
            Self::Ignore => "Ignore",
            Self::Service => "Service",
            Self::Inputs => "Inputs",
            Self::Outputs => "Outputs",
            Self::OutputProbabilities => "Output probabilities",
            Self::Availability => "Availability",
            Self::Unavailability => "Unavailability",
            Self::Cost => "Cost",
            Self::Causes => "Causes",
            Self::CauseAvailability => "Cause availability",
            Self::AtLeast => "At least",
        }
    }

    fn id(self) -> String {
        self.title().to_ascii_lowercase().replace(' ', "-")
    }
}

/// What one column holds. It parses from `Uptime=availability` or `3=cost`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ColumnChoice {
    /// The column's header, or its number from 1. After `#` it is always a number.
    pub header: String,
    /// What it holds.
    pub meaning: Column,
}

impl ColumnChoice {
    /// A choice for the column with this header or number.
    pub fn new(header: impl Into<String>, meaning: Column) -> Self {
        Self { header: header.into(), meaning }
    }
}

/// The text given was not a [`ColumnChoice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "expected HEADER=MEANING, where MEANING is one of {}",
    Column::ALL.iter().map(|column| column.id()).collect::<Vec<_>>().join(", ")
)]
#[non_exhaustive]
pub struct NotAColumnChoice;

impl FromStr for ColumnChoice {
    type Err = NotAColumnChoice;

    fn from_str(text: &str) -> Result<Self, NotAColumnChoice> {
        let (header, meaning) = text.rsplit_once('=').ok_or(NotAColumnChoice)?;
        let meaning = meaning.trim().to_ascii_lowercase().replace([' ', '_'], "-");
        let is_meant =
            |column: &&Column| [&meaning, &format!("{meaning}s")].contains(&&column.id());
        Ok(Self::new(header.trim(), *Column::ALL.iter().find(is_meant).ok_or(NotAColumnChoice)?))
    }
}

/// The top of a table and how it was understood, for a user to correct with [`ReadOptions`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TablePreview {
    /// The name of its source.
    pub file: String,
    /// The sheets of a workbook, and none for text.
    pub sheets: Vec<String>,
    /// The one that was read.
    pub sheet: String,
    /// The first filled rows, each with its number from 1 and one shortened cell a column.
    pub rows: Vec<(usize, Vec<String>)>,
    /// The number of the header's row, or 0 if there is none.
    pub header_row: usize,
    /// Each column's header, and what it was taken to hold.
    pub columns: Vec<(String, Column)>,
    /// Whether the user should be asked: a column is missing, or may have been misjudged.
    pub is_unclear: bool,
}
