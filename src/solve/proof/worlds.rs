//! Proves parts that fall into sections once a few shared events are known, such as tiers in zones.
//!
//! A *world* is one outcome of the shared events. In it the sections are independent, so their
//! losses, the negative logarithms of their chances, add up to some `L`, and the whole fails with
//! chance `1 − exp(−L)`. That is concave, so over a range of `L` its chord is a lower bound. With a
//! chord for each world, failure is a sum over the sections, and a knapsack gives the least.
//! Where the chord is too far off for the best set, the range is split there (Falk and Soland).

use super::claim::LEAST_BY_FAILURE;
use super::sections::Sections;
use super::{Claim, Progress};
use crate::probability::{Chance, Set, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::pareto::{Offer, append, best_within};
use crate::solve::frontier::{Aim, Allocation, Frontier};
use crate::solve::space::SearchSpace;

const MOST_REGIONS: usize = 20_000;

/// A search that can be resumed.
pub struct Worlds {
    sections: Sections,
    claim: Claim,
    regions: Vec<Region>,
    skipped: bool,
}

/// The sets with one choice of hubs, whose loss in each world lies in a range.
#[derive(Clone)]
struct Region {
    hubs: usize,
    ranges: Vec<Range>,
}

#[derive(Clone, Copy)]
struct Range {
    low: f64,
    high: f64,
}

impl Range {
    fn slope(self) -> f64 {
        let width = self.high - self.low;
        if width.is_normal() { libm::exp(-self.low) * failure(width) / width } else { 0.0 }
    }

    /// Never above the failure within the range, nor below it outside, unless the range has no end.
    fn chord(self, loss: f64) -> f64 {
        let slope = self.slope();
        failure(self.low) + if slope > 0.0 { slope * (loss - self.low) } else { 0.0 }
    }
}

fn failure(loss: f64) -> f64 {
    -libm::expm1(-loss)
}

impl Worlds {
    /// `None` if the part has no such structure.
    pub async fn new(space: &SearchSpace, context: &mut SearchContext) -> Option<Self> {
        let sections = Sections::new(space, context).await?;
        Some(Self { sections, claim: Claim::default(), regions: Vec::new(), skipped: false })
    }

    pub fn begin(&mut self, claim: Claim) {
        let ranges = vec![Range { low: 0.0, high: f64::INFINITY }; self.sections.worlds()];
        let choices = 0..self.sections.hub_choices.len();
        self.regions = choices.map(|hubs| Region { hubs, ranges: ranges.clone() }).collect();
        (self.claim, self.skipped) = (claim, false);
    }

    /// Searches until the work spent reaches `until`.
    pub async fn advance(
        &mut self,
        space: &SearchSpace,
        frontier: &mut Frontier,
        until: u64,
        context: &mut SearchContext,
    ) -> Progress {
        self.claim.raise(frontier.found.at(self.claim.budget));
        while context.is_before(until) {
            let Some(region) = self.regions.pop() else {
                let is_proof = !self.skipped && self.claim.floor > LEAST_BY_FAILURE;
                return if is_proof { self.claim.conclude(frontier) } else { Progress::Stuck };
            };
            context.states += 1;
            self.visit(region, space, frontier, context).await;
        }
        Progress::Open
    }

    async fn visit(
        &mut self,
        mut region: Region,
        space: &SearchSpace,
        frontier: &mut Frontier,
        context: &SearchContext,
    ) -> Option<()> {
        let hubs = &self.sections.hub_choices[region.hubs];
        let (chances, budget) = (&hubs.world_chances, self.claim.budget.checked_sub(hubs.weight)?);
        context.pace.spend(40 * chances.len()).await;
        narrow(&mut region.ranges, chances, failure(-self.claim.floor))?;
        let (choices, least) = self.least_by_chords(&region, budget, context).await?;

        let mut set = Set::clone(&space.free);
        set.extend(hubs.services.iter().copied());
        let mut losses = vec![0.0; chances.len()];
        for (section, choice) in self.sections.all.iter().zip(choices) {
            set.extend(section.services_of(&section.choices[choice]));
            losses
                .iter_mut()
                .zip(&section.choices[choice].losses)
                .for_each(|(sum, own)| *sum += own);
        }
        let weighed =
            |value: fn(f64) -> f64| chances.iter().zip(&losses).map(move |(c, &l)| c * value(l));
        let chance =
            Chance { success: weighed(|l| libm::exp(-l)).sum(), failure: weighed(failure).sum() };
        if chance.success > 1e-280 {
            self.claim.raise(frontier.found.record(space.weight(&set), chance, &set));
        }
        if least >= failure(-self.claim.floor) * (1.0 - 1e-13) {
            return None;
        }

        let gap = |world: usize| {
            chances[world] * (failure(losses[world]) - region.ranges[world].chord(losses[world]))
        };
        let world = (0..chances.len()).max_by(|&a, &b| gap(a).total_cmp(&gap(b)))?;
        let Range { low, high } = region.ranges[world];
        let halves = if low.is_finite() && high.is_infinite() {
            // Either no section is sure to fail in this world, or one is.
            [Range { low: high, high }, Range { low, high: self.sections.most_finite_loss(world) }]
        } else {
            [Range { low, high: losses[world] }, Range { low: losses[world], high }]
        };
        let is_progress = high.is_infinite() || low < losses[world] && losses[world] < high;
        if gap(world) <= 0.0 || !is_progress || self.regions.len() > MOST_REGIONS {
            self.skipped = true;
            return None;
        }
        for half in halves {
            region.ranges[world] = half;
            self.regions.push(region.clone());
        }
        Some(())
    }

    /// The choice in each section that fails least by the chords, and a bound on the region's failure.
    async fn least_by_chords(
        &self,
        region: &Region,
        budget: Weight,
        context: &SearchContext,
    ) -> Option<(Vec<usize>, f64)> {
        let worlds =
            || self.sections.hub_choices[region.hubs].world_chances.iter().zip(&region.ranges);
        let rates: Vec<_> =
            worlds().map(|(chance, range)| (chance * range.slope(), range.high)).collect();
        let mut lists = Vec::new();
        for section in &self.sections.all {
            let mut offers = Vec::new();
            for (place, choice) in section.choices.iter().enumerate() {
                let terms = || choice.losses.iter().zip(&rates);
                if terms().all(|(loss, (_, most))| loss <= most) {
                    let counted = terms().filter(|(_, (rate, _))| *rate > 0.0);
                    let merit = -counted.map(|(loss, (rate, _))| loss * rate).sum::<f64>();
                    append(&mut offers, Offer { weight: choice.weight, merit, detail: place });
                }
            }
            context.pace.spend(60 + section.choices.len() * (4 + rates.len())).await;
            lists.push(offers);
        }
        let curve =
            |list: &Vec<Offer<usize>>| list.iter().map(|o| Offer::new(o.weight, o.merit)).collect();
        let allocation = Allocation::new(lists.iter().map(curve).collect(), &context.pace).await;
        let split = allocation.split(Aim::Spend(budget), &context.pace).await?;
        let taken =
            lists.iter().zip(split.budgets).filter_map(|(list, own)| best_within(list, own));
        let at_no_loss: f64 = worlds().map(|(chance, range)| chance * range.chord(0.0)).sum();
        Some((taken.map(|offer| offer.detail).collect(), at_no_loss - split.bound.merit))
    }
}

/// Cuts off the losses that would fail more than is `allowed`. `None` if all would.
fn narrow(ranges: &mut [Range], chances: &[f64], allowed: f64) -> Option<()> {
    let least = |range: &Range, chance: f64| chance * failure(range.low);
    let all: f64 = ranges.iter().zip(chances).map(|(range, &chance)| least(range, chance)).sum();
    let slack = allowed * (1.0 + 1e-9) - all;
    for (range, &chance) in ranges.iter_mut().zip(chances) {
        let most = (least(range, chance) + slack.max(0.0)) / chance;
        if most < 0.99 {
            range.high = range.high.min(-libm::log1p(-most)).max(range.low);
        }
    }
    (slack >= 0.0).then_some(())
}
