//! The sets that the answer has passed through within one step, such as a drag.

use std::mem::replace;

use rustc_hash::FxHashSet;

/// As much of others sets as it takes to say what changed. An empty set is no answer, and is skipped.
#[derive(Default)]
pub struct Trail {
    /// What was chosen when the step began.
    start: Vec<String>,
    /// What has been chosen all along.
    steady: Vec<String>,
    /// The last set passed.
    previous: Vec<String>,
    /// The last other set before that, or the same if there was none.
    earlier: Vec<String>,
}

impl Trail {
    pub fn starting_at(set: &[String]) -> Self {
        let [start, steady, previous, earlier] = [(); 4].map(|()| set.to_vec());
        Self { start, steady, previous, earlier }
    }

    pub fn pass(&mut self, set: &[String]) {
        if !set.is_empty() && set != self.previous {
            self.steady = without(&self.steady, &without(&self.steady, set));
            self.earlier = replace(&mut self.previous, set.to_vec());
        }
    }

    /// Who joined and who left when the set last changed.
    pub fn last_change(&self, now: &[String]) -> [Vec<String>; 2] {
        let before = if now == self.previous { &self.earlier } else { &self.previous };
        if before.is_empty() || now.is_empty() {
            return Default::default();
        }
        [without(now, before), without(before, now)]
    }

    /// Who joined and who left since the start. One that left and came back has joined.
    pub fn whole_change(&self, now: &[String]) -> [Vec<String>; 2] {
        if self.start.is_empty() || now.is_empty() {
            return Default::default();
        }
        [without(now, &self.steady), without(&self.start, now)]
    }
}

fn without(names: &[String], others: &[String]) -> Vec<String> {
    let others: FxHashSet<&String> = others.iter().collect();
    names.iter().filter(|name| !others.contains(name)).cloned().collect()
}
