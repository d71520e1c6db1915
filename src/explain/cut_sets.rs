//! The likeliest ways for a set of services to fail: its minimal cut sets.
//!
//! Whatever stops the services must break any plan that still works. So a best-first search takes
//! such a plan and branches on which of its faults is the first to happen. Plans that share no
//! fault must each be broken, which bounds how likely a branch can be.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::wiring::{FAILED, Fault, Wiring};
use crate::model::Model;
use crate::network::{Network, ServiceId};
use crate::rank::ranked;
use crate::task::Pace;

/// The work that the search may take, and as much again to find some ways if it runs out.
const WORK: u64 = 60_000_000;
/// The most plans that bound one branch.
const MOST_PLANS: usize = 32;
/// Surprises are whole numbers, so that equally likely ways tie exactly. This is a factor of e.
const NAT: f64 = (1u64 << 32) as f64;

/// Faults that together stop the services, though no fewer of them do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CutSet {
    /// In order.
    pub faults: Vec<Fault>,
    /// The chance that they all happen, whatever else does.
    pub chance: f64,
}

/// The likeliest cut sets, and what is known of the others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CutSets {
    /// The likeliest first. None if the services cannot fail, or cannot succeed.
    pub found: Vec<CutSet>,
    /// No other is likelier than this. `None` if there is no other.
    pub ceiling: Option<f64>,
    /// Whether the work ran out, so that likelier ones than some of those found may exist.
    pub is_cut_short: bool,
}

/// The `most` likeliest minimal cut sets of the `chosen` services. What never works is taken as
/// given, and is in none of them.
pub async fn cut_sets(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    most: usize,
    pace: &Pace,
) -> CutSets {
    Search::new(model, &Wiring::new(model, network, chosen), pace).find(most, WORK).await
}

/// A working plan that has been split by which of its faults happens first.
struct Fork {
    /// The branch that it lies in.
    within: Option<Branch>,
    /// The plan's faults that may yet happen, the likeliest first.
    faults: Vec<usize>,
    /// The least surprise of a cut set here, leaving out what it takes to break this plan.
    rest: u64,
    /// The least surprise of a cut set here.
    least: u64,
}

/// The cut sets in which one fault of a fork happens, and none before it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Branch {
    fork: usize,
    place: Reverse<usize>,
}

struct Search<'a> {
    wiring: &'a Wiring,
    pace: &'a Pace,
    chances: Vec<f64>,
    forks: Vec<Fork>,
    /// By least surprise, and among equals the newest, which is nearest to a cut set.
    open: BinaryHeap<(Reverse<u64>, Branch)>,
}

impl<'a> Search<'a> {
    fn new(model: &Model, wiring: &'a Wiring, pace: &'a Pace) -> Self {
        let chances = wiring.faults.iter().map(|fault| fault.chance(model)).collect();
        Self { wiring, pace, chances, forks: Vec::new(), open: BinaryHeap::new() }
    }

    async fn find(mut self, most: usize, work: u64) -> CutSets {
        let deadline = self.pace.spent() + work;
        let mut found = Vec::new();
        self.split(None).await;
        // One more than is asked for tells exactly how likely the rest can be.
        while found.len() <= most && self.pace.spent() < deadline {
            let Some((_, branch)) = self.open.pop() else { break };
            self.offer(branch.fork, branch.place.0 + 1);
            if let Some(faults) = self.split(Some(branch)).await
                && self.minimal(faults.clone(), u64::MAX).await.as_ref() == Some(&faults)
            {
                found.push(self.cut_set(&faults));
            }
        }
        let unexplored = (self.open.peek()).map(|(least, _)| libm::exp(-(least.0 as f64) / NAT));
        let is_cut_short = found.len() < most && unexplored.is_some();
        let ceiling = found.get(most).map(|next| next.chance).or(unexplored);
        if is_cut_short {
            self.guess(&mut found, most, self.pace.spent() + work).await;
        }
        found.truncate(most);
        CutSets { found: ranked(found, |set| set.chance), ceiling, is_cut_short }
    }

    /// Forks a branch, unless it holds no cut set. If its faults are one already, returns them.
    async fn split(&mut self, within: Option<Branch>) -> Option<Vec<usize>> {
        let (mut risks, happened) = self.given(within);
        let Some(faults) = self.breakable_plan(&risks).await else {
            return Some(happened);
        };
        let first = self.surprise(*faults.first()?);
        let mut rest = happened.iter().map(|&fault| self.surprise(fault)).sum();
        let mut plan = faults.clone();
        for _ in 1..MOST_PLANS {
            for &fault in &plan {
                risks[fault] = FAILED;
            }
            let Some(other) = self.breakable_plan(&risks).await else { break };
            rest += self.surprise(*other.first()?);
            plan = other;
        }
        let least = within.map_or(0, |branch| self.least(branch)).max(rest + first);
        self.forks.push(Fork { within, faults, rest, least });
        self.offer(self.forks.len() - 1, 0);
        None
    }

