//! Takes one offer from each of many curves, so that their merits add up best for their weights.
//!
//! This is the multiple-choice knapsack problem. Greed along the curves' upper hulls solves it but
//! for the one step that does not fit. That step's slope is a price for weight, and only offers
//! that are nearly worth that price can improve on greed. Dynamic programming tries those.

use super::pareto::{Offer, merge, slope, upper_hull};
use crate::probability::Weight;
use crate::rank::{sort_falling, sort_rising};
use crate::task::Pace;

/// The most choices that dynamic programming may remember. Past that, greed's bound stands.
const MOST_CHOICES: usize = 2_000_000;

/// Offers of rising weight and merit. Merits add up, as the logarithms of independent chances do.
pub type Curve = Vec<Offer>;

/// What is asked of the parts together.
#[derive(Clone, Copy, Debug)]
pub enum Aim {
    /// This much merit for the least weight, and among equals the most merit.
    Reach(f64),
    /// The most merit within this budget, and among equals the least weight.
    Spend(Weight),
}

/// How the whole is shared among the parts.
#[derive(Clone, Debug, PartialEq)]
pub struct Split {
    /// The weight of the offer taken from each curve.
    pub budgets: Vec<Weight>,
    /// All of those offers together.
    pub total: Offer,
    /// No split that serves the aim is lighter, and none as light has more merit. It is the same
    /// as `total` unless the search ran out of memory.
    pub bound: Offer,
}

/// Curves, prepared for any aim.
pub struct Allocation {
    curves: Vec<Curve>,
    /// The steps of all upper hulls, steepest first.
    steps: Vec<Step>,
}

struct Step {
    slope: f64,
    choice: Choice,
}

/// A curve, and the place of one offer in it.
#[derive(Clone, Copy)]
struct Choice {
    curve: usize,
    offer: usize,
}

impl Allocation {
    pub async fn new(curves: Vec<Curve>, pace: &Pace) -> Self {
        let (mut steps, mut hull) = (Vec::new(), Vec::new());
        for (curve, offers) in curves.iter().enumerate() {
            upper_hull(offers, &mut hull);
            steps.extend(hull.windows(2).map(|ends| Step {
                slope: slope(&offers[ends[0]], &offers[ends[1]]),
                choice: Choice { curve, offer: ends[1] },
            }));
            pace.spend(30 + 12 * offers.len()).await;
        }
        sort_falling(&mut steps, |step| step.slope);
        Self { curves, steps }
    }

    /// The best split for an aim, unless no split serves it.
    pub async fn split(&self, aim: Aim, pace: &Pace) -> Option<Split> {
        pace.spend(4 * (self.curves.len() + self.steps.len())).await;
        let (mut taken, mut total) = (vec![0; self.curves.len()], Total::default());
        for curve in &self.curves {
            total.add(*curve.first()?);
        }
        match aim {
            Aim::Reach(goal) if total.get().merit >= goal => {
                return Some(self.finish(&taken, total.get()));
            }
            Aim::Spend(budget) if total.weight > budget => return None,
            _ => {}
        }
        for step in &self.steps {
            let Choice { curve, offer } = step.choice;
            let (from, to) = (self.curves[curve][taken[curve]], self.curves[curve][offer]);
            let before = total.get();
            total.add(Offer::new(to.weight - from.weight, to.merit));
            total.add(Offer::new(0, -from.merit));
            match aim {
                Aim::Spend(budget) if before.weight == budget => {
                    return Some(self.finish(&taken, before));
                }
                Aim::Spend(budget) if total.weight <= budget => taken[curve] = offer,
                Aim::Reach(goal) if total.get().merit < goal => taken[curve] = offer,
                Aim::Reach(_) if total.weight == before.weight + 1 => {
                    taken[curve] = offer;
                    return Some(self.finish(&taken, total.get()));
                }
                _ => {
                    let greed = Greed { aim, taken, total: before, step, with_step: total.get() };
                    return Some(self.improve(greed, pace).await);
                }
            }
        }
        matches!(aim, Aim::Spend(_)).then(|| self.finish(&taken, total.get()))
    }

