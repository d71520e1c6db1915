//! What each further service buys.

use serde::{Deserialize, Serialize};

use crate::model::{Cost, Model, Options};
use crate::network::Network;
use crate::probability::Estimate;
use crate::solve::{Point, service_names, survey};
use crate::task::Pace;

/// The best set found of one size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TradeOffPoint {
    /// In the model's order, the required ones included.
    pub services: Vec<String>,
    /// What they cost together.
    pub cost: Cost,
    /// Their probability.
    pub estimate: Estimate,
    /// Whether it is proved that no set of this size does better.
    pub proved: bool,
}

/// Points of rising size and probability; none if nothing can succeed. The target plays no part.
/// `report` hears rougher curves on the way.
pub async fn trade_off(
    model: &Model,
    network: &Network,
    options: &Options,
    pace: &Pace,
    report: &dyn Fn(Vec<TradeOffPoint>),
) -> Vec<TradeOffPoint> {
    let with_names = |points: &[Point]| {
        let named = points.iter().map(|point| TradeOffPoint {
            services: service_names(model, network, options, &point.services),
            cost: point.services.iter().map(|&id| model.services[network[id].index].cost).sum(),
            estimate: point.estimate,
            proved: point.proved,
        });
        named.collect()
    };
    with_names(
        &survey(model, network, options, pace, &|points| {
            report(with_names(points));
        })
        .await,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::finish;
    use crate::testing::{brute_frontier, random_model};

    #[test]
    fn the_curve_agrees_with_brute_force() {
        for seed in 0..150 {
            let (model, mut options) = (random_model(seed, 9, true), Options::default());
            options.required.extend((seed % 3 == 0).then(|| "S1".to_owned()));
            let network = Network::new(&model).unwrap();
            let points =
                finish(async |pace| trade_off(&model, &network, &options, pace, &|_| ()).await);
            assert!(points.iter().all(|point| point.proved), "seed {seed}");
            for (size, best) in brute_frontier(&model, &options).into_iter().enumerate() {
                let point = points.iter().rfind(|point| point.services.len() <= size);
                let found = point.map_or(0.0, |point| point.estimate.probability);
                assert!(
                    (found - best).abs() < 1e-12,
                    "seed {seed}, size {size}: {found}, not {best}"
                );
            }
        }
    }
}