    fn offer(&mut self, fork: usize, place: usize) {
        if place < self.forks[fork].faults.len() {
            let branch = Branch { fork, place: Reverse(place) };
            self.open.push((Reverse(self.least(branch)), branch));
        }
    }

    fn least(&self, branch: Branch) -> u64 {
        let fork = &self.forks[branch.fork];
        fork.least.max(fork.rest + self.surprise(fork.faults[branch.place.0]))
    }

    /// The risks within a branch, and the faults that have happened there.
    fn given(&self, mut branch: Option<Branch>) -> (Vec<f64>, Vec<usize>) {
        let (mut risks, mut happened) = (self.chances.clone(), Vec::new());
        while let Some(Branch { fork, place: Reverse(place) }) = branch {
            let fork = &self.forks[fork];
            for &spared in &fork.faults[..place] {
                risks[spared] = 0.0;
            }
            risks[fork.faults[place]] = FAILED;
            happened.push(fork.faults[place]);
            branch = fork.within;
        }
        (risks, happened)
    }

    /// The faults that can break the safest plan, the likeliest first. `None` if no plan works.
    async fn breakable_plan(&self, risks: &[f64]) -> Option<Vec<usize>> {
        self.pace.spend(self.wiring.size()).await;
        let plan = self.wiring.plan(&self.wiring.run(risks))?;
        let possible = plan.into_iter().map(|fault| (fault, risks[fault])).filter(|f| f.1 > 0.0);
        Some(ranked(possible.collect(), |fault| fault.1).into_iter().map(|f| f.0).collect())
    }

    /// Drops from a cut set each fault that it can do without, if there is time.
    async fn minimal(&self, mut faults: Vec<usize>, deadline: u64) -> Option<Vec<usize>> {
        let mut risks = self.chances.clone();
        for &fault in &faults {
            risks[fault] = FAILED;
        }
        for place in (0..faults.len()).rev() {
            if self.pace.spent() >= deadline {
                return None;
            }
            risks[faults[place]] = self.chances[faults[place]];
            if self.breakable_plan(&risks).await.is_some() {
                risks[faults[place]] = FAILED;
            } else {
                faults.remove(place);
            }
        }
        Some(faults)
    }

    /// Completes the most promising branches greedily.
    async fn guess(&mut self, found: &mut Vec<CutSet>, most: usize, deadline: u64) {
        while found.len() < most && self.pace.spent() < deadline {
            let Some((_, branch)) = self.open.pop() else { break };
            let (mut risks, mut faults) = self.given(Some(branch));
            let is_cut = loop {
                match self.breakable_plan(&risks).await.as_deref() {
                    Some(&[likeliest, ..]) if self.pace.spent() < deadline => {
                        risks[likeliest] = FAILED;
                        faults.push(likeliest);
                    }
                    plan => break plan.is_none(),
                }
            };
            if is_cut && let Some(faults) = self.minimal(faults, deadline).await {
                let set = self.cut_set(&faults);
                found.extend(found.iter().all(|old| old.faults != set.faults).then_some(set));
            }
        }
    }

    /// The negative logarithm of a fault's chance, rounded down so that ceilings hold.
    fn surprise(&self, fault: usize) -> u64 {
        (-libm::log(self.chances[fault]) * NAT) as u64
    }

