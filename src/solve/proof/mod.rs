//! Lowers a part's ceiling.
//!
//! Every bound plugs in here, as a [`Prover`]. It is given a [`Claim`] and turns of work, records
//! the sets that it meets in the part's frontier, and lowers the ceiling when it is through.
//! The lightest plan is a question of its own, in [`cover`].

pub mod branch;
pub mod cover;
pub mod cuts;
pub mod dominance;
pub mod modules;
pub mod spread;
pub mod sweep;
pub mod worlds;

mod claim;
mod sections;

use branch::Branch;
pub use claim::{Claim, Progress};
use modules::Modules;
use sweep::Sweep;
use worlds::Worlds;

use super::context::SearchContext;
use super::frontier::Frontier;
use super::space::SearchSpace;
use crate::on_demand;

/// The work that a prover gets at a time, for each of its shares.
const TURN: u64 = 30_000;

/// The work after which each group of specialists is called. Branching alone settles most parts
/// sooner than they would be ready.
const HEAD_STARTS: [u64; 2] = [200_000, 1_500_000];

/// A way to prove a claim.
#[expect(clippy::large_enum_variant, reason = "a part has a few, and always the largest")]
pub enum Prover {
    /// Applies to every part.
    Branch(Branch),
    /// For parts that are mostly series and parallel.
    Modules(Modules),
    /// For parts that fall apart once a few shared events are known.
    Worlds(Worlds),
    /// For parts that are long and narrow.
    Sweep(Sweep),
}

impl Prover {
    fn is_specialist(&self) -> bool {
        !matches!(self, Self::Branch(_))
    }

    /// A specialist gets more, the longer that the part has gone unproved.
    fn shares(&self, spent: u64) -> u64 {
        if self.is_specialist() { (spent / HEAD_STARTS[0]).clamp(1, 8) } else { 1 }
    }

    pub fn begin(&mut self, space: &SearchSpace, claim: Claim) {
        match self {
            Self::Branch(branch) => branch.begin(space, claim),
            Self::Modules(modules) => modules.begin(claim),
            Self::Worlds(worlds) => worlds.begin(claim),
            Self::Sweep(sweep) => sweep.begin(claim),
        }
    }

    pub async fn advance(
        &mut self,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        until: u64,
        context: &mut SearchContext,
    ) -> Progress {
        match self {
            Self::Branch(branch) => branch.advance(space, frontier, until, context).await,
            Self::Modules(modules) => {
                on_demand::wait_for(|| modules.advance(space, frontier, until, context)).await
            }
            Self::Worlds(worlds) => {
                on_demand::wait_for(|| worlds.advance(space, frontier, until, context)).await
            }
            Self::Sweep(sweep) => {
                on_demand::wait_for(|| sweep.advance(space, frontier, until, context)).await
            }
        }
    }
}

/// The provers of one part, which take turns at one claim at a time.
#[derive(Default)]
pub struct Provers {
    /// Each with whether it may still get further with the claim.
    all: Vec<(Prover, bool)>,
    claim: Option<Claim>,
    next: usize,
    spent: u64,
    /// How many groups of specialists have been called.
    calls: usize,
}

impl Provers {
    /// Whether a prover that suits the part's structure is at work, or may yet be.
    pub fn has_specialist(&self) -> bool {
        let is_special = |(prover, is_open): &(Prover, bool)| *is_open && prover.is_specialist();
        self.calls < HEAD_STARTS.len() || self.all.iter().any(is_special)
    }

    /// Those of the next group that suit the part's structure.
    async fn call_specialists(
        &mut self,
        space: &SearchSpace,
        context: &mut SearchContext,
    ) -> Vec<Prover> {
        self.calls += 1;
        let is_exact = |(prover, _): &(Prover, bool)| match prover {
            Prover::Modules(modules) => modules.is_exact(),
            other => matches!(other, Prover::Worlds(_)),
        };
        if self.calls == 1 {
            let worlds = Worlds::new(space, context).await.map(Prover::Worlds);
            worlds
                .into_iter()
                .chain(Modules::new(space, context).await.map(Prover::Modules))
                .collect()
        } else if self.all.iter().any(is_exact) {
            Vec::new()
        } else {
            Sweep::new(space, context).await.map(Prover::Sweep).into_iter().collect()
        }
    }

    /// Works on a claim until the work spent reaches `until`. A claim with the same budget as the
    /// last one goes on from where that stopped.
    pub async fn prove(
        &mut self,
        claim: Claim,
        space: &mut SearchSpace,
        frontier: &mut Frontier,
        until: u64,
        context: &mut SearchContext,
    ) -> Progress {
        if self.all.is_empty() {
            self.all.push((Prover::Branch(Branch::new(space, &context.pace).await), true));
        }
        if self.claim.is_none_or(|last| last.budget != claim.budget) {
            self.claim = Some(claim);
            for (prover, is_open) in &mut self.all {
                prover.begin(space, claim);
                *is_open = true;
            }
            self.next = self.all.len() - 1;
        }
        let claim = self.claim.unwrap_or(claim);
        while !claim.is_proved(frontier) {
            if !self.all.iter().any(|(_, is_open)| *is_open) {
                self.claim = None;
                return Progress::Stuck;
            } else if !context.is_before(until) {
                return Progress::Open;
            }
            if HEAD_STARTS.get(self.calls).is_some_and(|&head_start| self.spent >= head_start) {
                for mut prover in
                    on_demand::wait_for(|| self.call_specialists(space, context)).await
                {
                    prover.begin(space, claim);
                    self.all.push((prover, true));
                }
            }
            let turn = self.next % self.all.len();
            self.next = turn + 1;
            if let (prover, is_open @ true) = &mut self.all[turn] {
                let (start, end) =
                    (context.pace.spent(), context.after(TURN * prover.shares(self.spent)));
                *is_open = prover.advance(space, frontier, end, context).await == Progress::Open;
                self.spent += context.pace.spent() - start;
            }
        }
        self.claim = None;
        Progress::Done
    }
}
