//! Search spaces of every shape that a bound is made for, with the chance of each of their subsets.

use fastrand::Rng;

use super::{seeds, tangled_model};
use crate::ids::Id;
use crate::model::{Model, Probability, Query, Service};
use crate::probability::{Circuits, Effort, ServiceIx, Set, Weight};
use crate::solve::context::SearchContext;
use crate::solve::space::SearchSpace;
use crate::task::finish;
use crate::testing::{as_system, factors, frontier, random_model};

/// A space with its circuit, which is tested against the definition elsewhere.
pub struct Case {
    pub seed: u64,
    pub space: SearchSpace,
    /// For each subset as a bit mask, its probability and its weight.
    pub truth: Vec<f64>,
    pub weights: Vec<Weight>,
}

impl Case {
    pub fn set(&self, bits: usize) -> Set {
        let all = ServiceIx::all(self.space.services());
        Set::of(self.space.services(), all.filter(|&service| bits & bit(service) != 0))
    }

    /// The best probability for each weight that raises it.
    pub fn frontier(&self) -> Vec<(Weight, f64)> {
        frontier(self.weights.iter().copied().zip(self.truth.iter().copied()))
    }
}

pub fn bit(service: ServiceIx) -> usize {
    1 << service.index()
}

pub fn with_context<T>(work: impl AsyncFnOnce(&mut SearchContext) -> T) -> T {
    finish(async |pace| work(&mut SearchContext::new(&Circuits::default(), pace)).await)
}

/// The parts of `count` models of each shape, two in three with costs, causes and quorums.
/// Most have 10 or 12 services, and a few 18.
pub fn cases(count: u64, shapes: &[fn(u64, u32) -> Model]) -> impl Iterator<Item = Case> {
    let models = seeds(count).flat_map(move |seed| {
        let services = if seed % 32 == 1 { 18 } else { 10 + seed as u32 % 2 * 2 };
        shapes.iter().map(move |shape| {
            let model = shape(seed, services);
            (seed, if seed % 3 == 0 { model } else { as_system(model, seed) })
        })
    });
    models.flat_map(|(seed, model)| {
        factors(&model).into_iter().flat_map(|factors| factors.parts).map(move |part| {
            let mut case = Case {
                seed,
                space: SearchSpace::new(part),
                truth: Vec::new(),
                weights: Vec::new(),
            };
            with_context(async |context| case.space.compile(Effort::UTMOST, context).await);
            for bits in 0..1 << case.space.services() {
                let set = case.set(bits);
                let chance =
                    case.space.works(&set).then(|| case.space.by_circuit(&set, std::iter::empty()));
                case.truth.push(chance.map_or(0.0, |chance| chance.unwrap().success));
                case.weights.push(case.space.weight(&set));
            }
            case
        })
    })
}

pub const ALL_SHAPES: [fn(u64, u32) -> Model; 5] = [tangled_model, layered, routes, tiers, votes];

fn layered(seed: u64, services: u32) -> Model {
    random_model(seed, services, true)
}

fn chance(rng: &mut Rng) -> Probability {
    Probability::clamped(f64::from(rng.u32(50..104)) / 100.0)
}

/// Routes that fork and meet, with backups for each step, some of which give several things.
pub fn routes(seed: u64, services: u32) -> Model {
    let mut rng = Rng::with_seed(seed);
    let mut model = Model::new(Vec::new(), Query::new(["q"], ["a", "b"]));
    let mut steps = vec![(vec!["q".to_owned()], vec!["a".to_owned(), "b".to_owned()])];
    while steps.len() < services as usize * 3 / 5 {
        let (place, new) = (rng.usize(..steps.len()), format!("p{}", steps.len()));
        let (inputs, outputs) = steps[place].clone();
        match rng.u32(0..4) {
            0 => steps.push((inputs, outputs[..rng.usize(1..=outputs.len())].to_vec())),
            1 => {
                steps[place].0.push(new.clone());
                steps.push((inputs, vec![new]));
            }
            _ => {
                let between: Vec<_> = (0..rng.u32(1..3)).map(|n| format!("{new}_{n}")).collect();
                steps[place].0.clone_from(&between);
                steps.push((inputs, between));
            }
        }
    }
    let are_outputs_certain = rng.bool();
    for index in 0..services as usize {
        let (inputs, outputs) =
            steps.get(index).unwrap_or_else(|| &steps[rng.usize(..steps.len())]);
        let mut service = Service::new(format!("S{index}"), chance(&mut rng));
        service.inputs.clone_from(inputs);
        for name in outputs {
            service = service.with_output(
                name,
                if are_outputs_certain { Probability::ONE } else { chance(&mut rng) },
            );
        }
        model.services.push(service);
    }
    model
}

/// Two quorums over votes that mostly have one voter each.
fn votes(seed: u64, services: u32) -> Model {
    let mut rng = Rng::with_seed(seed);
    let mut model = Model::new(Vec::new(), Query::new(["q"], ["y"]));
    for index in 2..services {
        let vote = format!("v{}", if rng.u32(0..5) == 0 { 2 } else { index });
        let mut voter = Service::new(format!("S{index}"), chance(&mut rng));
        voter.inputs.extend((rng.u32(0..5) == 0).then(|| "v3".to_owned()));
        model.services.push(voter.with_output(vote, chance(&mut rng)));
    }
    for index in 0..2 {
        let mut judge =
            Service::new(format!("S{index}"), chance(&mut rng)).with_quorum(rng.usize(1..4));
        judge.inputs.extend((2 + 3 * index..services).map(|vote| format!("v{vote}")));
        model.services.push(judge.with_output("y", Probability::ONE));
    }
    model
}

/// Tiers in series, whose services may stand on two hubs, and may be two steps long.
pub fn tiers(seed: u64, services: u32) -> Model {
    let mut rng = Rng::with_seed(seed);
    let hubs = if seed.is_multiple_of(3) || rng.bool() { 2 } else { 0 };
    let mut model = Model::new(Vec::new(), Query::new(["x0"], ["x3"]));
    for index in 0..services {
        let (service, tier) = (Service::new(format!("S{index}"), chance(&mut rng)), index % 3);
        let (from, to) = match rng.u32(0..8) {
            0 => (format!("x{tier}"), format!("half{tier}")),
            1 => (format!("half{tier}"), format!("x{}", tier + 1)),
            _ => (format!("x{tier}"), format!("x{}", tier + 1)),
        };
        model.services.push(if index < hubs {
            service.with_output(format!("hub{index}"), Probability::ONE)
        } else {
            let mut service = service.with_input(from).with_output(to, chance(&mut rng));
            service.inputs.extend((hubs > 0).then(|| format!("hub{}", rng.u32(0..hubs))));
            service
        });
    }
    model
}
