//! Small models and brute force, for the tests of every module.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;

use crate::model::{Cause, Cost, Minimise, Model, Options, Output, Probability, Query, Service};
use crate::network::Network;
use crate::probability::{Factors, Problem};
use crate::task::finish;

/// A model from lines like `A 0.9: q r -> x@0.8 y`, and a query like `q r -> y`.
pub fn model(services: &[&str], query: &str) -> Model {
    let number = |text: &str| Probability::new(text.parse().unwrap()).unwrap();
    let services = services.iter().map(|line| {
        let (head, links) = line.split_once(':').unwrap();
        let (name, availability) = head.split_once(' ').unwrap_or((head, "1"));
        let (inputs, outputs) = links.split_once("->").unwrap();
        let mut service = Service::new(name, number(availability));
        service.inputs = inputs.split_whitespace().map(Into::into).collect();
        for output in outputs.split_whitespace() {
            let (name, probability) = output.split_once('@').unwrap_or((output, "1"));
            service.outputs.push(Output::new(name, number(probability)));
        }
        service
    });
    let (provided, wanted) = query.split_once("->").unwrap();
    let query = Query::new(provided.split_whitespace(), wanted.split_whitespace());
    Model::new(services.collect(), query)
}

/// A random model with subtypes, twins, and probabilities that include 0 and 1.
pub fn random_model(seed: u64, services: u32, cyclic: bool) -> Model {
    let mut rng = Rng::with_seed(seed);
    let parameters = rng.u32(3..=4 + services * 2 / 3);
    let certain_outputs = rng.u32(0..4) == 0;
    let chance = |rng: &mut Rng| match rng.u32(0..40) {
        0 => Probability::ZERO,
        1..8 => Probability::ONE,
        _ => Probability::clamped(f64::from(rng.u32(30..100)) / 100.0),
    };
    let names = |numbers: BTreeSet<u32>| numbers.into_iter().map(|n| format!("p{n}"));
    let mut model = Model::default();
    for index in 0..services {
        let mut service = Service::new(format!("S{index}"), chance(&mut rng));
        if index > 0 && rng.u32(0..5) == 0 {
            let twin = &model.services[rng.u32(0..index) as usize];
            service.inputs.clone_from(&twin.inputs);
            service.outputs.clone_from(&twin.outputs);
        } else {
            let level = rng.u32(1..parameters);
            let inputs = (0..rng.u32(0..3)).map(|_| rng.u32(level.saturating_sub(3)..level));
            service.inputs = names(inputs.collect()).collect();
            let mut outputs = BTreeSet::from([level]);
            let lowest = if cyclic { 0 } else { level };
            outputs.extend((0..rng.u32(0..3)).map(|_| rng.u32(lowest..parameters)));
            for name in names(outputs) {
                let certain = certain_outputs.then_some(Probability::ONE);
                service = service.with_output(name, certain.unwrap_or_else(|| chance(&mut rng)));
            }
        }
        model.services.push(service);
    }
    for _ in 0..rng.u32(0..3) {
        let subtype = rng.u32(1..parameters - 1);
        let supertype = rng.u32(if cyclic { 0 } else { subtype + 1 }..parameters);
        let supertypes = model.is_a.entry(format!("p{subtype}")).or_default();
        supertypes.push(format!("p{supertype}"));
    }
    let wanted = (0..rng.u32(1..4)).map(|_| rng.u32(parameters / 2..parameters));
    model.query = Query::new(["p0"], names(wanted.collect()));
    model.alpha = Probability::clamped(f64::from(rng.u32(0..=20)) / 20.0);
    model
}

/// A [`random_model`] with some mix of costs, causes and quorums.
pub fn random_system(seed: u64, services: u32, cyclic: bool) -> Model {
    as_system(random_model(seed, services, cyclic), seed)
}

