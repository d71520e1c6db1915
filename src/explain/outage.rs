//! What becomes of a set of services when some things are down for certain.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::moment::{Moment, mark};
use super::wiring::{FAILED, Fault, Flow, Wiring};
use crate::model::{Down, Model};
use crate::network::{Network, ServiceId};
use crate::probability::{Estimate, estimate};
use crate::task::Pace;

/// An answer's services. Each list is sorted.
#[derive(Clone, Copy)]
pub struct Design<'a> {
    /// The model that they are of.
    pub model: &'a Model,
    /// Its network.
    pub network: &'a Network,
    /// The services.
    pub chosen: &'a [ServiceId],
    /// The backups among them.
    pub backups: &'a [ServiceId],
}

/// What follows from taking some things down. Services are named in the model's order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outage {
    /// How things stand if nothing else fails.
    pub moment: Moment,
    /// The chosen services that are down only because a cause of theirs is.
    pub dragged_down: Vec<String>,
    /// Those that are up, but no longer get their inputs.
    pub stuck: Vec<String>,
    /// The backups that take over.
    pub stand_ins: Vec<String>,
    /// The wanted parameters that can no longer come.
    pub missing: Vec<String>,
    /// If there are any such: services that are not chosen, and could together bring them.
    pub reserves: Vec<String>,
    /// Whether any chosen service is down.
    pub is_felt: bool,
    /// The chance that is left.
    pub estimate: Estimate,
}

