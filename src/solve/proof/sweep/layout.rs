//! An acyclic part as a row of steps, with the few states that can pass from each to the next.

use rustc_hash::FxHashMap;

use crate::ids::{Id, IdSet, IdVec, id};
use crate::probability::{CauseIx, Chance, ParameterIx, ServiceIx, Set, Weight};
use crate::solve::frontier::Ceiling;
use crate::solve::proof::cuts::Cuts;
use crate::solve::proof::spread::ceiling_of;
use crate::solve::space::SearchSpace;
use crate::task::Pace;

const MOST_SERVICES: usize = 500;
const MOST_STATES: usize = 512;

id! {
    /// A state between two steps. The first is the one in which something wanted has failed to come.
    pub StateIx
}

/// For each state before a step, the states after it with their chances.
pub type Moves = IdVec<StateIx, Vec<(StateIx, f64)>>;

/// The turn of one service or one cause.
pub struct Step {
    /// The service with its weight, and the moves if it is left out; unless there is no such choice.
    pub choice: Option<(ServiceIx, Weight, Moves)>,
    pub moves: Moves,
    /// What the steps before it can do for success, by the cuts that lie among them.
    pub before: Ceiling,
}

/// The parameters that are there and the causes that hold, of those that later steps ask for.
type State = (IdSet<ParameterIx>, IdSet<CauseIx>);

#[derive(Clone, Copy)]
enum Turn {
    Service(ServiceIx),
    Cause(CauseIx),
}

/// `None` if the part has a cycle, or is too wide. The first step has one state besides failure,
/// and so has the end: success.
pub async fn steps(space: &SearchSpace, pace: &Pace) -> Option<Vec<Step>> {
    if space.services() > MOST_SERVICES {
        return None;
    }
    let (problem, graph) = (&space.problem, &space.graph);
    let turns = turns(space, pace).await?;
    let (mut cuts, dependants) = (Cuts::default(), problem.dependants());
    cuts.find(space, &problem.everything(), &space.free, Weight::MAX);
    pace.spend(cuts.work).await;

    let (mut steps, mut done) = (Vec::new(), Set::none(space.services()));
    let nothing = (IdSet::none(graph.parameters()), IdSet::none(problem.causes.len()));
    let mut states: Vec<State> = vec![nothing];
    for turn in turns {
        let (before, work) = ceiling_of(space, &cuts, &done);
        done.extend(if let Turn::Service(service) = turn { Some(service) } else { None });
        let are_done =
            |services: &[ServiceIx]| services.iter().all(|&service| done.contains(service));
        let (due, awaited): (Vec<_>, Vec<_>) =
            graph.wanted.iter().partition(|&&p| are_done(graph.producers.of(p)));
        let used = graph.consumers.keys().filter(|&p| !are_done(graph.consumers.of(p)));
        let kept = (
            IdSet::of(graph.parameters(), used.chain(awaited)),
            IdSet::of(
                problem.causes.len(),
                dependants.keys().filter(|&c| !are_done(dependants.of(c))),
            ),
        );
        let is_due_now = |&&wanted: &&ParameterIx| matches!(turn, Turn::Service(s) if graph.producers.of(wanted).contains(&s));
        let due: Vec<ParameterIx> = due.iter().filter(is_due_now).copied().collect();

        let (mut next, mut places) = (Vec::new(), FxHashMap::default());
        let mut find = |mut state: State| {
            if !due.iter().all(|&wanted| state.0.contains(wanted)) {
                return StateIx::new(0);
            }
            state.0.intersect_with(&kept.0);
            state.1.intersect_with(&kept.1);
            *places.entry(state).or_insert_with_key(|state| {
                next.push(state.clone());
                StateIx::new(next.len())
            })
        };
        let failed = || Moves::from(vec![vec![(StateIx::new(0), 1.0)]]);
        let (mut moves, mut without) = (failed(), failed());
        for state in &states {
            let outcomes = outcomes(space, turn, state)?;
            pace.spend(outcomes.len() * (100 + graph.parameters() / 8)).await;
            moves.push(outcomes.into_iter().map(|(after, chance)| (find(after), chance)).collect());
            without.push(vec![(find(state.clone()), 1.0)]);
        }
        let choice = match turn {
            Turn::Service(service) if space.weights[service] > 0 => {
                Some((service, space.weights[service], without))
            }
            _ => None,
        };
        steps.push(Step { choice, moves, before });
        states = Some(next).filter(|next| next.len() <= MOST_STATES)?;
        pace.spend(work + graph.size()).await;
    }
    Some(steps)
}