    fn cut_set(&self, places: &[usize]) -> CutSet {
        let chance: f64 = places.iter().map(|&fault| self.chances[fault]).product();
        let mut faults: Vec<_> = places.iter().map(|&fault| self.wiring.faults[fault]).collect();
        faults.sort_unstable();
        // Only the impossible has chance 0.
        CutSet { faults, chance: chance.max(0f64.next_up()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Probability, Query, Service};
    use crate::network::OutputRef;
    use crate::task::finish;
    use crate::testing::{brute_probability, model, random_system};

    fn search(model: &Model, most: usize, work: u64) -> CutSets {
        let network = Network::new(model).unwrap();
        let wiring = Wiring::new(model, &network, &network.service_ids().collect::<Vec<_>>());
        finish(async |pace| Search::new(model, &wiring, pace).find(most, work).await)
    }

    fn all_faults(model: &Model) -> Vec<Fault> {
        let mut faults: Vec<_> = (0..model.causes.len()).map(Fault::Cause).collect();
        for (service, own) in model.services.iter().enumerate() {
            faults.push(Fault::Service(service));
            let outputs = 0..own.outputs.len();
            faults.extend(outputs.map(|output| Fault::Output(OutputRef { service, output })));
        }
        faults.sort_unstable();
        faults
    }

    /// Whether the model works when these faults happen, and no other that need not.
    fn survives(model: &Model, happened: &[Fault]) -> bool {
        let mut world = model.clone();
        for fault in all_faults(model) {
            let fails = happened.contains(&fault) || fault.chance(model) == 1.0;
            *match fault {
                Fault::Cause(cause) => &mut world.causes[cause].availability,
                Fault::Service(service) => &mut world.services[service].availability,
                Fault::Output(at) => &mut world.services[at.service].outputs[at.output].probability,
            } = if fails { Probability::ZERO } else { Probability::ONE };
        }
        brute_probability(&world, u64::MAX) > 0.0
    }

    /// Every minimal cut set, by trying every set of faults. `None` if there are too many to try.
    fn brute_cut_sets(model: &Model) -> Option<Vec<CutSet>> {
        let mut faults = all_faults(model);
        faults.retain(|fault| fault.chance(model) > 0.0 && fault.chance(model) < 1.0);
        let (mut masks, mut sets) = (Vec::new(), Vec::new());
        for mask in 0..(faults.len() <= 12).then(|| 1u32 << faults.len())? {
            let places = (0..faults.len()).filter(|place| mask >> place & 1 == 1);
            let faults: Vec<_> = places.map(|place| faults[place]).collect();
            if masks.iter().all(|smaller| mask & smaller != *smaller) && !survives(model, &faults) {
                masks.push(mask);
                let chance = faults.iter().map(|fault| fault.chance(model)).product();
                sets.extend((mask > 0).then_some(CutSet { faults, chance }));
            }
        }
        Some(ranked(sets, |set| set.chance))
    }

    #[test]
    fn cut_sets_agree_with_brute_force_whatever_the_limits() {
        let (mut compared, mut cut_short) = (0, 0);
        for seed in 0..400 {
            let model = random_system(seed, 4 + seed as u32 % 4, true);
            let Some(all) = brute_cut_sets(&model) else { continue };
            compared += all.len();
            for (most, work) in [(usize::MAX, WORK), (3, WORK), (3, 1_500)] {
                let CutSets { found, ceiling, is_cut_short } = search(&model, most, work);
                let is_among = |set: &CutSet, sets: &[CutSet]| {
                    sets.iter().filter(|other| other.faults == set.faults).count() == 1
                };
                assert!(found.iter().all(|set| is_among(set, &all) && is_among(set, &found)));
                for set in all.iter().filter(|set| !is_among(set, &found)) {
                    assert!(set.chance <= ceiling.unwrap() * (1.0 + 1e-8), "seed {seed}");
                }
                cut_short += usize::from(is_cut_short);
                if !is_cut_short {
                    assert_eq!(found.len(), all.len().min(most), "seed {seed}");
                    for (own, true_one) in found.iter().zip(&all) {
                        assert!((own.chance / true_one.chance - 1.0).abs() < 1e-8, "seed {seed}");
                    }
                }
                if work == WORK {
                    assert!(!is_cut_short && ceiling.is_some() == (all.len() > most));
                }
            }
        }
        assert!(compared > 500 && cut_short > 10, "{compared} compared, {cut_short} cut short");
    }

    #[test]
    fn a_long_series_of_backups_is_ranked_within_the_work() {
        let line = |n: usize| format!("S{n} 0.9{}: p{} -> p{}", n % 7, n / 3, n / 3 + 1);
        let lines: Vec<_> = (0..180).map(line).collect();
        let model = model(&lines.iter().map(String::as_str).collect::<Vec<_>>(), "p0 -> p60");
        let sets = search(&model, 10, WORK);
        assert!(!sets.is_cut_short && sets.found.iter().all(|set| set.faults.len() == 3));
        assert!((sets.found[0].chance - 0.1 * 0.09 * 0.08).abs() < 1e-12);
    }

    #[test]
    fn a_wide_quorum_gives_true_cut_sets_and_admits_that_it_stopped() {
        let mut judge = Service::new("Judge", Probability::ONE).with_quorum(20);
        let mut services = Vec::new();
        for n in 0..40 {
            let voter = Service::new(format!("S{n}"), Probability::clamped(0.9));
            services.push(voter.with_output(format!("v{n}"), Probability::ONE));
            judge = judge.with_input(format!("v{n}"));
        }
        services.push(judge.with_output("y", Probability::ONE));
        let sets = search(&Model::new(services, Query::new(["q"], ["y"])), 5, 1_000_000);
        assert!(sets.is_cut_short && sets.ceiling.unwrap() >= sets.found[0].chance);
        assert_eq!(sets.found.iter().map(|set| set.faults.len()).collect::<Vec<_>>(), [21; 5]);
    }
}
