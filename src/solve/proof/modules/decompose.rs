//! Restates a part as units that each hang on one module, and merges those as far as it can.
//!
//! A service with several uncertain outputs is more than one event. It joins a [`Block`] if its
//! consumers need all that the block gives. Otherwise its outputs are taken to come together
//! whenever one does, which can only raise a chance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::Block;
use super::merge::{Unit, Units};
use super::tree::{Module, ModuleIx, Tree};
use crate::ids::{IdSet, IdVec, holds, id, sort_unique};
use crate::network::ServiceId;
use crate::probability::{Candidate, CauseIx, Chance, ParameterIx, Problem, ServiceIx, Set, Yield};
use crate::rank::sort_falling;
use crate::solve::plan::likely_plan;
use crate::solve::space::SearchSpace;
use crate::task::Pace;

id! {
    /// Services with the same inputs and causes.
    GroupIx
}

/// The tree of modules, those that are left on top, and a problem with a service for each of those.
pub async fn decompose(space: &SearchSpace, pace: &Pace) -> (Tree, Vec<ModuleIx>, Problem) {
    let mut units = Units::new(space.problem.parameters);
    let (groups, group_of) = groups(&space.problem, &mut units);
    pace.spend(30 * space.graph.size()).await;

    let mut placed = Set::none(space.services());
    for services in blocks(space, &group_of, pace).await {
        placed.extend(services.iter().copied());
        let mut gives = services.iter().flat_map(|&s| space.graph.gives.of(s)).copied().collect();
        sort_unique(&mut gives);
        let inputs = groups[group_of[services[0]]].clone();
        pace.spend(100 * services.len() * gives.len()).await;
        units.add(inputs, gives, Module::Block(Box::new(Block::new(&space.problem, services))));
    }

    let mut others: Vec<_> = placed.outsiders().collect();
    let key = |&s: &ServiceIx| (group_of[s], space.graph.gives.of(s), space.weights[s]);
    others.sort_by_key(key);
    for alike in others.chunk_by(|first, second| key(first) == key(second)) {
        let (group, gives, weight) = key(&alike[0]);
        let mut services = Vec::new();
        for &index in alike {
            let service = &space.problem.services[index];
            let any = service.outputs.iter().fold(Chance::NEVER, |any, one| any.or(one.chance));
            units.tree.is_exact &= service.outputs.len() <= 1;
            services.push((index, service.availability.and(any)));
        }
        sort_falling(&mut services, |(_, chance)| chance.odds());
        units.add(groups[group].clone(), gives.to_vec(), Module::Alike(weight, services));
    }
    pace.spend(30 * space.graph.size()).await;

    let goal = units.new_parameter();
    units.add(space.problem.wanted.clone(), vec![goal], Module::Fixed(Chance::CERTAIN));
    units.merge_all(pace).await;
    let top = units.all.iter().map(|unit| unit.module).collect();
    let problem = Problem {
        services: units.all.iter().map(stand_in).collect(),
        wanted: vec![goal],
        parameters: units.parameters,
        causes: IdVec::default(),
    };
    (units.tree, top, problem)
}

/// Only its links matter: the circuit is given each module's chance.
fn stand_in(unit: &Unit) -> Candidate {
    Candidate {
        id: ServiceId(0),
        weight: 0,
        availability: Chance::CERTAIN,
        causes: Vec::new(),
        inputs: unit.inputs.clone(),
        spare_inputs: unit.spare_inputs,
        outputs: vec![Yield { chance: Chance::CERTAIN, gives: unit.gives.clone() }],
    }
}

/// What each group needs, with a parameter for each cause and each quorum; and each service's group.
fn groups(
    problem: &Problem,
    units: &mut Units,
) -> (IdVec<GroupIx, Vec<ParameterIx>>, IdVec<ServiceIx, GroupIx>) {
    let mut causes = IdVec::<CauseIx, ParameterIx>::default();
    for &chance in problem.causes.iter() {
        let holds = units.new_parameter();
        units.add(Vec::new(), vec![holds], Module::Fixed(chance));
        causes.push(holds);
    }
    let (mut groups, mut known, mut quorums) =
        (IdVec::default(), FxHashMap::default(), FxHashMap::default());
    let group_of = problem.services.iter().map(|service| {
        let mut needs = service.certain_inputs().to_vec();
        needs.extend(service.causes.iter().map(|&cause| causes[cause]));
        if service.spare_inputs > 0 {
            needs.push(*quorums.entry((&service.inputs, service.spare_inputs)).or_insert_with(
                || {
                    let is_met = units.new_parameter();
                    let unit = units.add(
                        service.inputs.clone(),
                        vec![is_met],
                        Module::Fixed(Chance::CERTAIN),
                    );
                    unit.spare_inputs = service.spare_inputs;
                    is_met
                },
            ));
        }
        *known.entry(needs).or_insert_with_key(|needs| groups.add(needs.clone()))
    });
    let group_of = group_of.collect();
    (groups, group_of)
}

/// Services of one group that shared outputs tie to one with several, where they are one event.
async fn blocks(
    space: &SearchSpace,
    group_of: &IdVec<ServiceIx, GroupIx>,
    pace: &Pace,
) -> Vec<Vec<ServiceIx>> {
    let graph = &space.graph;
    let users = &graph.consumers;
    let (mut seen, mut claimed) = (Set::none(space.services()), IdSet::none(graph.parameters()));
    let mut blocks = Vec::new();
    // The likeliest plan's blocks come first, since of two that overlap only one can be kept.
    let plan = likely_plan(&space.problem, graph).expect("a part can succeed");
    for first in plan.members().chain(plan.outsiders()) {
        if space.problem.services[first].outputs.len() < 2 || !seen.insert(first) {
            continue;
        }
        let (mut services, mut gives, mut strangers) =
            (vec![first], FxHashSet::default(), Vec::new());
        let mut next = 0;
        while let Some(&service) = services.get(next) {
            next += 1;
            for &given in graph.gives.of(service) {
                if gives.insert(given) {
                    for &other in graph.producers.of(given) {
                        if group_of[other] != group_of[first] {
                            strangers.push(other);
                        } else if seen.insert(other) {
                            services.push(other);
                        }
                    }
                    pace.spend(10 + graph.producers.of(given).len() + users.of(given).len()).await;
                }
            }
        }
        // Each other producer has to give all of it, and each consumer to need all of it.
        strangers.sort_unstable();
        let is_whole = strangers.chunk_by(|a, b| a == b).all(|links| links.len() == gives.len());
        let usage = |given: &ParameterIx| (users.of(*given), holds(&graph.wanted, given));
        let sample = usage(&graph.gives.of(first)[0]);
        let is_one_need =
            gives.iter().all(|given| usage(given) == sample && !claimed.contains(*given))
                && sample.0.iter().all(|&consumer| !graph.has_quorum(consumer));
        if is_whole && is_one_need {
            claimed.extend(gives);
            services.sort_unstable();
            blocks.push(services);
        }
    }
    blocks
}
