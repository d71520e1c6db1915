//! Counts the successes among random executions.

use super::coins::{Block, Coins};
use super::program::Program;
use crate::probability::{Events, Graph, Problem, Set};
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
            let events = Events::new(part);
            (Program::new(part, &events, &Graph::new(part), &part.everything()), events.chances)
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
                let rework = std::mem::take(&mut program.rework);
                pace.spend(FLIP_WORK * chances.len() + program.size() + rework).await;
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
    events: Events,
    /// Block by block, the draws of every event.
    draws: Vec<Block>,
    blocks: usize,
}

impl Sample {
    /// Draws about `trials` trials, or as many as fit in `bytes`.
    pub async fn new(problem: &Problem, trials: u64, bytes: usize, seed: u64, pace: &Pace) -> Self {
        let (events, mut coins) = (Events::new(problem), Coins::new(seed));
        let chances = &events.chances;
        let room = bytes / size_of::<Block>() / chances.len();
        let blocks = ((trials / Block::TRIALS) as usize).min(room).max(1);
        let mut draws = vec![Block::NONE; blocks * chances.len()];
        for block in draws.chunks_mut(chances.len()) {
            coins.flip(chances, block);
            pace.spend(FLIP_WORK * chances.len()).await;
        }
        Self { events, draws, blocks }
    }

    /// The number of trials drawn.
    pub fn trials(&self) -> u64 {
        self.blocks as u64 * Block::TRIALS
    }

    /// How some services of the sampled problem fare.
    pub async fn tally(&self, problem: &Problem, graph: &Graph, set: &Set, pace: &Pace) -> Tally {
        let mut program = Program::new(problem, &self.events, graph, set);
        let mut tally = Tally::default();
        pace.spend(3 * graph.size()).await;
        for events in self.draws.chunks(self.draws.len() / self.blocks) {
            tally.successes += program.run(events).count();
            tally.trials += Block::TRIALS;
            pace.spend(program.size() + std::mem::take(&mut program.rework)).await;
        }
        tally
    }
}
