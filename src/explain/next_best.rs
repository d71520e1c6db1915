//! How well anything smaller or cheaper than the answer can do.

use serde::{Deserialize, Serialize};

use crate::model::{Model, Options};
use crate::network::Network;
use crate::solve::{Answer, ceiling_below, named};
use crate::task::Pace;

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
    use crate::curve::tests::cases;
    use crate::task::finish;
    use crate::testing::{brute_frontier, mask, weight};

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
