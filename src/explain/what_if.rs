//! What a set of services depends on, and what would help it most.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::importance::importances;
use crate::model::{Model, Options, Probability};
use crate::network::{Network, ServiceId};
use crate::probability::{Chaining, Estimate, Graph, Problem, estimate};
use crate::rank::ranked;
use crate::solve::{allowed, named};
use crate::task::Pace;

/// A set of services, examined.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Review {
    /// The set's probability.
    pub estimate: Estimate,
    /// Its services, those that matter most first.
    pub roles: Vec<Role>,
    /// The causes that its services depend on, likewise.
    pub causes: Vec<Role>,
    /// Whether the importances, and all that follows from them, were computed rather than sampled.
    pub exact: bool,
    /// The one further service that would help most, if any would.
    pub best_addition: Option<Addition>,
}

/// How much one service, or one cause, matters to a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Role {
    /// The service or the cause.
    pub name: String,
    /// Birnbaum importance: the set's probability with it up, less that with it down.
    pub importance: f64,
    /// The set can succeed, but not without it.
    pub is_single_point_of_failure: bool,
    /// The set meets the target from this availability up: 0 if it does so even with the service
    /// down, and `None` if not even with it always up. At target 0 a single point of failure has
    /// 0 as well, though it must stay above that.
    pub least_availability: Option<f64>,
}

/// A service outside a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Addition {
    /// The service.
    pub name: String,
    /// What it adds to the set's probability.
    pub gain: f64,
    /// Whether that was computed rather than sampled.
    pub exact: bool,
}

/// The service whose failures cost most.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Weakness {
    /// The service.
    pub name: String,
    /// Whether nothing can stand in for it.
    pub is_single_point_of_failure: bool,
}

/// Examines the named services. Forbidden ones are not proposed as additions.
pub async fn review(
    model: &Model,
    network: &Network,
    names: &BTreeSet<String>,
    options: &Options,
    pace: &Pace,
) -> Review {
    let chosen = named(model, network, names);
    let estimate = estimate(model, network, &chosen, pace).await;
    let found = importances(model, network, &chosen, &chosen, pace).await;
    let mut failures = SinglePoints::new(Problem::new(model, network, &chosen));
    let mut roles = Vec::new();
    for (index, service) in
        model.services.iter().enumerate().filter(|(_, s)| names.contains(&s.name))
    {
        let id = network.find(index);
        let importance = id.and_then(|id| found.get(&id)).map_or(0.0, |found| found.birnbaum);
        let is_single = id.is_some_and(|id| failures.holds(id));
        pace.spend(failures.graph.size()).await;
        let availability = service.availability.get();
        let when_down =
            if is_single { 0.0 } else { estimate.probability - availability * importance };
        roles.push(Role::new(&service.name, when_down, importance, is_single, model.alpha));
    }
    let (causes, are_causes_exact) = cause_roles(model, network, &chosen, pace).await;
    Review {
        estimate,
        roles: ranked(roles, |role| role.importance),
        causes: ranked(causes, |role| role.importance),
        exact: estimate.exact
            && are_causes_exact
            && found.values().all(|found| !found.is_estimated),
        best_addition: best_addition(model, network, &chosen, options, pace).await,
    }
}

impl Role {
    fn new(
        name: &str,
        when_down: f64,
        importance: f64,
        is_single: bool,
        target: Probability,
    ) -> Self {
        let least = ((target.get() - when_down) / importance).clamp(0.0, 1.0);
        Self {
            name: name.to_owned(),
            // A long chain can take the product below what a float holds.
            importance: if is_single { importance.max(0f64.next_up()) } else { importance },
            is_single_point_of_failure: is_single,
            least_availability: (target.is_met_by(when_down + importance))
                .then_some(if least.is_nan() { 0.0 } else { least }),
        }
    }
}

/// The roles of the causes that the `chosen` services have, and whether all were computed.
async fn cause_roles(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    pace: &Pace,
) -> (Vec<Role>, bool) {
    let services = chosen.iter().map(|&id| &model.services[network[id].index]);
    let used: BTreeSet<_> = services.flat_map(|service| &service.causes).collect();
    let (mut roles, mut is_exact) = (Vec::new(), true);
    let mut changed = None;
    for (place, cause) in model.causes.iter().enumerate().filter(|(_, c)| used.contains(&c.name)) {
        let changed = changed.get_or_insert_with(|| model.clone());
        changed.causes[place].availability = Probability::ZERO;
        let down = estimate(changed, network, chosen, pace).await;
        changed.causes[place].availability = Probability::ONE;
        let up = estimate(changed, network, chosen, pace).await;
        changed.causes[place].availability = cause.availability;

        is_exact &= down.exact && up.exact;
        // Near certainty it is the chances of failure whose difference has digits.
        let rise = if down.probability < 0.5 {
            up.probability - down.probability
        } else {
            down.failure - up.failure
        };
        let is_single = down.probability == 0.0
            && up.probability > 0.0
            && cause.availability > Probability::ZERO;
        roles.push(Role::new(&cause.name, down.probability, rise.max(0.0), is_single, model.alpha));
    }
    (roles, is_exact)
}