/// Gives a model some mix of costs, causes and quorums.
pub fn as_system(mut model: Model, seed: u64) -> Model {
    let mut rng = Rng::with_seed(!seed);
    let [has_costs, has_causes, has_quorums] = [(); 3].map(|()| rng.u32(0..4) > 0);
    for index in 0..if has_causes { rng.u32(1..4) } else { 0 } {
        let percent = if rng.u32(0..12) == 0 { 100 * rng.u32(0..2) } else { rng.u32(60..100) };
        let availability = Probability::clamped(f64::from(percent) / 100.0);
        model.causes.push(Cause::new(format!("C{index}"), availability));
    }
    let produced: Vec<String> =
        model.services.iter().map(|service| service.outputs[0].name.clone()).collect();
    let tick = *rng.choice(&[1.0, 0.25, 0.0137]).unwrap();
    for service in &mut model.services {
        if has_costs {
            let ticks = if tick < 0.1 { rng.u32(0..700) } else { rng.u32(0..7) };
            service.cost = Cost::clamped(tick * f64::from(ticks));
        }
        let shared = model.causes.iter().filter(|_| rng.u32(0..3) == 0);
        service.causes = shared.map(|cause| cause.name.clone()).collect();
        if has_quorums && rng.u32(0..4) == 0 {
            let mut inputs: BTreeSet<_> = service.inputs.drain(..).collect();
            inputs.extend((0..rng.u32(1..4)).map(|_| rng.choice(&produced).unwrap().clone()));
            service.at_least = Some(rng.usize(1..=inputs.len()));
            service.inputs.extend(inputs);
        }
    }
    if has_costs && rng.u32(0..5) > 0 {
        model.minimise = Minimise::Cost;
    }
    model
}

/// Services with no inputs, each with an uncertain output for about half of all that is wanted.
pub fn dense_model(seed: u64, services: u32, wanted: u32) -> Model {
    let mut rng = Rng::with_seed(seed);
    let query = Query::new(["q"], (0..wanted).map(|name| format!("p{name}")));
    let service = |index| {
        let mut service = Service::new(format!("S{index}"), Probability::clamped(0.9));
        for name in &query.wanted {
            let chance = Probability::clamped(0.9 + 0.09 * rng.f64());
            service.outputs.extend((rng.u32(0..5) < 3).then(|| Output::new(name, chance)));
        }
        service
    };
    Model::new((0..services).map(service).collect(), query)
}

/// A square of links between neighbours, from one corner to the opposite one. The two directions
/// of a link are services that fail by themselves, or else `shared` through a cause.
pub fn grid(side: u32, shared: bool) -> Model {
    let (mut model, up) = (Model::default(), Probability::clamped(0.9));
    for from in 0..side * side {
        let right = (from % side + 1 < side).then_some(from + 1);
        for to in right.into_iter().chain((from + side < side * side).then_some(from + side)) {
            let cable = shared.then(|| format!("{from}-{to}"));
            model.causes.extend(cable.iter().map(|name| Cause::new(name, up)));
            for (from, to) in [(from, to), (to, from)] {
                let mut link = Service::new(
                    format!("{from}>{to}"),
                    if shared { Probability::ONE } else { up },
                );
                link.causes.extend(cable.clone());
                model.services.push(
                    link.with_input(format!("n{from}"))
                        .with_output(format!("n{to}"), Probability::ONE),
                );
            }
        }
    }
    model.query = Query::new(["n0"], [format!("n{}", side * side - 1)]);
    model
}

/// All of a model's relevant services as a problem.
pub fn whole(model: &Model) -> (Network, Problem) {
    let network = Network::new(model).unwrap();
    let problem = Problem::new(model, &network, &network.service_ids().collect::<Vec<_>>());
    (network, problem)
}

/// The independent parts of that problem, unless it cannot succeed.
pub fn factors(model: &Model) -> Option<Factors> {
    finish(async |pace| whole(model).1.into_factors(pace).await)
}

/// The probability of the services in the bit mask `chosen`, straight from the definition.
pub fn brute_probability(model: &Model, chosen: u64) -> f64 {
    let mut worlds = vec![(chosen, 1.0)];
    for cause in &model.causes {
        let dependants = model.services.iter().filter(|s| s.causes.contains(&cause.name));
        let (lost, holds) = (mask(model, dependants.map(|s| &s.name)), cause.availability.get());
        let split = |(up, w): (u64, f64)| [(up, w * holds), (up & !lost, w * (1.0 - holds))];
        worlds = worlds.into_iter().flat_map(split).collect();
    }
    worlds.into_iter().map(|(up, weight)| weight * probability_without_causes(model, up)).sum()
}

