//! The paper's memory-bounded A* (Section 6).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Event, Observer, Setting};
use crate::network::{HyperNode, ServiceId, Supply};
use crate::probability::Estimate;
use crate::solve::{Answer, Status};
use crate::task::Pace;
use crate::words::number;

/// The largest `n`.
pub const MOST_NEIGHBOURS: usize = 1_000;
/// Members of all states. Past the first the search no longer turns back, and past the second,
/// which one way alone can reach if it is both long and wide, it gives up.
const MOST_MEMBERS: [usize; 2] = [1_000_000, 4_000_000];

/// Least first: by `f`, then nearest the start, then likeliest.
type Rank = (u32, u32, u64);

/// Nodes of one layer, and the way there from the end node.
pub struct State {
    /// The nodes.
    pub node: HyperNode,
    /// The state that it is a neighbour of.
    pub parent: Option<usize>,
    /// The links picked into the parent's parameters.
    pub picks: Vec<Supply>,
    /// The services from the end node to here. Dummies and required services are free.
    pub g: u32,
    /// The probability of the way so far, by Eq. 16.
    pub estimate: f64,
}

impl State {
    /// Eq. 15: an AND state's level, and 0 for an OR state.
    pub fn h(&self) -> u32 {
        if self.node.is_and() { self.node.layer } else { 0 }
    }

    /// The cost that orders the open list.
    pub fn f(&self) -> u32 {
        self.g + self.h()
    }

    fn rank(&self) -> Rank {
        (self.f(), self.node.layer, !self.estimate.to_bits())
    }
}

/// What happened when a state was taken.
#[derive(Clone, Copy, Default)]
pub struct Taken {
    /// Its place in [`Search::states`].
    pub state: usize,
    /// Whether the open list was empty, so that it was taken for violating the target least.
    pub is_fallback: bool,
    /// The neighbours made.
    pub made: usize,
    /// Those of them that violate the target.
    pub violating: usize,
}

/// A search in progress.
pub struct Search<'a> {
    /// What is searched.
    pub setting: &'a Setting<'a>,
    /// The states kept.
    pub states: Vec<State>,
    /// The last turn.
    pub taken: Taken,
    open: BinaryHeap<Reverse<(Rank, usize)>>,
    /// The cheapest way found to each set of nodes.
    cheapest: FxHashMap<HyperNode, usize>,
    /// The state to take when the open list is empty: the one that violates the target least or,
    /// once the search no longer turns back, the best of the last neighbours.
    reserve: Option<State>,
    members: usize,
    is_bounded: bool,
}

impl Setting<'_> {
    /// Runs A*.
    pub async fn astar(&self, pace: &Pace, observe: Observer<'_>) -> Answer {
        if !self.layers.reach_the_end() {
            return self.infeasible(Estimate::exactly(0.0));
        }
        let mut search = Search::new(self);
        let (mut visited, mut limit) = (0, None);
        while search.take() {
            visited += 1;
            let is_goal = search.states[search.taken.state].node.layer == 0;
            if search.members > MOST_MEMBERS[1] {
                let most = number(MOST_MEMBERS[1] as f64);
                return Answer::unknown(&format!(
                    "the states of A* passed the limit of {most} nodes"
                ));
            }
            if search.members > MOST_MEMBERS[0] && !search.is_bounded {
                search.open.clear();
                (search.reserve, search.is_bounded) = (None, true);
                let states = number(visited as f64);
                limit = Some(format!(
                    "after {states} states the memory bound was reached, and A* stopped turning back"
                ));
            }
            if !is_goal {
                search.expand(pace).await;
            }
            observe(Event::Took(&search));
            if is_goal {
                break;
            }
        }

        let way = search.way_to(search.taken.state);
        let mut chosen: Vec<ServiceId> = way.flat_map(|state| state.node.services()).collect();
        chosen.extend(&self.required);
        chosen.sort_unstable();
        chosen.dedup();
        let mut answer = self.judge(&chosen, self.estimate(&chosen, pace).await);
        answer.states = visited;
        answer.estimate = Some(search.states[search.taken.state].estimate);
        answer.limit = answer.limit.or(limit);
        answer
    }

    /// The true probability decides the status, whatever Eq. 16 says.
    fn judge(&self, chosen: &[ServiceId], estimate: Estimate) -> Answer {
        let target = self.model.alpha;
        let (status, violation) = match estimate.interval.map(|end| target.is_met_by(end)) {
            [true, _] => (Status::Feasible, 0.0),
            [_, true] => {
                return Answer::unknown(
                    "sampling cannot tell whether A*'s services meet the target",
                );
            }
            _ if estimate.probability == 0.0 => (Status::BelowTarget, 100.0),
            _ => (Status::BelowTarget, 100.0 * (1.0 - estimate.probability / target.get())),
        };
        Answer { violation: Some(violation), ..self.answer(status, chosen, estimate) }
    }
}

