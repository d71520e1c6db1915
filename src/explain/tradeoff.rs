//! What each further service, or each further cost, buys.

use serde::{Deserialize, Serialize};

use crate::model::{Cost, Model, Options};
use crate::network::Network;
use crate::probability::Estimate;
use crate::solve::{Answer, Point, ceiling_below, curve, named, with_required};
use crate::task::Pace;

/// The best set found of one size, or of one cost if the model minimises that.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TradeOffPoint {
    /// In the model's order, the required ones included.
    pub services: Vec<String>,
    /// What they cost together.
    pub cost: Cost,
    /// Their probability.
    pub estimate: Estimate,
    /// Whether it is proved that no set of this size or cost does better.
    pub proved: bool,
}

/// Points of rising size or cost, and of rising probability; none if nothing can succeed. The target plays no part.
/// `report` hears rougher curves on the way.
pub async fn trade_off(
    model: &Model,
    network: &Network,
    options: &Options,
    pace: &Pace,
    report: &dyn Fn(Vec<TradeOffPoint>),
) -> Vec<TradeOffPoint> {
    let with_names = |points: &[Point]| {
        let named = points.iter().map(|point| {
            let names =
                point.services.iter().map(|&id| model.services[network[id].index].name.clone());
            let (services, cost) = with_required(model, options, names.collect());
            TradeOffPoint { services, cost, estimate: point.estimate, proved: point.proved }
        });
        named.collect()
    };
    with_names(&curve(model, network, options, pace, &|points| report(with_names(points))).await)
}

/// What is proved of the sets that are smaller than an answer, or with costs cheaper.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct NextBest {
    /// None of them is likelier. It is 0 only if none can succeed at all.
    pub ceiling: f64,
    /// Whether one of them has just that probability.
    pub is_reached: bool,
}

/// `None` if the answer has no services to save on.
pub async fn next_best(
    model: &Model,
    network: &Network,
    options: &Options,
    answer: &Answer,
    pace: &Pace,
) -> Option<NextBest> {
    let chosen = named(model, network, &answer.services.iter().cloned().collect());
    let (chance, is_reached) = ceiling_below(model, network, options, &chosen, pace).await?;
    let ceiling = chance.map_or(0.0, |possible| possible.success.max(0f64.next_up()));
    Some(NextBest { ceiling, is_reached })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::finish;
    use crate::testing::{brute_frontier, mask, random_model, random_system, weight};

    fn cases() -> impl Iterator<Item = (u64, Model, Options)> {
        (0..300).map(|seed| {
            let model = [random_model, random_system][seed as usize % 2](seed, 9, true);
            let mut options = Options::default();
            options.required.extend((seed % 3 == 0).then(|| "S1".to_owned()));
            (seed, model, options)
        })
    }

    #[test]
    fn the_curve_agrees_with_brute_force() {
        for (seed, model, options) in cases() {
            let network = Network::new(&model).unwrap();
            let points =
                finish(async |pace| trade_off(&model, &network, &options, pace, &|_| ()).await);
            let truth = brute_frontier(&model, &options);
            assert_eq!(points.len(), truth.len(), "seed {seed}: {points:?}, not {truth:?}");
            for (point, (least, best)) in points.iter().zip(truth) {
                assert_eq!(weight(&model, mask(&model, &point.services)), least, "seed {seed}");
                assert!(
                    point.proved && (point.estimate.probability - best).abs() < 1e-12,
                    "seed {seed}"
                );
            }
        }
    }

    #[test]
    fn the_next_best_is_the_likeliest_lighter_set() {
        for (seed, model, options) in cases() {
            let answer = crate::solve(&model, &options, std::time::Duration::MAX);
            let network = Network::new(&model).unwrap();
            let found =
                finish(async |pace| next_best(&model, &network, &options, &answer, pace).await);
            let own = weight(&model, mask(&model, &answer.services));
            let lighter = brute_frontier(&model, &options).into_iter().rfind(|best| best.0 < own);
            let (ceiling, is_reached) =
                found.map_or((0.0, true), |next| (next.ceiling, next.is_reached));
            assert!(
                is_reached && (ceiling - lighter.map_or(0.0, |best| best.1)).abs() < 1e-12,
                "seed {seed}"
            );
        }
    }
}
