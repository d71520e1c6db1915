//! Lets the methods of compiling take turns, and remembers their circuits.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bottom_up::{self, Descent};
use super::circuit::{ALWAYS, Circuit};
use super::formula::Formula;
use super::links::Links;
use super::rules::{Availability, RuleIx, Rules};
use super::{connectivity, order, top_down};
use crate::on_demand;
use crate::probability::{Graph, Problem};
use crate::task::{Contender, Pace};

/// The work that a method gets at a time, for each of its shares.
const TURN: u64 = 75_000;
/// The most shares in a first turn. It doubles from there, so that no method is starved of a small effort.
const FIRST_SHARE: u64 = 4;
/// The most that remembered circuits may take.
const CACHE_BYTES: usize = 32 << 20;

/// Compiles circuits, and remembers them for when only numbers have changed.
#[derive(Clone, Default)]
pub struct Circuits(Rc<RefCell<Cache>>);

#[derive(Default)]
struct Cache {
    /// The circuit and the work it took, or the work that was not enough.
    attempts: FxHashMap<Rules, (Option<Rc<Circuit>>, u64)>,
    bytes: usize,
}

impl Circuits {
    /// The circuit for one part of a problem, unless it takes more than `work` to build.
    /// The result, and the work it is charged, do not depend on what is remembered.
    pub async fn get(
        &self,
        part: &Problem,
        availability: Availability,
        work: u64,
        pace: &Pace,
    ) -> Option<Rc<Circuit>> {
        let rules = Rules::new(part, availability)?;
        let size = rules.size();
        pace.spend(20 * size).await;
        let known = self.0.borrow().attempts.get(&rules).cloned();
        let (circuit, cost) = match known {
            Some((circuit, cost)) if circuit.is_some() || cost >= work => (circuit, cost),
            _ => {
                let (circuit, cost) = pace.uncounted(compile(&rules, work, pace)).await;
                let attempt = (circuit.map(Rc::new), cost);
                let nodes = attempt.0.as_ref().map_or(0, |circuit| circuit.size());
                self.remember(rules, attempt.clone(), 400 + 12 * (size + nodes));
                attempt
            }
        };
        pace.spend(usize::try_from(cost.min(work)).unwrap_or(usize::MAX)).await;
        circuit.filter(|_| cost <= work)
    }

    fn remember(&self, rules: Rules, attempt: (Option<Rc<Circuit>>, u64), bytes: usize) {
        let mut cache = self.0.borrow_mut();
        if cache.bytes + bytes > CACHE_BYTES {
            *cache = Cache::default();
        }
        cache.bytes += bytes;
        cache.attempts.insert(rules, attempt);
    }

    /// The number of structures that it has compiled, or tried to.
    #[cfg(test)]
    pub fn attempts(&self) -> usize {
        self.0.borrow().attempts.len()
    }
}

/// A way to a circuit. Any of them gives the right one, unless it runs out of memory.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    ByService,
    ByParameter,
    BottomUp(Descent),
    Connectivity,
}

impl Method {
    /// Those that work bottom up count their progress in `built`.
    pub async fn compile(
        self,
        rules: &Rules,
        graph: &Graph<RuleIx>,
        built: &Cell<usize>,
        pace: &Pace,
    ) -> Option<Circuit> {
        match self {
            Self::ByService => {
                top_down::compile(rules, order::by_service(rules, graph, pace).await, pace).await
            }
            Self::ByParameter => top_down::compile(rules, order::by_parameter(graph), pace).await,
            Self::BottomUp(descent) => {
                on_demand::wait_for(async || {
                    bottom_up::compile(Formula::new(rules, graph, pace).await, descent, built, pace)
                        .await
                })
                .await
            }
            Self::Connectivity => {
                let links = Links::new(rules, graph, pace).await?;
                on_demand::wait_for(|| connectivity::compile(rules, &links, pace)).await
            }
        }
    }
}

/// The methods with their shares of the work, the most promising first; and the share of the one
/// that has built the most, in place of its own.
fn methods(rules: &Rules) -> ([(Method, u64); 6], u64) {
    let certain = rules.gates.iter().filter(|&&gate| gate == ALWAYS).count();
    let [largest, most_used, smallest] =
        [Descent::Largest, Descent::MostUsed, Descent::Smallest].map(Method::BottomUp);
    let (by_service, by_parameter, connectivity) =
        (Method::ByService, Method::ByParameter, Method::Connectivity);
    // Rules that cannot fail are the gates of a fault tree, the counters of a quorum, or two-way links.
    if 4 * certain > rules.gates.len() {
        let shares = [
            (connectivity, 128),
            (largest, 4),
            (most_used, 4),
            (smallest, 4),
            (by_service, 1),
            (by_parameter, 1),
        ];
        (shares, 16)
    } else {
        let shares = [
            (by_service, 6),
            (connectivity, 64),
            (by_parameter, 6),
            (largest, 1),
            (most_used, 1),
            (smallest, 1),
        ];
        (shares, 1)
    }
}

/// The circuit if work and memory suffice, and the work done.
async fn compile(rules: &Rules, limit: u64, pace: &Pace) -> (Option<Circuit>, u64) {
    let (start, graph) = (pace.spent(), rules.graph());
    let ((methods, leader_share), built) = (methods(rules), [const { Cell::new(0) }; 6]);
    let enter = |(place, &(method, _)): (usize, &(Method, u64))| {
        (place, Contender::new(method.compile(rules, &graph, &built[place], pace)), FIRST_SHARE)
    };
    let mut contenders: VecDeque<_> = methods.iter().enumerate().map(enter).collect();
    let standing = |place: usize| (built[place].get(), Reverse(place));
    'turns: while let Some((place, mut contender, most)) = contenders.pop_front() {
        let leads = built[place].get() > 0
            && contenders.iter().all(|&(other, ..)| standing(other) < standing(place));
        let share = if leads { leader_share } else { methods[place].1 };
        // A turn is cut into pieces, so that the limit is kept without changing who comes when.
        for _ in 0..share.min(most) {
            match contender.take_turn(TURN, pace).await {
                Some(Some(circuit)) => return (Some(circuit), pace.spent() - start),
                Some(None) => continue 'turns,
                None if pace.spent() - start > limit => return (None, pace.spent() - start),
                None => {}
            }
        }
        contenders.push_back((place, contender, most.saturating_mul(2)));
    }
    (None, pace.spent() - start)
}
