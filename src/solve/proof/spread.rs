//! The best chance of crossing every cut with only so much more weight.
//!
//! When the causes hold, disjoint cuts are crossed independently, so the product of their chances
//! bounds the chance of success. Greed spreads the weight over them, and takes a fraction of the
//! first step that does not fit. With equal weights none is left over, and the spread is the best.

use std::ops::Range;

use super::cuts::{Crossing, Cuts};
use crate::probability::{Chance, LogChance, REMOTE, ServiceIx, Set, Weight};
use crate::solve::frontier::pareto::{Offer, append, coarsen, merge, slope, upper_hull};
use crate::solve::frontier::{Ceiling, Curve};
use crate::solve::space::SearchSpace;

/// With unequal weights, the most levels that a cut keeps.
const MOST_LEVELS: usize = 32;
/// The price of weight when there is none to be had.
const PRICELESS: f64 = 1e200;

/// The best chance of crossing a cut for some further weight. Its merit is the logarithm.
type Level = Offer<Chance>;

/// The best spread of further weight over the cuts that still have services to choose from.
#[derive(Default)]
pub struct Spread {
    /// The bound from the cuts that have no service left to choose.
    pub closed: LogChance,
    /// The bound from the others.
    pub open: LogChance,
    pub shares: Vec<Share>,
    /// The work of the last [`Self::fill`].
    pub work: usize,
    levels: Vec<Level>,
    candidates: Vec<Crossing>,
    /// The steps up from each cut's first level that can succeed, steepest first.
    steps: Vec<Step>,
    /// What the last unit of weight gains.
    price: f64,
    scratch: [Vec<Level>; 3],
    hull: Vec<usize>,
}

/// An open cut's part in a [`Spread`].
pub struct Share {
    /// Its place among the cuts.
    pub cut: usize,
    /// Whether no chosen service crosses it yet.
    pub is_missed: bool,
    candidates: Range<usize>,
    /// From the one for no further weight up.
    levels: Range<usize>,
    taken: usize,
}

struct Step {
    slope: f64,
    share: usize,
    level: usize,
}

impl Spread {
    /// Spreads `budget`, which must be enough for the cuts that `chosen` misses.
    pub fn fill(&mut self, space: &SearchSpace, cuts: &Cuts, chosen: &Set, budget: Weight) {
        self.fill_from(space, cuts.all().enumerate(), chosen, budget);
    }

    fn fill_from<'a>(
        &mut self,
        space: &SearchSpace,
        cuts: impl Iterator<Item = (usize, &'a [Crossing])>,
        chosen: &Set,
        budget: Weight,
    ) {
        (self.closed, self.work) = (0.0, 0);
        self.shares.clear();
        self.levels.clear();
        self.candidates.clear();
        self.steps.clear();
        for (cut, crossings) in cuts {
            let (start, mut crossed) = (self.candidates.len(), Chance::NEVER);
            for &crossing in crossings {
                if chosen.contains(crossing.service) {
                    crossed = crossed.or(crossing.chance);
                } else {
                    self.candidates.push(crossing);
                }
            }
            if self.candidates.len() == start {
                self.closed += crossed.log();
            } else {
                self.add_share(space, cut, start, crossed, budget);
            }
        }

        self.steps.sort_by(|first, second| second.slope.total_cmp(&first.slope));
        let needed: Weight = self.shares.iter().map(|share| self.levels[share.taken].weight).sum();
        let mut room = budget.checked_sub(needed).expect("the budget affords the missed cuts");
        let mut fraction = 0.0;
        self.price = PRICELESS;
        for step in &self.steps {
            let taken = &mut self.shares[step.share].taken;
            let weight = self.levels[step.level].weight - self.levels[*taken].weight;
            if room > 0 {
                self.price = step.slope;
            }
            if weight > room {
                (fraction, room) = (step.slope * room as f64, 0);
                break;
            }
            (*taken, room) = (step.level, room - weight);
        }
        if room > 0 {
            self.price = 0.0;
        }
        self.open = self.shares.iter().map(|share| self.levels[share.taken].merit).sum();
        self.open += fraction;
    }

