//! Simulates executions, one a bit.

use super::coins::{Block, Coins};
use super::{Graph, Problem, Set};
use crate::lists::Lists;
use crate::task::Pace;

/// The work of flipping one block of coins.
const FLIP_WORK: usize = 30;

/// The outcome of independent trials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The trials in which everything wanted came.
    pub successes: u64,
    /// All trials.
    pub trials: u64,
}

impl Tally {
    /// Runs at least `trials` trials of independent parts that must all succeed.
    pub async fn of(parts: &[Problem], trials: u64, seed: u64, pace: &Pace) -> Self {
        let mut coins = Coins::new(seed);
        let prepare = |part: &Problem| {
            let program = Program::new(part, &mut Graph::new(part), &part.everything());
            (program, part.chances())
        };
        let mut programs: Vec<_> = parts.iter().map(prepare).collect();
        let most_events = programs.iter().map(|(_, chances)| chances.len()).max();
        let (mut tally, mut events) =
            (Self::default(), vec![Block::NONE; most_events.unwrap_or(0)]);
        while tally.trials < trials {
            let mut succeeded = Block::ALL;
            for (program, chances) in &mut programs {
                coins.flip(chances, &mut events);
                succeeded = succeeded.and(&program.run(&events));
                pace.spend(FLIP_WORK * chances.len() + program.size()).await;
            }
            tally.successes += succeeded.count();
            tally.trials += Block::TRIALS;
        }
        tally
    }

    /// The share of successes.
    pub fn rate(self) -> f64 {
        self.successes as f64 / self.trials as f64
    }

    /// The standard error of the rate, kept above 0 when all trials agree.
    pub fn error(self) -> f64 {
        let trials = self.trials as f64;
        ((self.rate() * (1.0 - self.rate()) + 1.0 / trials) / trials).sqrt()
    }

    /// An interval that misses the true probability with a chance of at most `risk`.
    ///
    /// Chernoff's bound holds for any number of trials and near 0 and 1, unlike the normal curve.
    pub fn interval(self, risk: f64) -> [f64; 2] {
        let rate = self.rate();
        let limit = libm::log(2.0 / risk) / self.trials as f64;
        let term = |seen: f64, truth: f64| {
            if seen > 0.0 { seen * libm::log(seen / truth) } else { 0.0 }
        };
        [0.0, 1.0].map(|mut outside: f64| {
            let mut inside = rate;
            for _ in 0..60 {
                let middle = inside.midpoint(outside);
                if term(rate, middle) + term(1.0 - rate, 1.0 - middle) > limit {
                    outside = middle;
                } else {
                    inside = middle;
                }
            }
            outside
        })
    }
}

/// Fixed draws for every event of a problem, so that sets are compared on the same luck.
/// Its rates guide a search; having done so, they certify nothing.
pub struct Sample {
    /// For each event, its blocks.
    draws: Vec<Block>,
    blocks: usize,
}

impl Sample {
    /// Draws about `trials` trials, or as many as fit in `bytes`.
    pub async fn new(problem: &Problem, trials: u64, bytes: usize, seed: u64, pace: &Pace) -> Self {
        let (chances, mut coins) = (problem.chances(), Coins::new(seed));
        let room = bytes / size_of::<Block>() / chances.len();
        let blocks = ((trials / Block::TRIALS) as usize).min(room).max(1);
        let mut draws = vec![Block::NONE; blocks * chances.len()];
        for events in draws.chunks_mut(chances.len()) {
            coins.flip(&chances, events);
            pace.spend(FLIP_WORK * chances.len()).await;
        }
        Self { draws, blocks }
    }

    /// The number of trials drawn.
    pub fn trials(&self) -> u64 {
        self.blocks as u64 * Block::TRIALS
    }

    /// How some services of the sampled problem fare.
    pub async fn tally(
        &self,
        problem: &Problem,
        graph: &mut Graph,
        set: &Set,
        pace: &Pace,
    ) -> Tally {
        let mut program = Program::new(problem, graph, set);
        let mut tally = Tally::default();
        pace.spend(3 * graph.size()).await;
        for events in self.draws.chunks(self.draws.len() / self.blocks) {
            tally.successes += program.run(events).count();
            tally.trials += Block::TRIALS;
            pace.spend(program.size()).await;
        }
        tally
    }
}

/// Some services, laid out in an order that mostly needs a single pass.
struct Program {
    /// For each step, its service's availability event.
    events: Vec<u32>,
    inputs: Lists,
    /// For each step, pairs of an output's event and a parameter it gives.
    outputs: Lists,
    consumers: Lists,
    wanted: Vec<u32>,
    have: Vec<Block>,
    stale: Vec<bool>,
}

impl Program {
    fn new(problem: &Problem, graph: &mut Graph, set: &Set) -> Self {
        let mut set = set.clone();
        if !graph.trim(&mut set) {
            set.clear();
        }
        let events = graph.run(&set).to_vec();
        let output_events = problem.output_events();
        let (mut inputs, mut outputs) = (Lists::default(), Lists::default());
        for &index in &events {
            let service = &problem.services[index as usize];
            inputs.push(service.inputs.iter().copied());
            // A certain output comes with the service, so that event will do for it.
            let certain = service.certain_gives().iter().map(|&given| [index, given]);
            let uncertain = (output_events[index as usize]..)
                .zip(service.uncertain_outputs())
                .flat_map(|(event, output)| output.gives.iter().map(move |&given| [event, given]));
            let needed = certain.chain(uncertain).filter(|&[_, p]| graph.is_needed(p));
            outputs.push(needed.flatten());
        }
        Self {
            consumers: inputs.inverted(problem.parameters),
            stale: vec![false; events.len()],
            events,
            inputs,
            outputs,
            wanted: problem.wanted.clone(),
            have: vec![Block::NONE; problem.parameters],
        }
    }

    fn size(&self) -> usize {
        self.events.len() + self.inputs.size() + self.outputs.size() + self.have.len() / 4
    }

    /// The trials that succeed, given those in which each event happens.
    fn run(&mut self, events: &[Block]) -> Block {
        self.have.fill(Block::NONE);
        self.stale.fill(true);
        let mut first_stale = 0;
        while first_stale < self.events.len() {
            let pass = std::mem::replace(&mut first_stale, usize::MAX)..self.events.len();
            for step in pass {
                if !std::mem::take(&mut self.stale[step]) {
                    continue;
                }
                let mut runs = events[self.events[step] as usize];
                for &input in self.inputs.of(step as u32) {
                    runs = runs.and(&self.have[input as usize]);
                }
                for link in self.outputs.of(step as u32).chunks_exact(2) {
                    let comes = runs.and(&events[link[0] as usize]);
                    if self.have[link[1] as usize].absorb(&comes) {
                        for &consumer in self.consumers.of(link[1]) {
                            self.stale[consumer as usize] = true;
                            if consumer as usize <= step {
                                first_stale = first_stale.min(consumer as usize);
                            }
                        }
                    }
                }
            }
        }
        let wanted = self.wanted.iter();
        wanted.fold(Block::ALL, |all, &p| all.and(&self.have[p as usize]))
    }
}