    async fn improve(&self, mut greed: Greed<'_>, pace: &Pace) -> Split {
        // Each state's detail is its last choice in `trail`, which leads back through the others.
        let mut trail = vec![(greed.step.choice, None)];
        let traced =
            |total: Offer, detail| Offer { weight: total.weight, merit: total.merit, detail };
        let mut states = vec![traced(greed.total, None)];
        let mut best = match greed.aim {
            Aim::Reach(_) => traced(greed.with_step, Some(0)),
            Aim::Spend(_) => states[0],
        };
        let (mut spare, mut is_complete) = (Vec::new(), true);
        for (least_loss, curve) in self.by_least_loss(&greed) {
            let slack = greed.slack(&best);
            is_complete = trail.len() < MOST_CHOICES;
            if least_loss > slack || !is_complete {
                break;
            }
            states.retain(|state| greed.loss(&greed.total, state) <= slack);
            let (before, own) = (states.clone(), self.curves[curve][greed.taken[curve]]);
            let mut fresh = Vec::new();
            for (offer, other) in self.curves[curve].iter().enumerate() {
                if offer == greed.taken[curve] || greed.loss(&own, other) > slack {
                    continue;
                }
                let changed = before.iter().map(|state| Offer {
                    weight: state.weight + other.weight - own.weight,
                    merit: state.merit + (other.merit - own.merit),
                    detail: state.detail,
                });
                let promising = changed.filter(|state| greed.loss(&greed.total, state) <= slack);
                let marked = promising.map(|state| {
                    fresh.push((Choice { curve, offer }, state.detail));
                    Offer { detail: Some(trail.len() + fresh.len() - 1), ..state }
                });
                merge(&mut states, marked, &mut spare);
                pace.spend(4 * (before.len() + states.len())).await;
            }
            // Only the choices of the states that survived join the trail.
            let first_fresh = trail.len();
            for state in &mut states {
                if let Some(place) = state.detail.and_then(|place| place.checked_sub(first_fresh)) {
                    state.detail = Some(trail.len());
                    trail.push(fresh[place]);
                }
                if greed.prefers(state, &best) {
                    best = *state;
                }
            }
        }

        let choices = std::iter::successors(best.detail, |&place| trail[place].1);
        for Choice { curve, offer } in choices.map(|place| trail[place].0) {
            greed.taken[curve] = offer;
        }
        let split = self.finish(&greed.taken, Offer::new(best.weight, best.merit));
        if is_complete { split } else { Split { bound: greed.bound(), ..split } }
    }

    /// The curves that have another offer to try, with the least that one would lose.
    fn by_least_loss(&self, greed: &Greed) -> Vec<(f64, usize)> {
        let least_loss = |(curve, (offers, &taken)): (usize, (&Curve, &usize))| {
            let others = offers[..taken].iter().chain(&offers[taken + 1..]);
            let losses = others.map(|other| greed.loss(&offers[taken], other));
            Some((losses.min_by(f64::total_cmp)?, curve))
        };
        let mut curves: Vec<_> =
            self.curves.iter().zip(&greed.taken).enumerate().filter_map(least_loss).collect();
        sort_rising(&mut curves, |&(least_loss, _)| least_loss);
        curves
    }

    fn finish(&self, taken: &[usize], total: Offer) -> Split {
        let budgets = self.curves.iter().zip(taken).map(|(curve, &offer)| curve[offer].weight);
        Split { budgets: budgets.collect(), total, bound: total }
    }
}

/// Where greed stopped: before the step that would meet the goal, or break the budget.
struct Greed<'a> {
    aim: Aim,
    taken: Vec<usize>,
    total: Offer,
    step: &'a Step,
    with_step: Offer,
}

impl Greed<'_> {
    /// How much worse `to` is than `from`, with weight at the price of the step.
    fn loss<T>(&self, from: &Offer, to: &Offer<T>) -> f64 {
        let extra = to.weight.cast_signed() - from.weight.cast_signed();
        self.step.slope * extra as f64 - (to.merit - from.merit)
    }

    /// The most that a split can lose, and still be as good as `best`.
    fn slack<T>(&self, best: &Offer<T>) -> f64 {
        let worst = match self.aim {
            Aim::Reach(goal) => Offer::new(best.weight, goal),
            Aim::Spend(budget) => Offer::new(budget, best.merit),
        };
        let rounding =
            1e-9 * (self.with_step.merit - self.total.merit) + 1e-14 * self.total.merit.abs();
        self.loss(&self.total, &worst) + rounding
    }

    fn prefers<T>(&self, state: &Offer<T>, best: &Offer<T>) -> bool {
        let (is_lighter, is_better) = (state.weight < best.weight, state.merit > best.merit);
        match self.aim {
            Aim::Reach(goal) => {
                state.merit >= goal && (is_lighter || state.weight == best.weight && is_better)
            }
            Aim::Spend(budget) => {
                state.weight <= budget && (is_better || state.merit == best.merit && is_lighter)
            }
        }
    }

    /// What taking a fraction of the step would give.
    fn bound(&self) -> Offer {
        let extra = match self.aim {
            Aim::Reach(goal) => {
                ((goal - self.total.merit) / self.step.slope * (1.0 - 1e-9)).ceil() as Weight
            }
            Aim::Spend(budget) => budget - self.total.weight,
        };
        Offer::new(self.total.weight + extra, self.total.merit + self.step.slope * extra as f64)
    }
}

/// A sum of offers that carries its rounding errors along (Neumaier), so that it does not drift.
#[derive(Default)]
struct Total {
    weight: Weight,
    merit: f64,
    error: f64,
}

impl Total {
    fn add(&mut self, offer: Offer) {
        let (own, other) = (self.merit, offer.merit);
        let (large, small) = if own.abs() >= other.abs() { (own, other) } else { (other, own) };
        self.weight += offer.weight;
        self.merit = large + small;
        self.error += (large - self.merit) + small;
    }

    fn get(&self) -> Offer {
        Offer::new(self.weight, self.merit + self.error)
    }
}
