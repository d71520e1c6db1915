//! Forward and backward pruning, in time and memory proportional to the model.

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::lists::Lists;
use crate::model::Model;

/// What a service is to the query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Relevance {
    /// Too few of its inputs can ever be there.
    Unreachable,
    /// It can run, but nothing it produces leads to a wanted parameter.
    Unneeded,
    /// It lies on a way from the provided parameters to the wanted ones.
    Relevant,
}

/// A model's parameters as numbers, and what the two passes found. Probabilities play no part.
pub struct Pruning<'a> {
    /// For each of the model's services.
    pub relevance: Vec<Relevance>,
    /// For each of the model's services, the round in which it can first run, from 0.
    pub round: Vec<Option<u32>>,
    pub(super) names: Vec<&'a str>,
    pub(super) inputs: Lists,
    /// For each service, how many of its inputs it runs on.
    pub(super) quorums: Vec<usize>,
    pub(super) outputs: Lists,
    pub(super) supertypes: Lists,
    pub(super) wanted: Vec<u32>,
    pub(super) provided: Vec<bool>,
    pub(super) reachable: Vec<bool>,
    /// Not provided, and wanted or an input of a relevant service.
    pub(super) needed: Vec<bool>,
    /// Needed, or a subtype of something needed.
    pub(super) useful: Vec<bool>,
}

impl<'a> Pruning<'a> {
    /// Prunes a model.
    pub fn new(model: &'a Model) -> Self {
        // Growing the map would fetch every name again, from all over a large model's memory.
        // Past two for each service, outputs mostly share their names.
        let produced: usize = model.services.iter().map(|service| service.outputs.len()).sum();
        let likely =
            produced.min(2 * model.services.len()) + model.query.provided.len() + model.is_a.len();
        let mut numbers = FxHashMap::with_capacity_and_hasher(likely, FxBuildHasher);
        let mut names = Vec::with_capacity(likely);
        let mut number = |name: &'a String| {
            *numbers.entry(name.as_str()).or_insert_with(|| {
                names.push(name.as_str());
                names.len() as u32 - 1
            })
        };
        let (mut inputs, mut outputs) = (Lists::default(), Lists::default());
        let (mut quorums, mut distinct) = (Vec::new(), Vec::new());
        for service in &model.services {
            distinct.extend(service.inputs.iter().map(&mut number));
            if service.at_least.is_some() {
                // An input that is named twice has one vote.
                distinct.sort_unstable();
                distinct.dedup();
            }
            quorums.push(service.at_least.unwrap_or(distinct.len()));
            inputs.push(distinct.drain(..));
            outputs.push(service.outputs.iter().map(|output| number(&output.name)));
        }
        let provided: Vec<u32> = model.query.provided.iter().map(&mut number).collect();
        let wanted = model.query.wanted.iter().map(&mut number).collect();
        let mut is_a = Vec::new();
        for (subtype, supertypes) in &model.is_a {
            let subtype = number(subtype);
            is_a.extend(supertypes.iter().map(|name| (subtype, number(name))));
        }

        let count = names.len();
        let mut pruning = Self {
            relevance: vec![Relevance::Unreachable; model.services.len()],
            round: vec![None; model.services.len()],
            names,
            inputs,
            quorums,
            outputs,
            supertypes: Lists::group(count, is_a.iter().copied()),
            wanted,
            provided: vec![false; count],
            reachable: vec![false; count],
            needed: vec![false; count],
            useful: vec![false; count],
        };
        pruning.forward(provided);
        pruning.backward();
        pruning
    }

    fn forward(&mut self, mut arrived: Vec<u32>) {
        let consumers = self.inputs.inverted(self.names.len());
        let services = 0..self.round.len() as u32;
        let mut lacking = self.quorums.clone();
        let mut ready: Vec<u32> = services.filter(|&s| lacking[s as usize] == 0).collect();
        for round in 0.. {
            while let Some(parameter) = arrived.pop() {
                if std::mem::replace(&mut self.reachable[parameter as usize], true) {
                    continue;
                }
                self.provided[parameter as usize] = round == 0;
                arrived.extend(self.supertypes.of(parameter));
                for &service in consumers.of(parameter) {
                    let lacking = &mut lacking[service as usize];
                    if *lacking == 1 {
                        ready.push(service);
                    }
                    *lacking = lacking.saturating_sub(1);
                }
            }
            if ready.is_empty() {
                break;
            }
            for service in ready.drain(..) {
                self.round[service as usize] = Some(round);
                self.relevance[service as usize] = Relevance::Unneeded;
                arrived.extend(self.outputs.of(service));
            }
        }
    }

    fn backward(&mut self) {
        let producers = self.outputs.inverted(self.names.len());
        let subtypes = self.supertypes.inverted(self.names.len());
        let mut asked = self.wanted.clone();
        let mut useful = Vec::new();
        while let Some(parameter) = asked.pop() {
            if self.provided[parameter as usize] {
                continue;
            }
            self.needed[parameter as usize] = true;
            useful.push(parameter);
            while let Some(parameter) = useful.pop() {
                if std::mem::replace(&mut self.useful[parameter as usize], true) {
                    continue;
                }
                useful.extend(subtypes.of(parameter));
                for &service in producers.of(parameter) {
                    if self.relevance[service as usize] == Relevance::Unneeded {
                        self.relevance[service as usize] = Relevance::Relevant;
                        asked.extend(self.inputs.of(service));
                    }
                }
            }
        }
    }
}