fn probability_without_causes(model: &Model, chosen: u64) -> f64 {
    let mut bits: HashMap<&str, u128> = HashMap::new();
    let inputs = model.services.iter().flat_map(|service| &service.inputs);
    for name in inputs.chain(&model.query.wanted) {
        let next = 1 << bits.len();
        bits.entry(name).or_insert(next);
    }
    let mask = |names: &[String]| names.iter().fold(0, |all, name| all | bits[name.as_str()]);
    let satisfied = |name: &String| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![name]);
        while let Some(name) = open.pop() {
            if seen.insert(name) {
                open.extend(model.is_a.get(name).into_iter().flatten());
            }
        }
        let known = seen.iter().filter_map(|name| bits.get(name.as_str()));
        known.fold(0, |all, bit| all | bit)
    };
    let wanted = mask(&model.query.wanted);
    let start = (model.query.provided.iter()).fold(0, |all, name| all | satisfied(name));
    let needs: Vec<u128> = model.services.iter().map(|s| mask(&s.inputs)).collect();

    // Each round runs one more service in every state, so equal states meet and merge.
    let mut states = HashMap::from([((start, chosen), 1.0)]);
    let mut success = 0.0;
    while !states.is_empty() {
        for ((have, left), weight) in std::mem::take(&mut states) {
            if wanted & !have == 0 {
                success += weight;
                continue;
            }
            let ready = |&s: &usize| {
                let quorum = model.services[s].at_least.unwrap_or(needs[s].count_ones() as usize);
                left >> s & 1 == 1 && (needs[s] & have).count_ones() as usize >= quorum
            };
            let Some(index) = (0..needs.len()).find(ready) else {
                continue;
            };
            let service = &model.services[index];
            let mut outcomes = vec![(have, service.availability.get())];
            for output in &service.outputs {
                let (gives, p) = (satisfied(&output.name), output.probability.get());
                let split = |(had, w): (u128, f64)| [(had | gives, w * p), (had, w * (1.0 - p))];
                outcomes = outcomes.into_iter().flat_map(split).collect();
            }
            outcomes.push((have, 1.0 - service.availability.get()));
            for (have, share) in outcomes.into_iter().filter(|&(_, share)| share > 0.0) {
                *states.entry((have, left & !(1 << index))).or_default() += weight * share;
            }
        }
    }
    success
}

/// The named services as a bit mask.
pub fn mask<'a>(model: &Model, names: impl IntoIterator<Item = &'a String>) -> u64 {
    let place = |name| model.services.iter().position(|s| &s.name == name).unwrap();
    names.into_iter().map(|name| 1 << place(name)).sum()
}

/// What the services in a bit mask count as: their number, or their cost in ten-thousandths.
pub fn weight(model: &Model, set: u64) -> u64 {
    let services = model.services.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1);
    services.map(|(_, s)| if model.minimise == Minimise::Cost { s.cost.ticks() } else { 1 }).sum()
}

/// Among the sets that obey the options, each [`weight`] that gives a higher probability than
/// any less does, with that probability.
pub fn brute_frontier(model: &Model, options: &Options) -> Vec<(u64, f64)> {
    let (required, forbidden) = (mask(model, &options.required), mask(model, &options.forbidden));
    let sets =
        (0..1u64 << model.services.len()).filter(|set| set & (required | forbidden) == required);
    frontier(sets.map(|set| (weight(model, set), brute_probability(model, set))))
}

/// The pairs of a weight and a probability above 0 that no other matches for as little.
pub fn frontier(pairs: impl Iterator<Item = (u64, f64)>) -> Vec<(u64, f64)> {
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    let mut best = 0.0;
    pairs.retain(|&(_, own)| own > best * (1.0 + 1e-14) && std::mem::replace(&mut best, own) < own);
    pairs
}
