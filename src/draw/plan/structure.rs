//! What must work for some services to succeed, as blocks in series and in parallel.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{ALWAYS, Formulas, Id, NEVER, Term};
use super::groups::{Group, Groups};
use crate::lists::Lists;
use crate::network::{Layers, OutputRef, ParameterId, ServiceId};

/// Past this many groups of interchangeable services, no structure is sought.
const MOST_GROUPS: usize = 500;
/// Past this many branches of one box each, a fork is one box.
const MOST_SINGLE_BRANCHES: usize = 5;

/// A piece of a block diagram. Services are given by their places in the model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// Works if any one of these interchangeable services is up.
    Services(Vec<usize>),
    /// Works if one of these outputs comes. Their services are needed elsewhere in any case.
    Output(Vec<OutputRef>),
    /// Works if all of these do.
    Series(Vec<Block>),
    /// Works if at least so many of these do.
    Parallel(usize, Vec<Block>),
    /// Services that could be put in series and parallel only by drawing them many times.
    Interwoven(Vec<usize>),
}

impl Block {
    /// Its services, each as often as it is drawn.
    pub fn services(&self) -> Vec<usize> {
        match self {
            Self::Services(services) | Self::Interwoven(services) => services.clone(),
            Self::Output(_) => Vec::new(),
            Self::Series(blocks) | Self::Parallel(_, blocks) => {
                blocks.iter().flat_map(Self::services).collect()
            }
        }
    }
}

/// The steps that are all needed for the layered services to succeed, in the order that they
/// finish. What has no `backups` comes first in a fork or a box. `None` if it is too much work.
pub fn steps(layers: &Layers, backups: &[usize]) -> Option<Vec<Block>> {
    let (structure, whole) = Structure::new(layers, backups, &FxHashSet::default())?;
    // A service that drops out adds nothing while another is up, so it is there for when one of
    // that other's outputs fails to come.
    let kept = structure.events_in(whole);
    let dropped = structure.groups.iter().zip(0..).filter(|(_, group)| !kept.contains(group));
    let rivals: FxHashSet<ServiceId> =
        dropped.flat_map(|(group, _)| group.services.clone()).collect();
    let finer = (!rivals.is_empty()).then(|| Structure::new(layers, backups, &rivals)).flatten();
    let finer = finer.filter(|(finer, whole)| finer.is_readable(&[*whole]));
    let (structure, whole) = finer.unwrap_or((structure, whole));
    Some(structure.untangled(whole))
}

/// The events of its formulas are its groups, and after them its outputs.
struct Structure<'a> {
    layers: &'a Layers<'a>,
    backups: &'a [usize],
    groups: Vec<Group>,
    /// For each parameter, the groups that give it.
    producers: Lists,
    outputs: Vec<(usize, ParameterId)>,
    formulas: Formulas,
}

impl<'a> Structure<'a> {
    /// With the formula for success. An output that one of `rivals` also gives is an event.
    fn new(
        layers: &'a Layers<'a>,
        backups: &'a [usize],
        rivals: &FxHashSet<ServiceId>,
    ) -> Option<(Self, Id)> {
        let contested = rivals.iter().flat_map(|&rival| layers.network.supplies(rival));
        let contested: FxHashSet<ParameterId> = contested.map(|link| link.parameter).collect();
        let Groups { all: groups, wanted, producers } = Groups::new(layers, &contested);
        if groups.len() > MOST_GROUPS {
            return None;
        }
        let mut outputs = Vec::new();
        for &parameter in layers.parameters.iter().filter(|id| contested.contains(id)) {
            let givers = producers.of(parameter.0).iter().map(|&group| group as usize);
            let others = givers.filter(|&group| !rivals.contains(&groups[group].services[0]));
            outputs.extend(others.map(|group| (group, parameter)));
        }
        let mut structure =
            Self { layers, backups, groups, producers, outputs, formulas: Formulas::new() };
        let whole = structure.formula(&wanted)?;
        Some((structure, whole))
    }

