//! Modules made of modules, and the best chance that each has for each weight.

use std::ops::RangeInclusive;

use super::block::Block;
use crate::ids::{IdVec, id};
use crate::probability::{Chance, ServiceIx, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::pareto::{Offer, append, best_within, coarsen, merge};

/// Past this many offers, a module keeps a coarser list, which only bounds its chances.
const MOST_OFFERS: usize = 4096;
/// What a chance that is not 0 is raised to, rather than underflow.
const TINY: f64 = 1e-300;

id! {
    /// A module of a [`Tree`]. Its halves come before it.
    pub ModuleIx
}

pub enum Module {
    /// An event that no choice changes.
    Fixed(Chance),
    /// Backups of one another that have the same weight, likeliest first.
    Alike(Weight, Vec<(ServiceIx, Chance)>),
    /// Services that have to be searched.
    Block(Box<Block>),
    Joined(Join, [ModuleIx; 2]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    Both,
    Either,
}

/// A chance, and the weights of the two halves that give it. For others, the first says how much to take.
type Offers = Vec<Offer<(Chance, [Weight; 2])>>;

pub struct Tree {
    modules: IdVec<ModuleIx, Module>,
    /// Each starts at weight 0. None at all when they are out of date.
    offers: IdVec<ModuleIx, Offers>,
    /// Heavier offers are left out.
    horizon: Weight,
    /// Whether a set has just the chance that the tree gives it, and not merely at most that.
    pub is_exact: bool,
}

impl Tree {
    pub fn new() -> Self {
        Self { modules: IdVec::default(), offers: IdVec::default(), horizon: 0, is_exact: true }
    }

    pub fn add(&mut self, module: Module) -> ModuleIx {
        self.offers.push(Vec::new());
        self.modules.add(module)
    }

    /// Joins some modules in pairs, so that few lists are long.
    pub fn join(&mut self, join: Join, mut modules: Vec<ModuleIx>) -> ModuleIx {
        while modules.len() > 1 {
            let pair = |pair: &[ModuleIx]| match *pair {
                [first, second] => self.add(Module::Joined(join, [first, second])),
                _ => pair[0],
            };
            modules = modules.chunks(2).map(pair).collect();
        }
        modules[0]
    }

    pub fn has_choice(&self, module: ModuleIx) -> bool {
        !matches!(self.modules[module], Module::Fixed(_))
    }

    /// The best chance within a budget, and the weight that it takes.
    pub fn best(&self, module: ModuleIx, budget: Weight) -> (Weight, Chance) {
        let best = best_within(&self.offers[module], budget).expect("offers start at weight 0");
        (best.weight, best.detail.0)
    }

    /// The weight of the median offer in a range that holds one.
    pub fn middle_weight(&self, module: ModuleIx, range: RangeInclusive<Weight>) -> Weight {
        let offers = &self.offers[module];
        let first = offers.partition_point(|offer| offer.weight < *range.start());
        let end = offers.partition_point(|offer| offer.weight <= *range.end());
        offers[first.midpoint(end - 1)].weight
    }

    /// Brings the offers up to date, as far as `budget` at least.
    pub async fn update(&mut self, budget: Weight, context: &mut SearchContext) {
        if budget > self.horizon {
            self.horizon = budget.saturating_add(budget / 2 + 8);
            self.offers.iter_mut().for_each(Vec::clear);
        }
        let mut is_new = IdVec::repeat(false, self.modules.len());
        for module in self.modules.ids() {
            let has_new_half =
                matches!(self.modules[module], Module::Joined(_, [a, b]) if is_new[a] || is_new[b]);
            if self.offers[module].is_empty() || has_new_half {
                self.offers[module] = self.work_out(module, context).await;
                is_new[module] = true;
            }
        }
        context.pace.spend(self.modules.len()).await;
    }

    async fn work_out(&mut self, module: ModuleIx, context: &mut SearchContext) -> Offers {
        let offer = |weight, chance: Chance, from| Offer {
            weight,
            merit: chance.odds(),
            detail: (chance, from),
        };
        let mut offers = vec![offer(0, Chance::NEVER, [0; 2])];
        match &mut self.modules[module] {
            Module::Fixed(chance) => append(&mut offers, offer(0, *chance, [0; 2])),
            Module::Alike(weight, services) => {
                let mut any = Chance::NEVER;
                for (count, &(_, chance)) in (1..).zip(&*services) {
                    any = any.or(Chance { success: chance.success.max(TINY), ..chance });
                    append(&mut offers, offer(count * *weight, any, [count, 0]));
                }
                context.pace.spend(8 * services.len()).await;
            }
            Module::Block(block) => {
                for (weight, chance) in block.ceilings(context).await {
                    let chance = Chance { success: chance.success.max(TINY), ..chance };
                    append(&mut offers, offer(weight, chance, [weight, 0]));
                }
            }
            &mut Module::Joined(join, halves) => {
                let [first, second] = halves.map(|half| &self.offers[half]);
                let mut spare = Vec::new();
                // Going through the shorter list makes for fewer merges.
                let is_swapped = first.len() > second.len();
                let (outer, inner) = if is_swapped { (second, first) } else { (first, second) };
                for own in outer {
                    let affordable =
                        inner.iter().take_while(|other| own.weight + other.weight <= self.horizon);
                    let joined = affordable.map(|other| {
                        let from = if is_swapped {
                            [other.weight, own.weight]
                        } else {
                            [own.weight, other.weight]
                        };
                        offer(
                            own.weight + other.weight,
                            join.of(own.detail.0, other.detail.0),
                            from,
                        )
                    });
                    merge(&mut offers, joined, &mut spare);
                    context.pace.spend(3 * (inner.len() + offers.len())).await;
                    if offers.len() > MOST_OFFERS.max(outer.len() + inner.len()) {
                        coarsen(&mut offers);
                        self.is_exact = false;
                    }
                }
            }
        }
        offers.truncate(offers.partition_point(|offer| offer.weight <= self.horizon));
        offers
    }

    /// The services behind each module's best offer for a weight. If a block has only
    /// a ceiling there, this works on it until `until`, and returns `None`: the offers need an update.
    pub async fn realise(
        &mut self,
        picks: &[(ModuleIx, Weight)],
        until: u64,
        context: &mut SearchContext,
    ) -> Option<Vec<ServiceIx>> {
        let (mut set, mut open, mut is_settled) = (Vec::new(), picks.to_vec(), true);
        while let Some((module, weight)) = open.pop() {
            let (chance, from) = best_within(&self.offers[module], weight)?.detail;
            match &mut self.modules[module] {
                Module::Fixed(_) => {}
                _ if chance.success == 0.0 => {}
                Module::Alike(_, services) => {
                    set.extend(services.iter().take(from[0] as usize).map(|one| one.0));
                }
                Module::Joined(_, halves) => open.extend(halves.iter().copied().zip(from)),
                Module::Block(block) => {
                    if let Some(services) = block.best_set(from[0]) {
                        set.extend(services);
                    } else if block.is_stuck {
                        self.is_exact = false;
                    } else {
                        block.settle(from[0], until, context).await;
                        self.offers[module].clear();
                        is_settled = false;
                    }
                }
            }
        }
        context.pace.spend(10 * self.modules.len()).await;
        is_settled.then_some(set)
    }
}

impl Join {
    #[inline]
    fn of(self, first: Chance, second: Chance) -> Chance {
        match self {
            Self::Either => first.or(second),
            Self::Both if first.success == 0.0 || second.success == 0.0 => Chance::NEVER,
            Self::Both => {
                let both = first.and(second);
                Chance { success: both.success.max(TINY), ..both }
            }
        }
    }
}
