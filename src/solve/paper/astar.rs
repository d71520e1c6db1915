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
/// The memory for the states of one search, counted in nodes and links.
const MOST_WEIGHT: usize = 3_000_000;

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
    /// The `n` in use.
    neighbours: usize,
    most_weight: usize,
}

impl Setting<'_> {
    /// Runs A*.
    pub async fn astar(&self, pace: &Pace, observe: Observer<'_>) -> Answer {
        self.astar_within(MOST_WEIGHT, pace, observe).await
    }

    /// Whenever its states weigh more than `most_weight`, it starts again with a smaller `n`.
    pub(super) async fn astar_within(
        &self,
        most_weight: usize,
        pace: &Pace,
        observe: Observer<'_>,
    ) -> Answer {
        if !self.layers.reach_the_end() {
            return self.infeasible(Estimate::exactly(0.0));
        }
        let asked = self.options.neighbours.clamp(1, MOST_NEIGHBOURS);
        let (mut search, mut visited) = (Search::new(self, asked, most_weight), 0);
        while !search.run(&mut visited, pace, observe).await {
            let neighbours = match search.neighbours {
                1 => {
                    let most = number(most_weight as f64);
                    return Answer::unknown(&format!(
                        "the states of A* passed the limit of {most} nodes"
                    ));
                }
                few @ ..=8 => few - 1,
                many => many / 2,
            };
            observe(Event::Restarted { neighbours });
            search = Search::new(self, neighbours, most_weight);
        }
        let limit = (search.neighbours < asked)
            .then(|| format!("the memory bound was reached, so A* used n = {}", search.neighbours));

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
    fn new(setting: &'a Setting<'a>, neighbours: usize, most_weight: usize) -> Self {
        let node = Rc::new(HyperNode::end(&setting.layers));
        let end = State { node, parent: None, picks: Vec::new(), g: 0, estimate: 1.0 };
        let mut states = States::default();
        states.offer(end, setting.model.alpha);
        Self { setting, states, taken: Taken::default(), neighbours, most_weight }
    }

    /// Takes states until one is the goal. Returns false if memory runs out first.
    async fn run(&mut self, visited: &mut u64, pace: &Pace, observe: Observer<'_>) -> bool {
        loop {
            let state = self.states.take().expect("every state but the goal has a neighbour");
            *visited += 1;
            self.taken = Taken { state, ..Taken::default() };
            let is_goal = self.states.at(state).node.layer == 0;
            if !is_goal && !self.expand(pace).await {
                return false;
            }
            observe(Event::Took(self));
            if is_goal {
                return true;
            }
        }
    }

    /// Offers the neighbours of the state taken. Returns false if memory runs out first.
    async fn expand(&mut self, pace: &Pace) -> bool {
        let (setting, target) = (self.setting, self.setting.model.alpha);
        let node = Rc::clone(&self.states.at(self.taken.state).node);
        let links: usize = node.choices(&setting.layers).iter().map(|links| links.len()).sum();
        pace.spend(20 * links).await;
        for picks in setting.neighbours(&node, self.neighbours) {
            let state = self.neighbour(picks);
            pace.spend(100 + 30 * (node.members.len() + state.node.members.len())).await;
            self.taken.made += 1;
            self.taken.violating += usize::from(!target.is_met_by(state.estimate));
            self.states.offer(state, target);
            if self.states.weight() > self.most_weight {
                return false;
            }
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