async fn best_addition(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    options: &Options,
    pace: &Pace,
) -> Option<Addition> {
    let problem = Problem::new(model, network, &allowed(model, network, options));
    let (graph, mut walk) = (Graph::new(&problem), Chaining::default());
    walk.run(&graph, &problem.among(chosen));
    let is_chosen = |id: &ServiceId| chosen.binary_search(id).is_ok();
    let can_run = problem.services.entries().filter(|&(place, _)| walk.could_run(&graph, place));
    let outside: Vec<_> =
        can_run.map(|(_, service)| service.id).filter(|id| !is_chosen(id)).collect();
    let mut pool = [chosen, &outside].concat();
    pool.sort_unstable();

    let found = importances(model, network, chosen, &pool, pace).await;
    let additions = outside.iter().rev().filter_map(|id| {
        let (service, found) = (&model.services[network[*id].index], found.get(id)?);
        Some(Addition {
            name: service.name.clone(),
            gain: found.birnbaum * service.availability.get(),
            exact: !found.is_estimated,
        })
    });
    additions.filter(|one| one.gain > 0.0).max_by(|a, b| a.gain.total_cmp(&b.gain))
}

/// Among all services that are not forbidden, the one whose failures cost most, if any do.
pub async fn weakest_point(
    model: &Model,
    network: &Network,
    options: &Options,
    pace: &Pace,
) -> Option<Weakness> {
    let all = allowed(model, network, options);
    let found = importances(model, network, &all, &all, pace).await;
    let potentials = all.iter().rev().filter_map(|id| Some((*id, found.get(id)?.potential)));
    let (id, _) = potentials.filter(|one| one.1 > 0.0).max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(Weakness {
        name: model.services[network[id].index].name.clone(),
        is_single_point_of_failure: SinglePoints::new(Problem::new(model, network, &all)).holds(id),
    })
}

struct SinglePoints {
    problem: Problem,
    graph: Graph,
    walk: Chaining,
    works: bool,
}

impl SinglePoints {
    fn new(problem: Problem) -> Self {
        let (graph, mut walk) = (Graph::new(&problem), Chaining::default());
        Self { works: walk.works(&graph, &problem.everything()), problem, graph, walk }
    }

    fn holds(&mut self, id: ServiceId) -> bool {
        self.works
            && !self.walk.works(&self.graph, &self.problem.select(|service| service.id != id))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::finish;
    use crate::testing::{brute_probability, model, random_model, random_system};

    fn review_of(model: &Model, chosen: u64) -> Review {
        let services = model.services.iter().enumerate();
        let names =
            services.filter(|(i, _)| chosen >> i & 1 == 1).map(|(_, s)| s.name.clone()).collect();
        let network = Network::new(model).unwrap();
        finish(async |pace| review(model, &network, &names, &Options::default(), pace).await)
    }

    #[test]
    fn reviews_agree_with_brute_force() {
        for seed in 0..400 {
            let model = [random_model, random_system][seed as usize % 2](seed, 9, true);
            let chosen = 0x1ff & !(0x11 << (seed % 5));
            let (review, whole) = (review_of(&model, chosen), brute_probability(&model, chosen));
            assert_eq!(review.roles.len(), 7);
            for role in review.roles.iter().chain(&review.causes) {
                let at = |availability| {
                    let mut model = model.clone();
                    let services =
                        model.services.iter_mut().map(|s| (&s.name, &mut s.availability));
                    let causes = model.causes.iter_mut().map(|c| (&c.name, &mut c.availability));
                    let own = services.chain(causes).find(|(name, _)| **name == role.name);
                    *own.unwrap().1 = Probability::clamped(availability);
                    brute_probability(&model, chosen)
                };
                assert!((role.importance - (at(1.0) - at(0.0))).abs() < 1e-12, "seed {seed}");
                assert_eq!(
                    role.is_single_point_of_failure,
                    whole > 0.0 && at(0.0) == 0.0,
                    "seed {seed}"
                );
                let target = model.alpha.get();
                match role.least_availability {
                    None => assert!(at(1.0) < target.max(1e-300) + 1e-12, "seed {seed}"),
                    Some(0.0) => assert!(at(0.0) > target - 1e-12, "seed {seed}"),
                    Some(least) => assert!((at(least) - target).abs() < 1e-9, "seed {seed}"),
                }
            }
            let best =
                (0..9).map(|s| brute_probability(&model, chosen | 1 << s)).fold(0.0, f64::max);
            let gain = review.best_addition.map_or(0.0, |addition| addition.gain);
            assert!((whole + gain - best).abs() < 1e-12, "seed {seed}");
        }
    }

    #[test]
    fn importance_near_certainty_is_not_a_false_zero() {
        let mut services: Vec<_> = (0..25).map(|n| format!("S{n} 0.9: q -> x")).collect();
        services.push("Last 0.5: x -> y".into());
        let model = model(&services.iter().map(String::as_str).collect::<Vec<_>>(), "q -> y");
        for role in &review_of(&model, u64::MAX).roles[1..] {
            assert!((role.importance / 0.5e-24 - 1.0).abs() < 1e-9, "{role:?}");
        }
    }

    #[test]
    fn the_weakest_point_counts_failing_outputs() {
        let model = model(&["A 0.8: q -> x", "B 0.8: q -> x", "C: x -> y@0.9"], "q -> y");
        let network = Network::new(&model).unwrap();
        let weakest =
            finish(async |pace| weakest_point(&model, &network, &Options::default(), pace).await)
                .unwrap();
        assert_eq!((weakest.name.as_str(), weakest.is_single_point_of_failure), ("C", true));
    }
}