impl<'a> Search<'a> {
    fn new(setting: &'a Setting<'a>) -> Self {
        let mut search = Self {
            setting,
            states: Vec::new(),
            taken: Taken::default(),
            open: BinaryHeap::new(),
            cheapest: FxHashMap::default(),
            reserve: None,
            is_bounded: false,
            members: 0,
        };
        search.offer(State {
            node: HyperNode::end(&setting.layers),
            parent: None,
            picks: Vec::new(),
            g: 0,
            estimate: 1.0,
        });
        search
    }

    /// The open list, in the order it will be taken.
    pub fn open(&self) -> impl Iterator<Item = &State> {
        let mut open = self.open.clone();
        let places = std::iter::from_fn(move || open.pop()).map(|Reverse((_, place))| place);
        places.filter(|&place| self.is_current(place)).map(|place| &self.states[place])
    }

    /// A state and those before it: the paper's cumulative set.
    pub fn way_to(&self, state: usize) -> impl Iterator<Item = &State> {
        std::iter::successors(Some(&self.states[state]), |state| Some(&self.states[state.parent?]))
    }

    fn is_current(&self, place: usize) -> bool {
        self.cheapest.get(&self.states[place].node) == Some(&place)
    }

    /// Takes the best open state, or failing that the one that violates the target least. The
    /// search then goes on from that one alone, so it ends within a step for each layer.
    fn take(&mut self) -> bool {
        while let Some(Reverse((_, state))) = self.open.pop() {
            if self.is_current(state) {
                self.taken = Taken { state, ..Taken::default() };
                return true;
            }
        }
        let Some(state) = self.reserve.take() else {
            return false;
        };
        self.taken = Taken {
            state: self.states.len(),
            is_fallback: !self.setting.model.alpha.is_met_by(state.estimate),
            ..Taken::default()
        };
        self.members += state.node.members.len();
        self.states.push(state);
        true
    }

    async fn expand(&mut self, pace: &Pace) {
        let (setting, parent) = (self.setting, self.taken.state);
        let most = setting.options.neighbours.clamp(1, MOST_NEIGHBOURS);
        for picks in setting.neighbours(&self.states[parent].node, most) {
            let from = &self.states[parent];
            let (node, _) = from.node.before(&setting.layers, &picks);
            let best_link = |links: &[Supply]| {
                links.iter().map(|link| link.output.probability(setting.model)).fold(0.0, f64::max)
            };
            let links = picks.chunk_by(|a, b| a.parameter == b.parameter).map(best_link);
            let chances = links.chain(node.services().map(|s| setting.availability(s)));
            let estimate = from.estimate * chances.product::<f64>();
            let costly = node.services().filter(|s| setting.required.binary_search(s).is_err());
            let g = from.g + costly.count() as u32;
            pace.spend(100 + 30 * node.members.len()).await;
            self.taken.made += 1;
            self.offer(State { node, parent: Some(parent), picks, g, estimate });
        }
    }

    fn offer(&mut self, state: State) {
        let violates = |state: &State| !self.setting.model.alpha.is_met_by(state.estimate);
        self.taken.violating += usize::from(violates(&state));
        if violates(&state) || self.is_bounded {
            let is_better = |other: &State| {
                if violates(&state) || violates(other) {
                    state.estimate > other.estimate
                } else {
                    state.rank() < other.rank()
                }
            };
            if self.reserve.as_ref().is_none_or(is_better) {
                self.reserve = Some(state);
            }
            return;
        }
        let known = self.cheapest.get(&state.node);
        if known.is_none_or(|&known| state.rank() < self.states[known].rank()) {
            self.members += 4 + state.node.members.len();
            self.cheapest.insert(state.node.clone(), self.states.len());
            self.open.push(Reverse((state.rank(), self.states.len())));
            self.states.push(state);
        }
    }
}
