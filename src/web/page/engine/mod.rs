//! Runs jobs in short slices, on its own copy of the model. It knows no browser, so it is the
//! same in a worker, on the main thread and in a test.

mod bytes;
mod follows;
mod job;
pub mod jobs;
mod message;
mod run;
mod workspace;

use std::collections::VecDeque;

pub use bytes::{decode, decode_all, encode};
pub use follows::Follows;
pub use job::{Job, ready};
pub use jobs::AnyJob;
pub use message::{Progress, Reply, Request, Revision};
use run::Run;
pub use workspace::Workspace;

use crate::model::Model;

/// The jobs being watched, and the model they work on.
#[derive(Default)]
pub struct Engine {
    workspace: Workspace,
    revision: Revision,
    /// In the order of their turns.
    runs: VecDeque<Run>,
}

impl Engine {
    /// Takes a request. No job works until [`Self::work`].
    pub fn handle(&mut self, request: Request) -> Option<Reply> {
        match request {
            Request::Edit(revision, edit) => {
                // First, so that no task still shares the model and forces a copy.
                self.outdate(revision, Follows::edit(&edit));
                self.workspace.edit(edit);
            }
            Request::Options(revision, options) => {
                self.outdate(revision, Follows::Chances);
                self.workspace.options = options;
            }
            Request::Watch(id, job) => self.runs.push_back(Run::new(id, job)),
            Request::Forget(id) => self.runs.retain(|run| run.id != id),
            Request::Pause(id) => {
                let revision = self.revision;
                return self.find(id)?.pause(revision);
            }
            Request::Resume(id) => return self.find(id)?.resume(),
        }
        None
    }

    /// Whether any job has work to do.
    pub fn is_busy(&self) -> bool {
        self.runs.iter().any(Run::is_working)
    }

    /// The engine's copy of the model.
    pub fn model(&self) -> &Model {
        &self.workspace.model
    }

    /// Gives one job a slice of time: a file to read, or else a fresh solve, or else each in turn.
    /// So a file opens even if the model before it stalls the solve.
    pub fn work(&mut self) -> Option<Reply> {
        let turn = (self.runs.iter().position(Run::is_new_reading))
            .or_else(|| self.runs.iter().position(Run::is_urgent))
            .or_else(|| self.runs.iter().position(Run::is_working))?;
        let mut run = self.runs.remove(turn)?;
        let reply = run.work(&self.workspace, self.revision);
        self.runs.push_back(run);
        reply
    }

    fn find(&mut self, id: u32) -> Option<&mut Run> {
        self.runs.iter_mut().find(|run| run.id == id)
    }

    fn outdate(&mut self, revision: Revision, change: Follows) {
        self.revision = revision;
        for run in &mut self.runs {
            if run.job.follows() >= change {
                run.restart();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::edit::{Edit, Number};
    use crate::model::Probability;
    use crate::solve::Answer;
    use crate::testing::model;

    const WARNINGS: u32 = 1;
    const SOLVE: u32 = 2;

    fn engine() -> Engine {
        let model = model(&["A 0.8: q -> x", "B 0.6: q -> x"], "q -> x");
        let mut engine = Engine::default();
        engine.handle(Request::Edit(1, Edit::Model(Rc::new(model))));
        engine.handle(Request::Watch(WARNINGS, jobs::Warnings.into()));
        engine.handle(Request::Watch(SOLVE, jobs::Solve.into()));
        engine
    }

    fn finished(engine: &mut Engine) -> Vec<Reply> {
        let replies = std::iter::from_fn(|| engine.is_busy().then(|| engine.work())).flatten();
        (replies.filter(|reply| reply.progress == Progress::Done)).collect()
    }

    #[test]
    fn the_solve_goes_first() {
        assert_eq!(finished(&mut engine()).len(), 2);
        let mut engine = engine();
        engine.work();
        assert_eq!(engine.runs.back().unwrap().id, SOLVE);
    }

    #[test]
    fn a_file_is_read_even_before_the_solve() {
        let mut engine = engine();
        engine.handle(Request::Watch(3, jobs::Read::default().into()));
        assert_eq!(engine.work().unwrap().id, 3);
    }

    #[test]
    fn a_burst_of_edits_is_solved_once_and_restarts_only_what_follows_it() {
        let mut engine = engine();
        finished(&mut engine);
        for (revision, target) in [(2, 0.1), (3, 0.9)] {
            let edit = Edit::Number(Number::Target, Probability::clamped(target));
            engine.handle(Request::Edit(revision, edit));
        }
        let [reply] = &finished(&mut engine)[..] else {
            panic!("more than one job ran");
        };
        let answer: Answer = decode(reply.output.as_ref().unwrap());
        assert_eq!((reply.revision, answer.services.len()), (3, 2));
    }

    #[test]
    fn a_paused_job_waits_until_it_is_resumed() {
        let mut engine = engine();
        engine.handle(Request::Forget(WARNINGS));
        let reply = engine.handle(Request::Pause(SOLVE)).unwrap();
        assert_eq!((reply.progress, reply.revision), (Progress::Paused, 1));
        assert!(!engine.is_busy());
        engine.handle(Request::Resume(SOLVE));
        assert_eq!(finished(&mut engine).len(), 1);
    }
}
