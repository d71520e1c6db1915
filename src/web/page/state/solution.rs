//! The newest answer, and how it differs from the one before.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shared;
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
    /// The services that joined the answer when it last changed within the current step.
    pub joined: Vec<String>,
    /// Those that left it then.
    pub left: Vec<String>,
    /// What was chosen for the revision before the answer's.
    previous: Vec<String>,
    /// The last other set before that within the current step, or the same if there was none.
    earlier: Vec<String>,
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
        self.previous = self.chosen().to_vec();
        self.earlier = self.previous.clone();
    }

    fn chosen(&self) -> &[String] {
        self.answer.as_ref().map_or(&[], |answer| &answer.services)
    }

    pub(super) fn hear(&mut self, reply: Reply<Answer>) {
        self.heard = self.heard.max(reply.revision);
        self.progress = reply.progress;
        let Some(mut answer) = reply.output else {
            return;
        };
        answer.elapsed_ms = reply.elapsed_ms;
        // The improvements of one search are not changes that the user has made.
        if reply.revision != self.answered
            && !self.chosen().is_empty()
            && self.chosen() != self.previous
        {
            let chosen = self.chosen().to_vec();
            self.earlier = std::mem::replace(&mut self.previous, chosen);
        }
        let before = if answer.services == self.previous { &self.earlier } else { &self.previous };
        let comparable = !before.is_empty() && !answer.services.is_empty();
        let only_in = |these: &[String], those: &[String]| {
            let those: FxHashSet<&String> = those.iter().collect();
            let only = these.iter().filter(|name| comparable && !those.contains(name));
            only.cloned().collect()
        };
        self.joined = only_in(&answer.services, before);
        self.left = only_in(before, &answer.services);
        self.roles.clear();
        for (names, role) in [(&answer.services, Role::Chosen), (&answer.backups, Role::Backup)] {
            self.roles.extend(names.iter().map(|name| (name.clone(), role)));
        }
        self.answered = reply.revision;
        self.answer = Some(Shared::new(answer));
    }
}
