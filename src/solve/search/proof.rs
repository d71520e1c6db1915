//! The turn of proof: lowers the ceilings where they promise most, until they promise only what
//! has been found.

use super::Search;
use crate::probability::Effort;
use crate::solve::branch::Progress;
use crate::solve::part::Part;

/// Unless all ties are to be broken, the work that a proved answer may spend on getting likelier.
const TIE_BREAK_WORK: u64 = 2_000_000;

pub(super) enum Proof {
    Open,
    Finished,
    OutOfReach,
}

impl Search<'_> {
    pub(super) async fn prove(&mut self, work: u64) -> Proof {
        let pace = self.tools.pace.clone();
        let until = pace.spent() + work;
        for part in &mut self.parts {
            part.advance_cover(work / 2, &mut self.tools).await;
        }
        loop {
            let Some(sizes) = self.allocate(Part::ceiling_curve).await.smallest(self.goal) else {
                return Proof::OutOfReach;
            };
            self.adopt_found().await;
            self.known.lower_bound =
                (self.idle + sizes.iter().sum::<usize>()).min(self.best_size());
            if self.known.lower_bound == self.best_size() && self.deadline.is_none() {
                let all = self.question.breaks_all_ties;
                self.deadline = Some(if all { u64::MAX } else { pace.spent() + TIE_BREAK_WORK });
                self.publish();
            }
            // For any plan to do, the covers are the whole proof, and only ties are left for here.
            let has_work = self.deadline.is_some() || !self.takes_any_plan();
            if !has_work || !self.settle(&sizes, self.deadline.unwrap_or(until)).await {
                return self.conclude().await;
            }
        }
    }

    /// Works on each part at its size. False if none is open to it, or the time is up.
    async fn settle(&mut self, sizes: &[usize], until: u64) -> bool {
        let (headroom, mut moved) = (self.headroom(), false);
        for (part, &size) in self.parts.iter_mut().zip(sizes) {
            if !part.is_settled(size) && self.tools.pace.spent() < until {
                // Below this, the others could not make up for it even at their best.
                let floor = part.ceiling.top() * libm::exp(-headroom) * (1.0 - 1e-9);
                moved |= part.prove(size, floor, until, &mut self.tools).await != Progress::Stuck;
            }
        }
        moved
    }

    async fn conclude(&mut self) -> Proof {
        if self.deadline.take().is_none() {
            return Proof::Open;
        }
        self.sharpen(Effort::UTMOST).await;
        if self.known.best.is_some() { Proof::Finished } else { Proof::Open }
    }

    /// Takes the best combination of the sets whose probabilities are known.
    async fn adopt_found(&mut self) {
        let Some(sizes) = self.allocate(Part::found_curve).await.smallest(self.goal) else {
            return;
        };
        let parts = || self.parts.iter().zip(sizes.iter().copied());
        let set = self.question.completed(parts().flat_map(|(part, size)| part.best_found(size)));
        let product: f64 = parts().map(|(part, size)| part.found.at(size)).product();
        // The logarithms reached the goal, so the product can miss it only by rounding.
        let estimate = self.question.exactly(&set, product.max(self.question.target.threshold()));
        self.offer(set, estimate);
    }
}
