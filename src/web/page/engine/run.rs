//! One watched job: when it works, and when its results are worth sending.

use std::time::Duration;

use web_time::Instant;

use super::job::AnyTask;
use super::jobs::AnyJob;
use super::{Progress, Reply, Revision, Workspace};

/// How long a job works before the engine listens again.
const SLICE: Duration = Duration::from_millis(3);
/// Interim results wait this long, so that a quick search shows only its last one.
const CALM: Duration = Duration::from_millis(80);
/// After this long without a result, a job says that it is still working.
const SILENCE: Duration = Duration::from_millis(300);
/// After this long a job pauses by itself, to spare the battery.
const PATIENCE: Duration = Duration::from_secs(8);
/// For this long after a change, the solve shares the engine with no other job.
const HEAD_START: Duration = Duration::from_millis(60);

pub(super) struct Run {
    pub id: u32,
    pub job: AnyJob,
    attempt: Attempt,
    /// Since when the page has waited for news. It outlasts restarts, so that the answer follows
    /// a drag even if no search has the time to finish.
    awaited: Option<Instant>,
}

/// The work on one revision.
#[derive(Default)]
struct Attempt {
    /// Started only when its turn comes, so that a burst of edits costs nothing.
    task: Option<Box<dyn AnyTask>>,
    revision: Revision,
    progress: Progress,
    elapsed: Duration,
    unsent: Option<Vec<u8>>,
    heard: bool,
    resumed: bool,
}

impl Run {
    pub fn new(id: u32, job: AnyJob) -> Self {
        Self { id, job, attempt: Attempt::default(), awaited: None }
    }

    pub fn restart(&mut self) {
        self.attempt = Attempt::default();
    }

    pub fn is_working(&self) -> bool {
        self.attempt.progress == Progress::Working
    }

    pub fn is_new_reading(&self) -> bool {
        matches!(self.job, AnyJob::Read(_)) && self.is_working() && self.attempt.task.is_none()
    }

    pub fn is_urgent(&self) -> bool {
        matches!(self.job, AnyJob::Solve(_))
            && self.is_working()
            && self.attempt.elapsed < HEAD_START
    }

    pub fn pause(&mut self, revision: Revision) -> Option<Reply> {
        if self.attempt.task.is_none() {
            self.attempt.revision = revision;
        }
        self.is_working().then(|| self.report(Progress::Paused))
    }

    pub fn resume(&mut self) -> Option<Reply> {
        self.attempt.resumed = true;
        (self.attempt.progress == Progress::Paused).then(|| self.report(Progress::Working))
    }

    pub fn work(&mut self, workspace: &Workspace, revision: Revision) -> Option<Reply> {
        let awaited = *self.awaited.get_or_insert_with(Instant::now);
        let attempt = &mut self.attempt;
        let task = attempt.task.get_or_insert_with(|| {
            attempt.revision = revision;
            self.job.start(workspace)
        });
        attempt.unsent = task.work(SLICE).or(attempt.unsent.take());
        let done;
        (attempt.elapsed, done) = task.standing();

        let has_news = match attempt.unsent {
            Some(_) => awaited.elapsed() >= CALM,
            None => !attempt.heard && attempt.elapsed >= SILENCE,
        };
        if done {
            Some(self.report(Progress::Done))
        } else if attempt.elapsed >= PATIENCE && !attempt.resumed {
            Some(self.report(Progress::Paused))
        } else {
            has_news.then(|| self.report(Progress::Working))
        }
    }

    fn report(&mut self, progress: Progress) -> Reply {
        self.awaited = None;
        self.attempt.progress = progress;
        self.attempt.heard = true;
        Reply {
            id: self.id,
            revision: self.attempt.revision,
            progress,
            elapsed_ms: self.attempt.elapsed.as_secs_f64() * 1e3,
            output: self.attempt.unsent.take(),
        }
    }
}
