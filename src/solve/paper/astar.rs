//! The paper's memory-bounded A* (Section 6).

use std::rc::Rc;

use super::states::{State, States};
use super::{Event, Observer, Setting};
use crate::network::{HyperNode, ServiceId, Supply};
use crate::probability::Estimate;
use crate::solve::{Answer, Status};
use crate::task::Pace;
use crate::words::number;

/// The largest `n`.
pub const MOST_NEIGHBOURS: usize = 1_000;
/// Once its states weigh as much as this many nodes, the search no longer turns back.
const TURNING_WEIGHT: usize = 2_000_000;
/// Here it gives up. One way alone can weigh so much, if it is both long and wide.
const MOST_WEIGHT: usize = 6_000_000;

/// What happened when a state was taken.
#[derive(Clone, Copy, Default)]
pub struct Taken {
    /// Its place in [`Search::states`].
    pub state: usize,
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
    pub states: States,
    /// The last turn.
    pub taken: Taken,
    /// Whether memory is so short that only the best neighbour of each state is kept.
    pub is_bounded: bool,
}

impl Setting<'_> {
    /// Runs A*.
    pub async fn astar(&self, pace: &Pace, observe: Observer<'_>) -> Answer {
        if !self.layers.reach_the_end() {
            return self.infeasible(Estimate::exactly(0.0));
        }
        let mut search = Search::new(self);
        let (mut visited, mut limit) = (0, None);
        loop {
            let state = search.states.take().expect("every state but the goal has a neighbour");
            visited += 1;
            search.taken = Taken { state, ..Taken::default() };
            if search.states.at(state).node.layer == 0 {
                observe(Event::Took(&search));
                break;
            }
            if search.states.weight() > MOST_WEIGHT {
                let most = number(MOST_WEIGHT as f64);
                return Answer::unknown(&format!(
                    "the states of A* passed the limit of {most} nodes"
                ));
            }
            search.expand(pace).await;
            if search.is_bounded && limit.is_none() {
                let states = number(visited as f64);
                limit = Some(format!(
                    "after {states} states the memory bound was reached, and A* stopped turning back"
                ));
            }
            observe(Event::Took(&search));
        }

        let way = search.states.way_to(search.taken.state);
        let mut chosen: Vec<ServiceId> = way.flat_map(|state| state.node.services()).collect();
        chosen.extend(&self.required);
        chosen.sort_unstable();
        chosen.dedup();
        let own_estimate = search.states.at(search.taken.state).estimate;
        drop(search);
        let mut answer = self.judge(&chosen, self.estimate(&chosen, pace).await);
        answer.states = visited;
        answer.estimate = Some(own_estimate);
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
        let node = Rc::new(HyperNode::end(&setting.layers));
        let end = State { node, parent: None, picks: Vec::new(), g: 0, estimate: 1.0 };
        let mut states = States::default();
        states.offer(end, setting.model.alpha);
        Self { setting, states, taken: Taken::default(), is_bounded: false }
    }

    async fn expand(&mut self, pace: &Pace) {
        if !self.is_bounded && !self.offer_neighbours(pace).await {
            self.states.abandon_waiting();
            self.is_bounded = true;
        }
        if self.is_bounded {
            self.offer_neighbours(pace).await;
        }
    }

    /// Offers the neighbours of the state taken, or only the best once memory is short. Returns
    /// false, with the work half done, when memory becomes short.
    async fn offer_neighbours(&mut self, pace: &Pace) -> bool {
        let (setting, target) = (self.setting, self.setting.model.alpha);
        let node = Rc::clone(&self.states.at(self.taken.state).node);
        let links: usize = node.choices(&setting.layers).iter().map(|links| links.len()).sum();
        pace.spend(20 * links).await;
        (self.taken.made, self.taken.violating) = (0, 0);
        let mut best: Option<State> = None;
        for picks in setting.neighbours(&node, setting.options.neighbours.clamp(1, MOST_NEIGHBOURS))
        {
            let state = self.neighbour(picks);
            pace.spend(100 + 30 * (node.members.len() + state.node.members.len())).await;
            self.taken.made += 1;
            self.taken.violating += usize::from(!target.is_met_by(state.estimate));
            if !self.is_bounded {
                self.states.offer(state, target);
                if self.states.weight() > TURNING_WEIGHT {
                    return false;
                }
            } else if best.as_ref().is_none_or(|best| state.turn(target) < best.turn(target)) {
                best = Some(state);
            }
        }
        if let Some(best) = best {
            self.states.offer(best, target);
        }
        true
    }

    /// Where the links `picks` lead from the state taken.
    fn neighbour(&self, picks: Vec<Supply>) -> State {
        let (setting, from) = (self.setting, self.states.at(self.taken.state));
        let (node, _) = from.node.before(&setting.layers, &picks);
        let best_link = |links: &[Supply]| {
            links.iter().map(|link| link.output.probability(setting.model)).fold(0.0, f64::max)
        };
        let links = picks.chunk_by(|a, b| a.parameter == b.parameter).map(best_link);
        let chances = links.chain(node.services().map(|s| setting.availability(s)));
        let estimate = from.estimate * chances.product::<f64>();
        let costly = node.services().filter(|s| setting.required.binary_search(s).is_err());
        let g = from.g + costly.count() as u32;
        State { node: Rc::new(node), parent: Some(self.taken.state), picks, g, estimate }
    }
}
