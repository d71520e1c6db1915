//! The job that is always running.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::solve::Answer;
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace};

/// Seeks the fewest services that meet the target.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve;

impl Job for Solve {
    type Output = Answer;
    const FOLLOWS: Follows = Follows::Numbers;

    fn start(&self, workspace: &Workspace) -> Task<Answer> {
        (workspace.solver).start(Rc::clone(&workspace.model), &workspace.options)
    }
}