impl Design<'_> {
    /// Takes some things down. Reserves are sought among the `allowed` services, which are sorted.
    pub async fn outage(self, down: &Down, allowed: &[ServiceId], pace: &Pace) -> Outage {
        let (model, faults) = (self.model, faults_of(self.model, down));
        let wiring = Wiring::new(model, self.network, self.chosen);
        let state = self.state(&wiring, &faults);
        pace.spend(4 * wiring.size()).await;
        let is_down = |service: usize| {
            let own = &model.services[self.index(service)];
            down.services.contains(&own.name) || own.causes.iter().any(|c| down.causes.contains(c))
        };
        let names = |keep: &dyn Fn(usize) -> bool| -> Vec<String> {
            let kept = (0..self.chosen.len()).filter(|&service| keep(service));
            kept.map(|service| model.services[self.index(service)].name.clone()).collect()
        };
        let mut dragged_down = names(&is_down);
        dragged_down.retain(|name| !down.services.contains(name));
        let up: Vec<_> =
            (0..self.chosen.len()).filter(|&s| !is_down(s)).map(|s| self.chosen[s]).collect();
        let missing = self.missing(&wiring, &state.flow);
        Outage {
            moment: self.picture(&wiring, &state, &faults),
            dragged_down,
            stuck: names(&|service| state.is_stuck[service]),
            stand_ins: names(&|service| state.stands_in[service]),
            reserves: if missing.is_empty() { Vec::new() } else { self.reserves(allowed, &faults) },
            missing,
            is_felt: up.len() < self.chosen.len(),
            estimate: estimate(model, self.network, &up, pace).await,
        }
    }

    /// How things stand when some faults happen, and no other.
    pub async fn after(self, faults: &[Fault], pace: &Pace) -> Moment {
        let wiring = Wiring::new(self.model, self.network, self.chosen);
        pace.spend(4 * wiring.size()).await;
        self.picture(&wiring, &self.state(&wiring, faults), faults)
    }

    fn index(self, service: usize) -> usize {
        self.network[self.chosen[service]].index
    }

    fn is_backup(self, index: usize) -> bool {
        self.network.find(index).is_some_and(|id| self.backups.binary_search(&id).is_ok())
    }

    /// Risks by which backups are turned to last, and the most reliable of them first.
    fn risks(self, wiring: &Wiring, happened: &[Fault]) -> Vec<f64> {
        let happened: FxHashSet<_> = happened.iter().collect();
        let risk = |fault: &Fault| match (*fault, fault.chance(self.model)) {
            (_, chance) if chance == 1.0 || happened.contains(fault) => FAILED,
            (Fault::Service(index), chance) if self.is_backup(index) => chance.midpoint(0.5),
            _ => 0.0,
        };
        wiring.faults.iter().map(risk).collect()
    }

    fn state(self, wiring: &Wiring, faults: &[Fault]) -> Standing {
        let before = wiring.run(&self.risks(wiring, &[]));
        let risks = self.risks(wiring, faults);
        let flow = wiring.run(&risks);
        let plan = wiring.plan(&flow);
        let each = |is: &dyn Fn(usize) -> bool| (0..self.chosen.len()).map(is).collect::<Vec<_>>();
        let is_on = |plan: &[usize], s: usize| plan.binary_search(&wiring.services[s]).is_ok();
        let is_at_work = each(&|s| plan.as_ref().map_or(flow.ran[s], |plan| is_on(plan, s)));
        Standing {
            is_stuck: each(&|s| {
                before.ran[s] && !flow.ran[s] && wiring.risk_of(s as u32, &risks) < FAILED
            }),
            stands_in: each(&|s| plan.is_some() && is_at_work[s] && self.is_backup(self.index(s))),
            is_at_work,
            risks,
            flow,
        }
    }

    fn missing(self, wiring: &Wiring, flow: &Flow) -> Vec<String> {
        let missing = wiring.wanted.iter().filter(|&&parameter| !flow.has(parameter));
        missing.map(|&p| self.network[wiring.parameters[p as usize]].name.clone()).collect()
    }

    fn reserves(self, allowed: &[ServiceId], faults: &[Fault]) -> Vec<String> {
        let mut others = allowed.to_vec();
        others.retain(|id| self.chosen.binary_search(id).is_err());
        let all = Design { chosen: allowed, backups: &others, ..self };
        let state = all.state(&Wiring::new(self.model, self.network, allowed), faults);
        let reserves = (0..allowed.len()).filter(|&service| state.stands_in[service]);
        reserves.map(|service| self.model.services[all.index(service)].name.clone()).collect()
    }

    fn picture(self, wiring: &Wiring, state: &Standing, faults: &[Fault]) -> Moment {
        let mut moment = Moment::at_start(self.network, self.chosen);
        let mut fallen = FxHashSet::default();
        for &fault in faults {
            match fault {
                Fault::Cause(cause) => {
                    fallen.insert(&self.model.causes[cause].name);
                    mark(&mut moment.causes_down, cause);
                }
                Fault::Service(service) => mark(&mut moment.down, service),
                Fault::Output(output) => mark(&mut moment.lost, output),
            }
        }
        let has_fallen =
            |&index: &usize| self.model.services[index].causes.iter().any(|c| fallen.contains(c));
        if !fallen.is_empty() {
            let others =
                self.network.service_ids().filter(|id| self.chosen.binary_search(id).is_err());
            let all = self.chosen.iter().copied().chain(others).map(|id| self.network[id].index);
            for index in all.filter(has_fallen) {
                mark(&mut moment.down, index);
            }
        }
        for service in 0..self.chosen.len() {
            let index = self.index(service);
            for (is_so, marked) in [
                (state.is_stuck[service], &mut moment.stuck),
                (state.stands_in[service], &mut moment.stand_ins),
                (state.is_at_work[service], &mut moment.ran),
            ] {
                if is_so {
                    mark(marked, index);
                }
            }
            for output in wiring.outputs(service as u32) {
                if let Fault::Output(at) = wiring.faults[output]
                    && state.is_at_work[service]
                    && state.risks[output] < FAILED
                {
                    mark(&mut moment.produced, at);
                    for &parameter in wiring.gives(output) {
                        let name = &self.network[wiring.parameters[parameter as usize]].name;
                        mark(&mut moment.there, name.clone());
                    }
                }
            }
        }
        for name in self.missing(wiring, &state.flow) {
            mark(&mut moment.missing, name);
        }
        moment
    }
}

