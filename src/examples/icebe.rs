//! Repositories in the shape of the ICEBE 2005 challenge: a few short chains of interchangeable
//! services, with many parameters each, hidden among thousands that no query needs.

use fastrand::Rng;

use super::chance;
use crate::model::{Model, Query, Service};

/// The number of queries that come with each repository, as in the challenge.
pub const ICEBE_QUERIES: usize = 11;

/// A repository of `services` services, each with about `parameters` inputs and as many outputs
/// (the challenge has 4 to 36), asked query number `query`, from 0, with target 0.7.
///
/// The repository does not depend on `query`. Each query has its own chain of 2 to 6 steps with 2
/// to 4 services a step. From 264 services on, every chain is whole.
pub fn icebe(services: usize, parameters: usize, query: usize, seed: u64) -> Model {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        width: parameters.clamp(1, 100) as u32,
        parameters: 0,
        services: Vec::new(),
    };
    let mut queries: Vec<_> =
        (0..ICEBE_QUERIES).map(|index| generator.chain(2 + index % 5)).collect();
    generator.services.truncate(services);
    generator.add_unneeded(services);

    let Generator { mut rng, services: mut all, .. } = generator;
    for index in 0..all.len() {
        all.swap(index, rng.u32(..=index as u32) as usize);
    }
    for (index, service) in all.iter_mut().enumerate() {
        service.name = format!("service{}", index + 1);
    }
    let query = query % ICEBE_QUERIES;
    let mut model = Model::new(all, queries.swap_remove(query));
    model.title =
        format!("ICEBE-shaped, {services} generated services, query {} (seed {seed})", query + 1);
    model
}

struct Generator {
    rng: Rng,
    width: u32,
    /// How many parameters there are so far.
    parameters: u32,
    services: Vec<Service>,
}

fn parameter(number: u32) -> String {
    format!("p{}", number + 1)
}

impl Generator {
    fn new_parameters(&mut self) -> Vec<String> {
        self.parameters += self.width;
        (self.parameters - self.width..self.parameters).map(parameter).collect()
    }

    fn add(&mut self, inputs: Vec<String>, outputs: &[String]) {
        let mut service = Service::new("", chance::availability(&mut self.rng));
        service.inputs = inputs;
        for output in outputs {
            service = service.with_output(output, chance::output_probability(&mut self.rng));
        }
        self.services.push(service);
    }

    /// Adds the services of one query. Those of a step differ in which input they can do without.
    fn chain(&mut self, steps: usize) -> Query {
        let provided = self.new_parameters();
        let mut reached = provided.clone();
        for _ in 0..steps {
            let outputs = self.new_parameters();
            for _ in 0..self.rng.u32(2..=4) {
                let mut inputs = reached.clone();
                if self.width > 1 && self.rng.u32(..2) == 0 {
                    inputs.remove(self.rng.u32(..self.width) as usize);
                }
                self.add(inputs, &outputs);
            }
            reached = outputs;
        }
        Query::new(provided, reached)
    }

    /// Fills up with services whose outputs no chain uses. Some can run, and some never can.
    fn add_unneeded(&mut self, total: usize) {
        let in_chains = self.parameters / self.width;
        let groups = in_chains + 1 + total as u32 / 4;
        let width = self.width;
        let group =
            |group: u32| (group * width..(group + 1) * width).map(parameter).collect::<Vec<_>>();
        while self.services.len() < total {
            let inputs = group(self.rng.u32(..groups));
            let outputs = group(self.rng.u32(in_chains..groups));
            self.add(inputs, &outputs);
        }
    }
}
