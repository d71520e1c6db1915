//! Random executions of a set of services, one event at a time.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use crate::lists::Lists;
use crate::model::Model;
use crate::network::{Network, ServiceId};
use crate::task::Pace;

/// One execution, told in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Execution {
    /// The services that had their inputs, round by round.
    pub rounds: Vec<Vec<Turn>>,
    /// The wanted parameters that never came. The execution succeeded if there are none.
    pub missing: Vec<String>,
}

/// What became of one service that had its inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Turn {
    /// Its place in the model's services.
    pub service: usize,
    /// What it did.
    pub outcome: Outcome,
}

/// What a service did. Outputs are given by their places in the service, and only needed ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    /// It was not available.
    Down,
    /// It ran.
    Ran {
        /// The outputs that came.
        produced: Vec<usize>,
        /// Those that did not.
        failed: Vec<usize>,
    },
}

/// The successes so far, as `(executions, successes)`, at steps that lengthen.
pub type Rates = Vec<(u32, u32)>;

/// Executes one set of services again and again.
pub struct Simulator<'a> {
    model: &'a Model,
    network: &'a Network,
    chosen: &'a [ServiceId],
    /// For each parameter, places in `chosen`.
    consumers: Lists,
    rng: Rng,
}

impl<'a> Simulator<'a> {
    /// The same seed gives the same executions.
    pub fn new(model: &'a Model, network: &'a Network, chosen: &'a [ServiceId], seed: u64) -> Self {
        let mut inputs = Lists::default();
        for &id in chosen {
            inputs.push(network[id].inputs.iter().map(|input| input.0));
        }
        Self {
            model,
            network,
            chosen,
            consumers: inputs.inverted(network.parameters.len()),
            rng: Rng::with_seed(seed),
        }
    }

    /// Runs whatever can run, until nothing can.
    pub fn execute(&mut self) -> Execution {
        let network = self.network;
        let mut there: Vec<bool> = network
            .parameters
            .iter()
            .map(|node| node.provided)
            .collect();
        let lacks = |&id: &ServiceId| {
            network[id]
                .inputs
                .iter()
                .filter(|&&p| !network[p].provided)
                .count()
        };
        let mut lacking: Vec<usize> = self.chosen.iter().map(lacks).collect();
        let mut ready: Vec<usize> = (0..lacking.len())
            .filter(|&place| lacking[place] == 0)
            .collect();
        let mut rounds = Vec::new();
        while !ready.is_empty() {
            let mut arrived = Vec::new();
            let turns = ready
                .drain(..)
                .map(|place| self.turn(self.chosen[place], &mut arrived));
            rounds.push(turns.collect());
            for parameter in arrived {
                if std::mem::replace(&mut there[parameter as usize], true) {
                    continue;
                }
                for &consumer in self.consumers.of(parameter) {
                    lacking[consumer as usize] -= 1;
                    if lacking[consumer as usize] == 0 {
                        ready.push(consumer as usize);
                    }
                }
            }
        }
        let missing = network
            .wanted
            .iter()
            .filter(|wanted| !there[wanted.0 as usize]);
        Execution {
            rounds,
            missing: missing
                .map(|&wanted| network[wanted].name.clone())
                .collect(),
        }
    }

    /// Executes `count` times. The last entry is the total.
    pub async fn rates(&mut self, count: u32, pace: &Pace) -> Rates {
        let (mut rates, mut successes, mut next) = (Vec::new(), 0, 1);
        for done in 1..=count {
            successes += u32::from(self.execute().missing.is_empty());
            if done == next || done == count {
                rates.push((done, successes));
                next += 1 + done / 25;
            }
            pace.spend(self.network.parameters.len() + 20 * self.chosen.len())
                .await;
        }
        rates
    }

    fn turn(&mut self, id: ServiceId, arrived: &mut Vec<u32>) -> Turn {
        let node = &self.network[id];
        let service = &self.model.services[node.index];
        let mut outcome = Outcome::Down;
        if self.rng.f64() < service.availability.get() {
            let (mut produced, mut failed) = (Vec::new(), Vec::new());
            for link in &node.outputs {
                if self.rng.f64() < service.outputs[link.index].probability.get() {
                    produced.push(link.index);
                    arrived.extend(link.gives.iter().map(|parameter| parameter.0));
                } else {
                    failed.push(link.index);
                }
            }
            outcome = Outcome::Ran { produced, failed };
        }
        Turn {
            service: node.index,
            outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::finish;
    use crate::testing::{brute_probability, model, random_model};

    #[test]
    fn the_rate_approaches_the_probability() {
        for seed in 0..40 {
            let model = random_model(seed, 9, true);
            let network = Network::new(&model).unwrap();
            let all: Vec<_> = network.service_ids().collect();
            let rates = finish(async |pace| {
                Simulator::new(&model, &network, &all, seed)
                    .rates(10_000, pace)
                    .await
            });
            let (count, successes) = *rates.last().unwrap();
            assert_eq!(count, 10_000);
            assert!(
                (f64::from(successes) / 1e4 - brute_probability(&model, u64::MAX)).abs() < 0.02,
                "seed {seed}"
            );
        }
    }

    #[test]
    fn a_backup_takes_over() {
        let model = model(&["A 0: q -> x", "B: q -> x y@0", "C: x -> y"], "q -> y");
        let network = Network::new(&model).unwrap();
        let all: Vec<_> = network.service_ids().collect();
        let execution = Simulator::new(&model, &network, &all, 0).execute();
        let ran = |service, failed| Turn {
            service,
            outcome: Outcome::Ran {
                produced: vec![0],
                failed,
            },
        };
        let down = Turn {
            service: 0,
            outcome: Outcome::Down,
        };
        assert_eq!(
            execution.rounds,
            [vec![down, ran(1, vec![1])], vec![ran(2, vec![])]]
        );
        assert!(execution.missing.is_empty());
    }
}
