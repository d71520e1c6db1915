//! What can be opened or lit up.

use crate::draw::{Marks, Plan, Scene};
use crate::network::Part;

/// A panel under the drawings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    /// The order of execution, and the backups.
    Plan,
    /// What looks wrong in the model.
    Warnings,
}

/// A modal dialog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    /// The title, the notes and the subtypes.
    Details,
    /// Filling in probabilities.
    Fill,
    /// Generating a repository.
    Generate,
    /// Pasting a table or a model.
    Paste,
    /// The autosaved models.
    Recent,
    /// Saving as CSV, and what that leaves out.
    SaveCsv,
}

/// What both drawings light up, while the rest recedes.
#[derive(Clone, Debug, PartialEq)]
pub enum Spotlight {
    /// Any services, parameters, links and hyper nodes.
    Part(Part),
    /// A path of the hyper network as it is drawn.
    Plan(Plan),
}

impl Spotlight {
    /// What is lit in a scene.
    pub fn marks(&self, scene: &Scene) -> Marks<bool> {
        match self {
            Self::Part(part) => scene.lit(part),
            Self::Plan(plan) => scene.on_plan(plan),
        }
    }

    /// The indices of the services lit.
    pub fn services(&self) -> &[usize] {
        match self {
            Self::Part(part) | Self::Plan(Plan { part, .. }) => &part.services,
        }
    }
}
