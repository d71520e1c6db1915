//! The newest answer, and how it differs from the one before.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shared;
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
    /// How far the search of that revision is.
    pub progress: Progress,
    /// The services that have joined the answer since the current step began.
    pub joined: Vec<String>,
    /// Those that have left it.
    pub left: Vec<String>,
    /// What was chosen when the current step began.
    before: Vec<String>,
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
        self.before = (self.answer.as_ref()).map_or(Vec::new(), |answer| answer.services.clone());
    }

    pub(super) fn hear(&mut self, reply: Reply<Answer>) {
        self.heard = self.heard.max(reply.revision);
        self.progress = reply.progress;
        let Some(mut answer) = reply.output else {
            return;
        };
        answer.elapsed_ms = reply.elapsed_ms;
        let comparable = !self.before.is_empty() && !answer.services.is_empty();
        let only_in = |these: &[String], those: &[String]| {
            let those: FxHashSet<&String> = those.iter().collect();
            let only = these.iter().filter(|name| comparable && !those.contains(name));
            only.cloned().collect()
        };
        self.joined = only_in(&answer.services, &self.before);
        self.left = only_in(&self.before, &answer.services);
        self.roles.clear();
        for (names, role) in [(&answer.services, Role::Chosen), (&answer.backups, Role::Backup)] {
            self.roles.extend(names.iter().map(|name| (name.clone(), role)));
        }
        self.answered = reply.revision;
        self.answer = Some(Shared::new(answer));
    }
}
