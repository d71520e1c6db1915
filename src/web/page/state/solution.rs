//! The newest answer, and how it differs from the one before.

use rustc_hash::FxHashMap;

use super::Shared;
use super::trail::Trail;
use crate::model::Minimise;
use crate::solve::Answer;
use crate::web::page::engine::{Progress, Reply, Revision};

/// What the solver has said.
#[derive(Default)]
pub struct Solution {
    /// The newest answer. It stays while the next is sought, so that nothing flickers.
    pub answer: Option<Shared<Answer>>,
    /// The revision that the answer is for.
    pub answered: Revision,
    /// The revision last heard of. It is past `answered` while a slow search has found nothing.
    pub heard: Revision,
    /// What the answer has the least of, which a stale one must not be made to claim of the other.
    pub minimised: Minimise,
    /// How far the search of that revision is.
    pub progress: Progress,
    /// The services that joined the answer: at its last change while a drag goes on, and then
    /// in the whole step.
    pub joined: Vec<String>,
    /// Those that left it.
    pub left: Vec<String>,
    trail: Trail,
    roles: FxHashMap<String, Role>,
}

/// What a service is to the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Not chosen.
    Unused,
    /// Chosen, and on the likeliest single plan.
    Chosen,
    /// Chosen, to take over when others fail.
    Backup,
}

impl Solution {
    /// What a service is to the answer.
    pub fn role(&self, name: &str) -> Role {
        self.roles.get(name).copied().unwrap_or(Role::Unused)
    }

    /// Makes the present answer the one that later answers are compared with.
    pub(super) fn begin_step(&mut self) {
        self.trail =
            Trail::starting_at(self.answer.as_ref().map_or(&[], |answer| &answer.services));
    }

    pub(super) fn hear(&mut self, reply: Reply<Answer>, is_mid_step: bool) {
        self.heard = self.heard.max(reply.revision);
        self.progress = reply.progress;
        let Some(mut answer) = reply.output else {
            return;
        };
        answer.elapsed_ms = reply.elapsed_ms;
        // The improvements of one search are not changes that the user has made.
        if let Some(last) = self.answer.as_ref().filter(|_| reply.revision != self.answered) {
            self.trail.pass(&last.services);
        }
        self.roles.clear();
        for (names, role) in [(&answer.services, Role::Chosen), (&answer.backups, Role::Backup)] {
            self.roles.extend(names.iter().map(|name| (name.clone(), role)));
        }
        self.answered = reply.revision;
        self.answer = Some(Shared::new(answer));
        self.compare(is_mid_step);
    }

    /// Finds who joined and who left.
    pub(super) fn compare(&mut self, is_mid_step: bool) {
        let now = self.answer.as_ref().map_or(&[][..], |answer| &answer.services);
        [self.joined, self.left] =
            if is_mid_step { self.trail.last_change(now) } else { self.trail.whole_change(now) };
    }
}
