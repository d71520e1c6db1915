//! The probabilities that a scene has room for.

use super::{Link, Node, Plan};
use crate::model::Model;
use crate::network::OutputRef;

impl Node {
    /// The chance that all its services are available.
    pub fn value(&self, model: &Model) -> f64 {
        all_available(model, &self.services)
    }
}

impl Link {
    /// The chance that all its outputs come. Drawings leave it out when it is 1.
    pub fn value(&self, model: &Model) -> f64 {
        all_produced(model, &self.outputs)
    }
}

impl Plan {
    /// The chance that this plan succeeds (Lemma 2).
    pub fn probability(&self, model: &Model) -> f64 {
        all_available(model, &self.subnetwork.services)
            * all_produced(model, &self.subnetwork.outputs())
    }
}

// A scene may be a moment older than the model, so places that are gone are skipped.
fn all_available(model: &Model, services: &[usize]) -> f64 {
    let services = services.iter().filter_map(|&s| model.services.get(s));
    services.map(|service| service.availability.get()).product()
}

fn all_produced(model: &Model, outputs: &[OutputRef]) -> f64 {
    let find = |at: &OutputRef| model.services.get(at.service)?.outputs.get(at.output);
    let outputs = outputs.iter().filter_map(find);
    outputs.map(|output| output.probability.get()).product()
}

/// A probability in at most five characters. Only certainty is "1", and only never is "0".
pub fn number_text(probability: f64) -> String {
    match probability {
        0.0 => "0".into(),
        1.0 => "1".into(),
        ..0.0005 => "<.001".into(),
        0.9995.. => ">.999".into(),
        _ => {
            let text = format!("{probability:.3}");
            text.strip_suffix('0').unwrap_or(&text).into()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::number_text;

    #[test]
    fn numbers_are_short_and_never_round_to_the_ends() {
        let texts = [0.0, 1e-9, 0.5, 0.955, 0.9994, 0.9995, 1.0].map(number_text);
        let expected = ["0", "<.001", "0.50", "0.955", "0.999", ">.999", "1"];
        assert_eq!(texts, expected);
    }
}
