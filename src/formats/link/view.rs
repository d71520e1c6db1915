//! The state of the page that a link carries.

use serde::{Deserialize, Serialize};

use crate::model::Options;

/// What a link holds beside the model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct View {
    /// The solver, and the required and forbidden services.
    pub options: Options,
    /// The id of the open panel, or empty.
    pub panel: String,
    /// The step shown in that panel, from 0.
    pub step: u32,
    /// The id of the drawing in front, or empty.
    pub drawing: String,
}