    fn add_share(
        &mut self,
        space: &SearchSpace,
        cut: usize,
        start: usize,
        crossed: Chance,
        budget: Weight,
    ) {
        let [levels, before, scratch] = &mut self.scratch;
        let level = |weight, chance: Chance| Offer { weight, merit: chance.odds(), detail: chance };
        levels.clear();
        levels.push(level(0, crossed));
        for candidate in &self.candidates[start..] {
            let with = |old: &Level| {
                level(
                    old.weight + space.weights[candidate.service],
                    old.detail.or(candidate.chance),
                )
            };
            if space.has_equal_weights {
                let next = with(&levels[levels.len() - 1]);
                if next.weight > budget {
                    break;
                }
                append(levels, next);
            } else {
                before.clone_from(levels);
                merge(
                    levels,
                    before.iter().map(with).take_while(|new| new.weight <= budget),
                    scratch,
                );
                self.work += 6 * levels.len();
                if levels.len() > MOST_LEVELS {
                    coarsen(levels);
                }
            }
        }
        self.work += 8 * levels.len();

        let (first, is_missed) = (self.levels.len(), crossed.success == 0.0);
        self.levels
            .extend(levels.iter().map(|level| Offer { merit: level.detail.log(), ..*level }));
        let taken = first + usize::from(is_missed);
        upper_hull(&self.levels[taken..], &mut self.hull);
        self.steps.extend(self.hull.windows(2).map(|ends| Step {
            slope: slope(&self.levels[taken + ends[0]], &self.levels[taken + ends[1]]).max(0.0),
            share: self.shares.len(),
            level: taken + ends[1],
        }));
        let (candidates, levels) = (start..self.candidates.len(), first..self.levels.len());
        self.shares.push(Share { cut, is_missed, candidates, levels, taken });
    }

    /// After a spread of all weight: the bound for every budget.
    fn curve(&self) -> Curve {
        // Going down from the top, no sum is a small difference of large ones.
        let weight = self.shares.iter().map(|share| self.levels[share.taken].weight).sum();
        let mut total = Offer::new(weight, self.closed + self.open);
        let first_level = |share: &Share| share.levels.start + usize::from(share.is_missed);
        let mut taken: Vec<_> = self.shares.iter().map(first_level).collect();
        let steps: Vec<_> = (self.steps.iter())
            .map(|step| {
                (
                    self.levels[std::mem::replace(&mut taken[step.share], step.level)],
                    self.levels[step.level],
                )
            })
            .collect();
        let mut falling = Vec::new();
        for (from, to) in steps.iter().rev() {
            total.weight -= to.weight - from.weight;
            // Any part of a step may be worth all of it.
            falling.push(Offer::new(total.weight + 1, total.merit));
            total.merit -= to.merit - from.merit;
        }
        let mut curve = Vec::new();
        for point in falling.into_iter().chain([total]).rev() {
            // Rounding must not take a ceiling below the truth.
            append(&mut curve, Offer::new(point.weight, (point.merit * (1.0 - 1e-9)).max(REMOTE)));
        }
        curve
    }

    /// The services of a share that are still to be decided, likeliest first.
    pub fn candidates(&self, share: &Share) -> &[Crossing] {
        &self.candidates[share.candidates.clone()]
    }

    /// The least that the bound loses by choosing a service outside the open cuts.
    pub fn loss_by_outsider(&self, weight: Weight) -> f64 {
        self.price * weight as f64
    }

    /// For the candidates of a share that the spread may have passed over, the least that the bound
    /// loses by choosing each.
    pub fn losses<'a>(
        &'a self,
        space: &'a SearchSpace,
        share: &Share,
    ) -> impl Iterator<Item = (ServiceIx, f64)> + use<'a> {
        let (taken, start) = (self.levels[share.taken], share.levels.start);
        let (known_to_be_in, companions) = if space.has_equal_weights {
            // One that is no better than those taken joins them, or stands in for the last.
            (share.taken - start, share.taken.saturating_sub(1).max(start)..share.taken + 1)
        } else {
            (0, share.levels.clone())
        };
        self.candidates[share.candidates.clone()][known_to_be_in..].iter().map(move |candidate| {
            let loss = |others: &Level| {
                let weight = others.weight + space.weights[candidate.service];
                let extra = weight.cast_signed() - taken.weight.cast_signed();
                taken.merit - others.detail.or(candidate.chance).log() + self.price * extra as f64
            };
            let losses = self.levels[companions.clone()].iter().map(loss);
            (candidate.service, losses.fold(f64::INFINITY, f64::min))
        })
    }
}

/// A first ceiling for every budget, and the work that it took.
pub fn ceiling_by_cuts(space: &SearchSpace) -> (Ceiling, usize) {
    let (mut cuts, everything) = (Cuts::default(), space.problem.everything());
    cuts.find(space, &everything, &space.free, Weight::MAX);
    let (ceiling, work) = ceiling_of(space, &cuts, &everything);
    (ceiling, cuts.work + work)
}

/// The ceiling from those cuts that lie `among` some services, and the work that it took.
pub fn ceiling_of(space: &SearchSpace, cuts: &Cuts, among: &Set) -> (Ceiling, usize) {
    let lies_within =
        |&(_, cut): &(usize, &[Crossing])| cut.iter().all(|one| among.contains(one.service));
    let mut spread = Spread::default();
    spread.fill_from(space, cuts.all().enumerate().filter(lies_within), &space.free, Weight::MAX);
    (Ceiling::new(spread.curve()), spread.work)
}
