//! Random executions of a set of services, one event at a time.

use fastrand::Rng;

use super::wiring::causes_of;
use crate::lists::Lists;
use crate::model::Model;
use crate::network::{Network, ParameterId, ServiceId};
use crate::task::Pace;

/// One execution, in order.
pub struct Execution {
    /// The causes of the services that were down throughout, by their places in the model.
    pub causes_down: Vec<usize>,
    /// The services that those took down. They are never called.
    pub dragged_down: Vec<ServiceId>,
    /// The services that were called, round by round.
    pub rounds: Vec<Vec<Turn>>,
    /// The wanted parameters that never came. The execution succeeded if there are none.
    pub missing: Vec<String>,
}

impl Execution {
    /// Whether any cause or service was down, or an output was lost.
    pub fn has_mishap(&self) -> bool {
        let mut turns = self.rounds.iter().flatten();
        !self.causes_down.is_empty()
            || turns
                .any(|turn| !matches!(&turn.outcome, Outcome::Ran { failed } if failed.is_empty()))
    }
}

/// What became of one service that was called.
pub struct Turn {
    /// The service.
    pub service: ServiceId,
    /// Whether it is a backup.
    pub is_backup: bool,
    /// How many of its inputs were there: all, unless it has a quorum.
    pub inputs: usize,
    /// What it did.
    pub outcome: Outcome,
}

/// What a service did.
pub enum Outcome {
    /// It was not available.
    Down,
    /// It ran.
    Ran {
        /// The needed outputs that did not come, by their places in the service.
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
    backups: &'a [ServiceId],
    /// For each parameter, places in `chosen`.
    consumers: Lists,
    /// For each cause, places in `chosen`.
    dependants: Lists,
    is_wanted: Vec<bool>,
    rng: Rng,
}

impl<'a> Simulator<'a> {
    /// The `backups` are some of the `chosen`, sorted. The same seed gives the same executions.
    pub fn new(
        model: &'a Model,
        network: &'a Network,
        chosen: &'a [ServiceId],
        backups: &'a [ServiceId],
        seed: u64,
    ) -> Self {
        let mut inputs = Lists::default();
        for &id in chosen {
            inputs.push(network[id].inputs.iter().map(|input| input.0));
        }
        let mut is_wanted = vec![false; network.parameters.len()];
        for wanted in &network.wanted {
            is_wanted[wanted.0 as usize] = true;
        }
        Self {
            model,
            network,
            chosen,
            backups,
            consumers: inputs.inverted(network.parameters.len()),
            dependants: causes_of(model, network, chosen).inverted(model.causes.len()),
            is_wanted,
            rng: Rng::with_seed(seed),
        }
    }

    /// Runs whatever can run. A backup is called only when the others are stuck and it could bring
    /// something new, which leaves the chance of success as it is.
    pub fn execute(&mut self) -> Execution {
        let (network, chosen, backups) = (self.network, self.chosen, self.backups);
        let mut there: Vec<bool> = network.parameters.iter().map(|p| p.provided).collect();
        let absent = |all: &[ParameterId], there: &[bool]| {
            all.iter().filter(|p| !there[p.0 as usize]).count()
        };
        let present = |id: ServiceId, there: &[bool]| {
            network[id].inputs.len() - absent(&network[id].inputs, there)
        };
        let (causes_down, is_dragged_down) = self.toss_causes();
        let mut lacking: Vec<usize> = (chosen.iter())
            .map(|&id| network[id].quorum.saturating_sub(present(id, &there)))
            .collect();
        let mut dragged_down = Vec::new();
        for place in (0..chosen.len()).filter(|&place| is_dragged_down[place]) {
            dragged_down.push(chosen[place]);
            lacking[place] = usize::MAX;
        }
        // The others, then the backups.
        let mut ready = [Vec::new(), Vec::new()];
        let queue = |id: ServiceId| usize::from(backups.binary_search(&id).is_ok());
        for (&id, _) in chosen.iter().zip(&lacking).filter(|one| *one.1 == 0) {
            ready[queue(id)].push(id);
        }
        let mut unmet = absent(&network.wanted, &there);
        let (mut rounds, mut arrived) = (Vec::new(), Vec::new());
        while let Some(next) = ready.iter().position(|queue| !queue.is_empty()) {
            let (is_backup, mut turns) = (next == 1, Vec::new());
            for service in std::mem::take(&mut ready[next]) {
                let mut outputs = network[service].outputs.iter();
                if is_backup && (unmet == 0 || outputs.all(|link| absent(&link.gives, &there) == 0))
                {
                    continue;
                }
                let (inputs, outcome) =
                    (present(service, &there), self.call(service, &mut arrived));
                turns.push(Turn { service, is_backup, inputs, outcome });
                for parameter in arrived.drain(..) {
                    if std::mem::replace(&mut there[parameter.0 as usize], true) {
                        continue;
                    }
                    unmet -= usize::from(self.is_wanted[parameter.0 as usize]);
                    for &consumer in self.consumers.of(parameter.0) {
                        let (id, lacking) =
                            (chosen[consumer as usize], &mut lacking[consumer as usize]);
                        if *lacking == 1 {
                            ready[queue(id)].push(id);
                        }
                        *lacking = lacking.saturating_sub(1);
                    }
                }
            }
            rounds.extend((!turns.is_empty()).then_some(turns));
        }
        let missing = network.wanted.iter().filter(|p| !there[p.0 as usize]);
        let missing = missing.map(|&p| network[p].name.clone()).collect();
        Execution { causes_down, dragged_down, rounds, missing }
    }

    /// The causes that are down this time, and for each service whether it goes with them.
    fn toss_causes(&mut self) -> (Vec<usize>, Vec<bool>) {
        let (mut down, mut is_dragged_down) = (Vec::new(), vec![false; self.chosen.len()]);
        for (place, cause) in self.model.causes.iter().enumerate() {
            let dependants = self.dependants.of(place as u32);
            if !dependants.is_empty() && self.rng.f64() >= cause.availability.get() {
                down.push(place);
                for &service in dependants {
                    is_dragged_down[service as usize] = true;
                }
            }
        }
        (down, is_dragged_down)
    }

    /// The first of up to `most` executions in which something fails, or else the last of them.
    pub async fn mishap(&mut self, most: u32, pace: &Pace) -> Execution {
        let mut execution = self.execute();
        for _ in 1..most {
            if execution.has_mishap() {
                break;
            }
            pace.spend(self.work()).await;
            execution = self.execute();
        }
        execution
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
            pace.spend(self.work()).await;
        }
        rates
    }

    fn work(&self) -> usize {
        self.network.parameters.len() + self.model.causes.len() + 20 * self.chosen.len()
    }

    fn call(&mut self, id: ServiceId, arrived: &mut Vec<ParameterId>) -> Outcome {
        let node = &self.network[id];
        let service = &self.model.services[node.index];
        if self.rng.f64() >= service.availability.get() {
            return Outcome::Down;
        }
        let mut failed = Vec::new();
        for link in &node.outputs {
            if self.rng.f64() < service.outputs[link.index].probability.get() {
                arrived.extend(&link.gives);
            } else {
                failed.push(link.index);
            }
        }
        Outcome::Ran { failed }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::finish;
    use crate::testing::{brute_probability, random_system};

    #[test]
    fn the_rate_approaches_the_probability_whichever_are_backups() {
        for seed in 0..80 {
            let model = random_system(seed, 9, true);
            let network = Network::new(&model).unwrap();
            let all: Vec<_> = network.service_ids().collect();
            let rates = finish(async |pace| {
                Simulator::new(&model, &network, &all, &all[all.len() / 2..], seed)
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
}
