//! The probabilities and costs that a scene has room for.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Link, NAME_SIZE, NUMBER_SIZE, Node, NodeKind, Plan, Scene, View, text};
use crate::figures;
use crate::model::{Cost, Model};
use crate::network::OutputRef;

/// The width of five characters, which is enough until a probability has more nines than two.
const USUAL_WIDTH: f32 = 28.0;
/// A model that has such a probability may well be given one of five nines.
const NINES_WIDTH: f32 = 39.0;
const CURRENCIES: [char; 6] = ['$', '€', '£', '¥', '₹', '₩'];

/// The width that a scene keeps for each kind of figure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Room {
    /// For the probability in a node.
    pub number: f32,
    /// For the probability on a link.
    pub link_number: f32,
    /// For the cost of a service. It is 0 where costs are not shown.
    pub cost: f32,
}

impl Default for Room {
    fn default() -> Self {
        Self { number: USUAL_WIDTH, link_number: USUAL_WIDTH, cost: 0.0 }
    }
}

impl Room {
    /// What some services need, each in a node of its own, and the model's causes.
    pub(super) fn for_services(model: &Model, services: &[usize]) -> Self {
        let services = services.iter().filter_map(|&service| model.services.get(service));
        let availabilities = services.clone().map(|service| service.availability.get());
        let causes = model.causes.iter().map(|cause| cause.availability.get());
        let costs = services.map(|service| figure_width(&cost_text(service.cost, &model.unit)));
        Self {
            number: widest(availabilities.chain(causes)),
            cost: if model.has_costs() { costs.fold(0.0, f32::max) + 2.0 } else { 0.0 },
            ..Self::default()
        }
    }

    /// What the services, nodes and links of a scene need.
    pub(crate) fn needed(scene: &Scene, model: &Model) -> Self {
        let mut room = Self::for_services(model, &scene.services);
        if scene.view == View::Hyper {
            let products = scene.nodes.iter().map(|node| node.value(model));
            (room.number, room.cost) = (room.number.max(widest(products)), 0.0);
        }
        Self { link_number: widest(scene.links.iter().map(|link| link.value(model))), ..room }
    }
}

fn widest(probabilities: impl Iterator<Item = f64>) -> f32 {
    let long = probabilities.filter(|probability| (0.99..1.0).contains(probability));
    let widths = long.map(|probability| figure_width(&figures::decimal(probability)));
    let widths = widths.filter(|&width| width > USUAL_WIDTH).map(|width| width.max(NINES_WIDTH));
    widths.fold(USUAL_WIDTH, f32::max)
}

/// The width of a figure in the type of numbers.
pub fn figure_width(figure: &str) -> f32 {
    text::width(figure) * NUMBER_SIZE / NAME_SIZE
}

/// A cost for a node: `€40` if the unit names such a currency, and else `cost 40`.
pub fn cost_text(cost: Cost, unit: &str) -> String {
    let amount = figures::cost(cost, "");
    match unit.split([' ', '/']).next().and_then(|word| word.parse::<char>().ok()) {
        Some(currency) if CURRENCIES.contains(&currency) => format!("{currency}{amount}"),
        _ => format!("cost {amount}"),
    }
}

// A scene may be a moment older than the model, so places that are gone are skipped.

impl Node {
    /// The chance that all its services are available, whatever their causes do; or that its cause
    /// holds.
    pub fn value(&self, model: &Model) -> f64 {
        match self.kind {
            NodeKind::Cause => all_hold(model, &self.causes),
            _ => all_available(model, &self.services),
        }
    }

    /// What its services cost.
    pub fn price(&self, model: &Model) -> Cost {
        total_cost(model, &self.services)
    }
}

impl Link {
    /// The chance that all its outputs come. Drawings leave it out when it is 1.
    pub fn value(&self, model: &Model) -> f64 {
        all_produced(model, &self.outputs)
    }
}

impl Plan {
    /// The chance that this plan succeeds (Lemma 2). A cause counts once, however many share it.
    pub fn probability(&self, model: &Model) -> f64 {
        let services = self.subnetwork.services.iter().filter_map(|&s| model.services.get(s));
        let names: FxHashSet<&String> = services.flat_map(|service| &service.causes).collect();
        let causes = model.causes.iter().filter(|cause| names.contains(&cause.name));
        causes.map(|cause| cause.availability.get()).product::<f64>()
            * all_available(model, &self.subnetwork.services)
            * all_produced(model, &self.subnetwork.outputs())
    }

    /// What its services cost.
    pub fn price(&self, model: &Model) -> Cost {
        total_cost(model, &self.subnetwork.services)
    }
}

fn total_cost(model: &Model, services: &[usize]) -> Cost {
    services.iter().filter_map(|&s| model.services.get(s)).map(|service| service.cost).sum()
}

fn all_hold(model: &Model, causes: &[usize]) -> f64 {
    let causes = causes.iter().filter_map(|&cause| model.causes.get(cause));
    causes.map(|cause| cause.availability.get()).product()
}

fn all_available(model: &Model, services: &[usize]) -> f64 {
    let services = services.iter().filter_map(|&s| model.services.get(s));
    services.map(|service| service.availability.get()).product()
}

fn all_produced(model: &Model, outputs: &[OutputRef]) -> f64 {
    let find = |at: &OutputRef| model.services.get(at.service)?.outputs.get(at.output);
    let outputs = outputs.iter().filter_map(find);
    outputs.map(|output| output.probability.get()).product()
}
