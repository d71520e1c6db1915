//! What each further service, or each further cost, buys.

use serde::{Deserialize, Serialize};

use crate::formats::{ResultRow, results_to_csv};
use crate::model::{Cost, Model, Options};
use crate::network::Network;
use crate::probability::Estimate;
use crate::solve::{Point, curve, with_required};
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

/// The trade-off curve, a row for each point. It has costs only if the model does.
pub fn trade_off_csv(model: &Model, points: &[TradeOffPoint]) -> String {
    let has_costs = model.has_costs();
    let mut header = vec!["services"];
    header.extend(has_costs.then_some("cost"));
    header.extend(["probability", "failure", "exact", "proved", "names"]);
    let rows = points.iter().map(|TradeOffPoint { services, cost, estimate, proved, .. }| {
        let mut cells = vec![services.len().to_string()];
        cells.extend(has_costs.then(|| cost.to_string()));
        cells.extend([estimate.probability, estimate.failure].map(digits));
        cells.extend([estimate.exact, *proved].map(|truth| truth.to_string()));
        ResultRow { cells, names: services }
    });
    results_to_csv(&header, rows)
}

/// The shortest text that reads back as the same number.
pub fn digits(value: f64) -> String {
    if value > 0.0 && value < 1e-6 { format!("{value:e}") } else { value.to_string() }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::task::finish;
    use crate::testing::{brute_frontier, mask, model, random_model, random_system, weight};

    pub fn cases() -> impl Iterator<Item = (u64, Model, Options)> {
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
    fn a_curve_has_costs_only_if_its_model_does_and_names_stay_text() {
        let mut model = model(&["A: q -> y"], "q -> y");
        let points = [TradeOffPoint {
            services: vec!["=1+1".into(), "B".into()],
            cost: Cost::clamped(12.5),
            estimate: Estimate::exactly(0.75),
            proved: true,
        }];
        assert_eq!(
            trade_off_csv(&model, &points),
            "services,probability,failure,exact,proved,names\n2,0.75,0.25,true,true,\"'=1+1, B\"\n"
        );
        model.services[0].cost = Cost::ZERO;
        let priced = trade_off_csv(&model, &points);
        assert!(priced.starts_with("services,cost,") && priced.contains("\n2,12.5,0.75,"));
    }
}
