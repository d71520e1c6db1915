//! Laying out a drawing.

use serde::{Deserialize, Serialize};

use crate::draw::{self, Request, Scene};
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Revision, Workspace, ready};

/// Lays out a scene. The page asks again when it has the answer for a new structure.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    /// What to draw.
    pub request: Request,
    /// The revision of the structure that the request's indices are for.
    pub structure: Revision,
    /// The revision of the figures that the scene is to have room for.
    pub figures: Revision,
}

impl Job for Layout {
    type Output = Scene;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, workspace: &Workspace) -> Task<Scene> {
        ready(match workspace.network() {
            Ok(network) => draw::scene(&workspace.model, &network, &self.request),
            Err(error) => Scene {
                view: self.request.view,
                note: format!("There is no drawing: {error}."),
                ..Scene::default()
            },
        })
    }
}
