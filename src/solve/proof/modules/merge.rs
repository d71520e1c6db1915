//! Merges units that the rest of a part sees as one event.

use rustc_hash::FxHashMap;

use super::tree::{Join, Module, ModuleIx, Tree};
use crate::ids::{Id, IdSet, IdVec, holds, id, sort_unique};
use crate::lists::IdLists;
use crate::probability::ParameterIx;
use crate::task::Pace;

/// Each round undoes one level of nesting, or halves a chain. A limit keeps the work linear.
const ROUNDS: usize = 64;

id! {
    pub UnitIx
}

/// Gives its parameters when its inputs are there and its module succeeds.
pub struct Unit {
    pub inputs: Vec<ParameterIx>,
    pub spare_inputs: usize,
    /// Empty once it has been merged into another.
    pub gives: Vec<ParameterIx>,
    pub module: ModuleIx,
}

pub struct Units {
    pub all: IdVec<UnitIx, Unit>,
    pub parameters: usize,
    pub tree: Tree,
}

impl Units {
    pub fn new(parameters: usize) -> Self {
        Self { all: IdVec::default(), parameters, tree: Tree::new() }
    }

    pub fn new_parameter(&mut self) -> ParameterIx {
        self.parameters += 1;
        ParameterIx::new(self.parameters - 1)
    }

    pub fn add(
        &mut self,
        inputs: Vec<ParameterIx>,
        gives: Vec<ParameterIx>,
        module: Module,
    ) -> &mut Unit {
        let unit =
            self.all.add(Unit { inputs, spare_inputs: 0, gives, module: self.tree.add(module) });
        &mut self.all[unit]
    }

    pub async fn merge_all(&mut self, pace: &Pace) {
        for _ in 0..ROUNDS {
            let before = self.size();
            for merge in [Self::merge_parallel, Self::merge_joint_needs, Self::merge_series] {
                merge(self);
                self.tidy();
                pace.spend(20 * self.size() + self.parameters).await;
            }
            if self.size() == before {
                break;
            }
        }
    }

    fn size(&self) -> usize {
        self.all.iter().map(|unit| 1 + unit.inputs.len() + unit.gives.len()).sum()
    }

    fn tidy(&mut self) {
        self.all.retain_mut(|unit| {
            sort_unique(&mut unit.inputs);
            if unit.spare_inputs == 0 {
                unit.gives.retain(|given| !holds(&unit.inputs, given));
            }
            !unit.gives.is_empty()
        });
    }

    fn index(&self, list: fn(&Unit) -> &Vec<ParameterIx>) -> IdLists<ParameterIx, UnitIx> {
        let lists: IdLists<UnitIx, _> =
            self.all.iter().map(|unit| list(unit).iter().copied()).collect();
        lists.inverted(self.parameters)
    }

    /// Moves the inputs and the modules of `others` into `kept`.
    fn absorb(&mut self, kept: UnitIx, others: &[UnitIx], join: Join) {
        let mut modules = vec![self.all[kept].module];
        for &other in others {
            let inputs = std::mem::take(&mut self.all[other].inputs);
            self.all[other].gives.clear();
            self.all[kept].inputs.extend(inputs);
            modules.push(self.all[other].module);
        }
        self.all[kept].module = self.tree.join(join, modules);
    }

    /// Units with the same links back one another up.
    fn merge_parallel(&mut self) {
        let links = |unit: &UnitIx| {
            let unit = &self.all[*unit];
            (&unit.inputs, unit.spare_inputs, &unit.gives)
        };
        for twins in classes(self.all.ids(), links) {
            self.absorb(twins[0], &twins[1..], Join::Either);
        }
    }

    /// Parameters that are only ever needed together are one, if the same units give them all,
    /// apart from one unit of its own for each: `(a or c) and (b or c)` is `(a and b) or c`.
    fn merge_joint_needs(&mut self) {
        let (consumers, producers) =
            (self.index(|unit| &unit.inputs), self.index(|unit| &unit.gives));
        let is_own = |unit: &UnitIx| self.all[*unit].gives.len() == 1;
        let own = |parameter| producers.of(parameter).iter().copied().filter(is_own);
        let is_plain = |unit: UnitIx| self.all[unit].spare_inputs == 0;
        let is_simple = |&parameter: &ParameterIx| {
            let users = consumers.of(parameter);
            !users.is_empty()
                && own(parameter).count() <= 1
                && users.iter().copied().chain(own(parameter)).all(is_plain)
        };
        let links = |&parameter: &ParameterIx| {
            let shared: Vec<_> =
                producers.of(parameter).iter().filter(|unit| !is_own(unit)).collect();
            (consumers.of(parameter), shared, own(parameter).count())
        };
        let (mut dropped, mut merges) = (IdSet::none(self.parameters), Vec::new());
        for class in classes(ParameterIx::all(self.parameters).filter(is_simple), links) {
            dropped.extend(class[1..].iter().copied());
            merges.push(class.into_iter().flat_map(own).collect::<Vec<_>>());
        }
        for units in merges.iter().filter(|units| !units.is_empty()) {
            self.absorb(units[0], &units[1..], Join::Both);
        }
        for unit in self.all.iter_mut() {
            unit.inputs.retain(|&input| !dropped.contains(input));
            unit.gives.retain(|&given| !dropped.contains(given));
        }
    }

    /// A unit that is the only source of one thing, which one other unit needs, is part of that one.
    fn merge_series(&mut self) {
        let (consumers, producers) =
            (self.index(|unit| &unit.inputs), self.index(|unit| &unit.gives));
        let mut touched = IdSet::none(self.all.len());
        for unit in self.all.ids() {
            if self.all[unit].spare_inputs > 0 || touched.contains(unit) {
                continue;
            }
            let (mut inputs, mut feeders) =
                (std::mem::take(&mut self.all[unit].inputs), Vec::new());
            inputs.retain(|&input| match (producers.of(input), consumers.of(input)) {
                (&[feeder], &[_])
                    if (self.all[feeder].gives.len(), self.all[feeder].spare_inputs) == (1, 0)
                        && touched.insert(feeder) =>
                {
                    feeders.push(feeder);
                    false
                }
                _ => true,
            });
            self.all[unit].inputs = inputs;
            if !feeders.is_empty() {
                touched.insert(unit);
                self.absorb(unit, &feeders, Join::Both);
            }
        }
    }
}

/// The items that share their key with another, grouped, in the order that they came.
fn classes<T, K: std::hash::Hash + Eq>(
    items: impl Iterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let (mut classes, mut places) = (Vec::<Vec<T>>::new(), FxHashMap::default());
    for item in items {
        let place = *places.entry(key(&item)).or_insert(classes.len());
        classes.resize_with(classes.len().max(place + 1), Vec::new);
        classes[place].push(item);
    }
    classes.retain(|class| class.len() > 1);
    classes
}