    /// When all that is `wanted` is there.
    fn formula(&mut self, wanted: &[ParameterId]) -> Option<Id> {
        let layers = self.layers;
        let events = (self.groups.len()..).map(|event| self.formulas.event(event));
        let outputs = self.outputs.iter().copied().zip(events).collect();
        let mut runs = vec![NEVER; self.groups.len()];
        // No way to a parameter takes a link that closes a cycle twice, and a round takes one.
        for round in 0..=(layers.feedback.len() + layers.late_inputs.len()).min(runs.len()) {
            let before = runs.clone();
            for group in 0..runs.len() {
                let (inputs, quorum) =
                    (self.groups[group].inputs.clone(), self.groups[group].quorum);
                let inputs = self.there(&inputs, &runs, &outputs)?;
                let (own, mut ready) =
                    (self.formulas.event(group), self.formulas.at_least(quorum, &inputs));
                if round > 0 {
                    // A service never helps to start itself.
                    ready = self.formulas.without(ready, own, &mut FxHashMap::default());
                    ready = self.formulas.simplified(ready);
                }
                runs[group] = self.formulas.all(&[ready, own]);
            }
            if runs == before {
                break;
            }
        }
        let wanted = self.there(wanted, &runs, &outputs)?;
        let whole = self.formulas.all(&wanted);
        let whole = self.formulas.simplified(whole);
        Some(self.formulas.with_forks_merged(whole))
    }

    /// When each of some parameters is there, given when each group `runs`.
    fn there(
        &mut self,
        parameters: &[ParameterId],
        runs: &[Id],
        outputs: &FxHashMap<(usize, ParameterId), Id>,
    ) -> Option<Vec<Id>> {
        let there = |&parameter: &ParameterId| {
            if self.layers.network[parameter].provided {
                return Some(ALWAYS);
            }
            let way = |&group: &u32| match outputs.get(&(group as usize, parameter)) {
                Some(&output) => self.formulas.all(&[runs[group as usize], output]),
                None => runs[group as usize],
            };
            let ways: Vec<Id> = self.producers.of(parameter.0).iter().map(way).collect();
            self.formulas.spend(ways.len()).then(|| self.formulas.any(&ways))
        };
        parameters.iter().map(there).collect()
    }

    fn events_in(&self, id: Id) -> FxHashSet<usize> {
        let (mut events, mut seen, mut open) =
            (FxHashSet::default(), FxHashSet::default(), vec![id]);
        while let Some(id) = open.pop() {
            match &*self.formulas.term(id) {
                Term::Event(event) => _ = events.insert(*event),
                term => open.extend(term.parts().iter().filter(|&&part| seen.insert(part))),
            }
        }
        events
    }

    /// Whether drawing some formulas would take few more boxes than they have events.
    fn is_readable(&self, ids: &[Id]) -> bool {
        let events: FxHashSet<usize> = ids.iter().flat_map(|&id| self.events_in(id)).collect();
        let (mut boxes, mut open) = (0, ids.to_vec());
        while let Some(id) = open.pop() {
            let term = self.formulas.term(id);
            boxes += usize::from(matches!(*term, Term::Event(_)));
            open.extend(term.parts());
            if boxes > 2 * events.len() + 8 {
                return false;
            }
        }
        true
    }

    /// The steps of a formula, with those that are not readable gathered into one.
    fn untangled(&self, whole: Id) -> Vec<Block> {
        let (mut clear, mut tangled): (Vec<Id>, Vec<Id>) =
            self.formulas.factors(whole).iter().partition(|&&step| self.is_readable(&[step]));
        if !self.is_readable(&clear) {
            let mut uses: FxHashMap<usize, usize> = FxHashMap::default();
            for event in clear.iter().flat_map(|&step| self.events_in(step)) {
                *uses.entry(event).or_default() += 1;
            }
            let shares = |step: &mut Id| self.events_in(*step).iter().any(|event| uses[event] > 1);
            tangled.extend(clear.extract_if(.., shares));
        }
        let mut steps = self.series(&clear);
        let events: FxHashSet<usize> = tangled.iter().flat_map(|&id| self.events_in(id)).collect();
        let groups = (0..self.groups.len()).filter(|group| events.contains(group));
        if let Some(last) = groups.clone().next_back() {
            let services = groups.flat_map(|group| self.services_of(group)).collect();
            steps.push((last, Block::Interwoven(services)));
        }
        steps.sort_by_key(|step| step.0);
        steps.into_iter().map(|step| step.1).collect()
    }