fn faults_of(model: &Model, down: &Down) -> Vec<Fault> {
    let causes = (0..model.causes.len()).filter(|&c| down.causes.contains(&model.causes[c].name));
    let services =
        (0..model.services.len()).filter(|&s| down.services.contains(&model.services[s].name));
    causes.map(Fault::Cause).chain(services.map(Fault::Service)).collect()
}

/// What each chosen service does after some faults.
struct Standing {
    risks: Vec<f64>,
    flow: Flow,
    /// It is on the plan that now brings what is wanted or, if there is none, it can run.
    is_at_work: Vec<bool>,
    is_stuck: Vec<bool>,
    stands_in: Vec<bool>,
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::model::{Cause, Probability};
    use crate::solve::named;
    use crate::task::finish;
    use crate::testing::{brute_probability, mask, model, random_system};

    fn set(names: &[&str]) -> BTreeSet<String> {
        names.iter().map(|&name| name.into()).collect()
    }

    fn outage(model: &Model, chosen: &[&str], backups: &[&str], down: &Down) -> Outage {
        let network = &Network::new(model).unwrap();
        let [chosen, backups] = [chosen, backups].map(|names| named(model, network, &set(names)));
        let all: Vec<_> = network.service_ids().collect();
        let design = Design { model, network, chosen: &chosen, backups: &backups };
        finish(async |pace| design.outage(down, &all, pace).await)
    }

    #[test]
    fn a_zone_takes_its_services_and_the_best_backup_takes_over() {
        let lines = ["A 0.9: q -> x", "B: x -> y", "C 0.7: q -> y", "D 0.8: q -> y", "E: q -> x"];
        let mut model = model(&lines, "q -> y");
        model.causes.push(Cause::new("Zone", Probability::clamped(0.99)));
        model.services[0].causes.push("Zone".into());
        let down = Down { causes: set(&["Zone"]), ..Down::default() };

        let backed = outage(&model, &["A", "B", "C", "D"], &["C", "D"], &down);
        assert_eq!([backed.dragged_down, backed.stuck, backed.stand_ins], [["A"], ["B"], ["D"]]);
        assert!((backed.estimate.probability - 0.94).abs() < 1e-12);
        assert_eq!([backed.moment.down, backed.moment.stuck, backed.moment.ran], [[0], [1], [3]]);

        let bare = outage(&model, &["A", "B"], &[], &down);
        assert_eq!([bare.missing, bare.reserves], [["y"], ["E"]]);
        assert!(!outage(&model, &["D"], &[], &down).is_felt);
    }

    #[test]
    fn outages_agree_with_brute_force() {
        let (chosen, mut rescued) = (["S0", "S1", "S3", "S4", "S6", "S7"], 0);
        for seed in 0..400 {
            let model = random_system(seed, 9, true);
            let service = chosen[seed as usize % 6];
            let down = Down { services: set(&[service]), causes: set(&["C0"]) };
            let outage = outage(&model, &chosen, &chosen[3..], &down);

            let mut after = model.clone();
            after.causes.iter_mut().take(1).for_each(|c| c.availability = Probability::ZERO);
            let chance =
                |services: u64| brute_probability(&after, services & !mask(&model, &down.services));
            let own = mask(&model, &set(&chosen));
            assert!((outage.estimate.probability - chance(own)).abs() < 1e-12, "seed {seed}");
            assert_eq!(outage.missing.is_empty(), chance(own) > 0.0, "seed {seed}");
            if outage.missing.is_empty() {
                let first = mask(&model, &set(&chosen[..3]));
                assert_eq!(outage.stand_ins.is_empty(), chance(first) > 0.0, "seed {seed}");
                assert!(chance(first | mask(&model, &outage.stand_ins)) > 0.0, "seed {seed}");
            } else {
                let with_reserves = chance(own | mask(&model, &outage.reserves));
                assert_eq!(with_reserves > 0.0, chance(u64::MAX) > 0.0, "seed {seed}");
                rescued += usize::from(with_reserves > 0.0);
            }
        }
        assert!(rescued > 10);
    }
}
