//! The engine's copy of the model, and what is kept between jobs.

use std::cell::OnceCell;
use std::rc::Rc;

use super::follows::Follows;
use crate::edit::{Edit, Survey};
use crate::model::{Model, Options};
use crate::network::{Network, TooManyLinks};
use crate::solve::{Answer, Solver};
use crate::task::Task;

/// What jobs work on.
#[derive(Default)]
pub struct Workspace {
    /// The model.
    pub model: Rc<Model>,
    /// The algorithm, and the required and forbidden services.
    pub options: Options,
    /// Keeps its work between edits of numbers.
    pub solver: Solver,
    network: OnceCell<Result<Rc<Network>, TooManyLinks>>,
    survey: OnceCell<Survey>,
}

impl Workspace {
    pub(super) fn edit(&mut self, edit: Edit) {
        if Follows::edit(&edit) == Follows::Structure {
            self.network.take();
            self.survey.take();
        }
        edit.apply(&mut self.model);
    }

    /// The pruned network, built once for each structure.
    ///
    /// # Errors
    /// If subtypes give it too many links.
    pub fn network(&self) -> Result<Rc<Network>, TooManyLinks> {
        let build = || Network::new(&self.model).map(Rc::new);
        self.network.get_or_init(build).clone()
    }

    /// A search on the kept network, so that a drag prunes nothing.
    pub fn search(&self, solver: Solver, options: Options) -> Task<Answer> {
        let (model, network) = (Rc::clone(&self.model), self.network());
        Task::new(move |pace, report| async move {
            match network {
                Ok(network) => {
                    let report = |answer| report.send(answer);
                    solver.answer(&model, &network, &options, &pace, &report).await
                }
                Err(error) => Answer::unknown(&error.to_string()),
            }
        })
    }

    /// The warnings and each service's relevance, found once for each structure.
    pub fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::new(&self.model))
    }
}
