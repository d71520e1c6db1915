//! The steps that build, prune and layer the dependency network.

use rustc_hash::FxHashSet;

use super::Phase;
use super::story::{MOST_LIT, MOST_NAMES, Story};
use crate::lists::Lists;
use crate::model::Output;
use crate::network::{Layers, OutputRef, ParameterId, Pruning, Relevance, ServiceId, Subnetwork};
use crate::words::{count, list, number};

fn names(names: &[String]) -> String {
    list(names, MOST_NAMES)
}

fn of_parameters(parameters: Vec<String>) -> Subnetwork {
    Subnetwork { parameters, ..Subnetwork::default() }
}

impl Story<'_> {
    pub fn build(&mut self, pruning: &Pruning) {
        let (model, query) = (self.model, &self.model.query);
        let sentence = format!(
            "The query provides {}, and wants {}.",
            names(&query.provided),
            names(&query.wanted)
        );
        self.tell(
            Phase::Building,
            sentence,
            of_parameters([&query.provided[..], &query.wanted].concat()),
        );

        let rounds =
            pruning.round.iter().zip(0..).filter_map(|(round, service)| Some(((*round)?, service)));
        let last = pruning.round.iter().flatten().max();
        let rounds = Lists::group(last.map_or(0, |&last| last as usize + 1), rounds);
        for round in 0..rounds.count() as u32 {
            if !self.has_room(Phase::Building, false) {
                continue;
            }
            let (mut lit, mut produced, mut seen) =
                (Subnetwork::default(), Vec::new(), FxHashSet::default());
            for service in rounds.of(round).iter().map(|&service| service as usize) {
                lit.services.push(service);
                for (output, Output { name, .. }) in
                    model.services[service].outputs.iter().enumerate()
                {
                    produced.extend(seen.insert(name.as_str()).then_some(name.as_str()));
                    if pruning.relevance[service] == Relevance::Relevant
                        && lit.links.len() < MOST_LIT
                    {
                        lit.parameters.push(name.clone());
                        lit.links.push((OutputRef { service, output }, name.clone()));
                    }
                }
            }
            let sentence = format!(
                "In round {}, {} can run, and may produce {}.",
                round + 1,
                self.services(&lit.services),
                list(&produced, MOST_NAMES),
            );
            self.tell(Phase::Building, sentence, lit);
        }
    }

    pub fn prune(&mut self, pruning: &Pruning, layers: &Layers) {
        let network = layers.network;
        for (relevance, reason) in [
            (
                Relevance::Unreachable,
                "Going forward from the query leaves out {}, for lack of an input",
            ),
            (
                Relevance::Unneeded,
                "Going back from what is wanted removes {}, for leading to nothing wanted",
            ),
        ] {
            let all = 0..pruning.relevance.len();
            let services: Vec<usize> = all.filter(|&s| pruning.relevance[s] == relevance).collect();
            if !services.is_empty() {
                let dropped = reason.replace("{}", &count(services.len(), "service"));
                self.tell(
                    Phase::Pruning,
                    format!("{dropped}: {}.", self.services(&services)),
                    Subnetwork::default(),
                );
            }
        }
        let mut lit = Subnetwork::default();
        lit.services.extend(layers.services.iter().map(|&s| network[s].index));
        lit.parameters.extend(layers.parameters.iter().map(|&p| network[p].name.clone()));
        let supplies = layers.services.iter().flat_map(|&service| network.supplies(service));
        lit.links.extend(
            supplies.take(MOST_LIT).map(|link| (link.output, network[link.parameter].name.clone())),
        );
        let barred = match network.services.len() - layers.services.len() {
            0 => String::new(),
            barred => {
                format!(", not counting {} forbidden or cut off by that", number(barred as f64))
            }
        };
        let sentence = format!(
            "Between the start and the end remain {} of {} (AND nodes) and {} (OR nodes){barred}.",
            number(layers.services.len() as f64),
            count(self.model.services.len(), "service"),
            count(layers.parameters.len(), "parameter"),
        );
        self.tell(Phase::Pruning, sentence, lit);

        let lacking = network.wanted.iter().filter(|&&wanted| layers.lacks(wanted));
        let lacking: Vec<String> = lacking.map(|&wanted| network[wanted].name.clone()).collect();
        if !lacking.is_empty() {
            let sentence =
                format!("Nothing can produce {}, so no plan reaches the end.", names(&lacking));
            self.tell(Phase::Pruning, sentence, of_parameters(lacking));
        }
    }

    pub fn layer(&mut self, layers: &Layers) {
        let network = layers.network;
        if let Some(first) = layers.feedback.first() {
            let mut lit = Subnetwork::default();
            lit.links.extend(
                layers
                    .feedback
                    .iter()
                    .map(|link| (link.output, network[link.parameter].name.clone())),
            );
            let sentence = format!(
                "A cycle has no layers, so we set aside {}, such as the one from {} back to {}.",
                count(layers.feedback.len(), "feedback link"),
                self.services(&[first.output.service]),
                network[first.parameter].name,
            );
            self.tell(Phase::Layering, sentence, lit);
        }

        let by_layer = layers.by_layer();
        for layer in (1..layers.end).filter(|&layer| !by_layer.of(layer).is_empty()) {
            if !self.has_room(Phase::Layering, false) {
                continue;
            }
            let (ids, mut lit) = (by_layer.of(layer).iter(), Subnetwork::default());
            let sentence = if layer % 2 == 0 {
                lit.services.extend(ids.map(|&id| network[ServiceId(id)].index));
                format!(
                    "Layer {layer} is an AND layer: {}, with every input in an earlier layer.",
                    self.services(&lit.services)
                )
            } else {
                lit.parameters.extend(ids.map(|&id| network[ParameterId(id)].name.clone()));
                let why = if layer == 1 {
                    "straight after the start"
                } else {
                    "with every producer in an earlier layer"
                };
                format!("Layer {layer} is an OR layer: {}, {why}.", names(&lit.parameters))
            };
            self.tell(Phase::Layering, sentence, lit);
        }

        let (end, (dummies, long_links)) = (layers.end, layers.dummies());
        let sentence = match dummies {
            0 => format!(
                "The end is in layer {end}, and no link skips a layer, so no dummy node is needed."
            ),
            dummies => format!(
                "The end is in layer {end}, and links that skip layers get {}, which never fail.",
                count(dummies.min(u32::MAX.into()) as usize, "dummy node"),
            ),
        };
        self.tell(Phase::Layering, sentence, long_links);
    }
}