/// What a turn can make of a state, unless that is too much.
fn outcomes(space: &SearchSpace, turn: Turn, state: &State) -> Option<Vec<(State, f64)>> {
    let either = |state: State, chance: Chance, weight: f64, change: &dyn Fn(&mut State)| {
        let mut changed = state.clone();
        change(&mut changed);
        if changed == state {
            return vec![(state, weight)];
        }
        let both = [(changed, weight * chance.success), (state, weight * chance.failure)];
        both.into_iter().filter(|outcome| outcome.1 > 0.0).collect()
    };
    let service = match turn {
        Turn::Cause(cause) => {
            return Some(either(state.clone(), space.problem.causes[cause], 1.0, &|state| {
                state.1.extend([cause]);
            }));
        }
        Turn::Service(service) => &space.problem.services[service],
    };
    let can_run = service.inputs.iter().filter(|&&input| state.0.contains(input)).count()
        >= service.quorum()
        && service.causes.iter().all(|&cause| state.1.contains(cause));
    let up = if can_run { service.availability } else { Chance::NEVER };
    let mut outcomes = vec![(state.clone(), up.success)];
    for output in service.outputs.iter().filter(|_| can_run) {
        let give = |state: &mut State| state.0.extend(output.gives.iter().copied());
        outcomes = outcomes
            .into_iter()
            .flat_map(|(own, weight)| either(own, output.chance, weight, &give))
            .collect();
        if outcomes.len() > MOST_STATES {
            return None;
        }
    }
    outcomes.push((state.clone(), up.failure));
    outcomes.retain(|outcome| outcome.1 > 0.0);
    Some(outcomes)
}

/// Each service after all producers of its inputs, and each cause before its first dependant.
/// Of those that may come, the next is the one that leaves the fewest parameters in hand.
async fn turns(space: &SearchSpace, pace: &Pace) -> Option<Vec<Turn>> {
    let graph = &space.graph;
    let mut producers_left: IdVec<ParameterIx, _> =
        graph.producers.keys().map(|p| graph.producers.of(p).len()).collect();
    let mut consumers_left: IdVec<ParameterIx, _> =
        graph.consumers.keys().map(|p| graph.consumers.of(p).len()).collect();
    let (mut done, mut decided) =
        (Set::none(space.services()), IdSet::none(space.problem.causes.len()));
    let mut turns = Vec::new();
    while !done.is_full() {
        let is_ready = |&service: &ServiceIx| {
            graph.inputs.of(service).iter().all(|&input| producers_left[input] == 0)
        };
        let growth = |service: ServiceIx| {
            let begun = graph
                .gives
                .of(service)
                .iter()
                .filter(|&&p| producers_left[p] == graph.producers.of(p).len());
            let ended =
                graph.inputs.of(service).iter().map(|&input| 1.0 / consumers_left[input] as f64);
            begun.count() as f64 - ended.sum::<f64>()
        };
        let ready = done.outsiders().filter(is_ready).map(|service| (growth(service), service));
        let (_, service) = ready.min_by(|first, second| first.0.total_cmp(&second.0))?;
        let causes = space.problem.services[service].causes.iter().copied();
        turns.extend(causes.filter(|&cause| decided.insert(cause)).map(Turn::Cause));
        turns.push(Turn::Service(service));
        done.insert(service);
        graph.inputs.of(service).iter().for_each(|&input| consumers_left[input] -= 1);
        graph.gives.of(service).iter().for_each(|&given| producers_left[given] -= 1);
        pace.spend(graph.size()).await;
    }
    Some(turns)
}