    fn services_of(&self, group: usize) -> Vec<usize> {
        let network = self.layers.network;
        self.backups_last(self.groups[group].services.iter().map(|&s| network[s].index))
    }

    fn is_backup(&self, service: usize) -> bool {
        self.backups.binary_search(&service).is_ok()
    }

    fn backups_last(&self, services: impl Iterator<Item = usize>) -> Vec<usize> {
        let (backups, first): (Vec<_>, Vec<_>) = services.partition(|&s| self.is_backup(s));
        [first, backups].concat()
    }

    /// Blocks in order, each after the last group that it holds.
    fn series(&self, factors: &[Id]) -> Vec<(usize, Block)> {
        // An output beside its own service says nothing more.
        let is_implied = |id: Id| match *self.formulas.term(id) {
            Term::Event(event) if event >= self.groups.len() => {
                let own = Term::Event(self.outputs[event - self.groups.len()].0);
                factors.iter().any(|&other| *self.formulas.term(other) == own)
            }
            _ => false,
        };
        let shown = factors.iter().filter(|&&factor| !is_implied(factor));
        let mut blocks: Vec<_> = shown.map(|&factor| self.block(factor)).collect();
        blocks.sort_by_key(|block| block.0);
        blocks
    }

    fn block(&self, id: Id) -> (usize, Block) {
        let fork = |at_least, parts: &[Id]| self.fork(at_least, parts);
        match &*self.formulas.term(id) {
            &Term::Event(group) if group < self.groups.len() => {
                (group, Block::Services(self.services_of(group)))
            }
            Term::Event(event) => {
                let (group, parameter) = self.outputs[event - self.groups.len()];
                let links = self.groups[group]
                    .services
                    .iter()
                    .flat_map(|&s| self.layers.network.supplies(s));
                let links = links.filter(|link| link.parameter == parameter);
                (group, Block::Output(links.map(|link| link.output).collect()))
            }
            Term::All(parts) => {
                let (lasts, mut blocks): (Vec<_>, Vec<_>) = self.series(parts).into_iter().unzip();
                let block =
                    if blocks.len() == 1 { blocks.remove(0) } else { Block::Series(blocks) };
                (lasts.last().copied().unwrap_or(0), block)
            }
            Term::Any(parts) => fork(1, parts),
            Term::AtLeast(count, parts) => fork(*count, parts),
        }
    }

    fn fork(&self, at_least: usize, parts: &[Id]) -> (usize, Block) {
        let (lasts, mut branches): (Vec<_>, Vec<_>) =
            parts.iter().map(|&id| self.block(id)).unzip();
        let is_single = |block: &Block| matches!(block, Block::Services(_));
        if at_least == 1 && branches.iter().filter(|b| is_single(b)).count() > MOST_SINGLE_BRANCHES
        {
            let singles = branches.extract_if(.., |block| is_single(block));
            let services = self.backups_last(singles.flat_map(|block| block.services()));
            branches.push(Block::Services(services));
        }
        branches.sort_by_cached_key(|branch| {
            let services = branch.services();
            let is_spare = !services.is_empty() && services.iter().all(|&s| self.is_backup(s));
            (is_spare, services.first().copied())
        });
        let block = if branches.len() == 1 {
            branches.remove(0)
        } else {
            Block::Parallel(at_least, branches)
        };
        (lasts.into_iter().max().unwrap_or(0), block)
    }
}
