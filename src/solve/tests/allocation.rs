//! Sharing weight among parts, against every combination.

use fastrand::Rng;

use super::seeds;
use crate::probability::Weight;
use crate::solve::frontier::pareto::Offer;
use crate::solve::frontier::{Aim, Allocation, Curve};
use crate::task::finish;

fn random_curve(rng: &mut Rng, longest_step: Weight) -> Curve {
    let (is_concave, mut weight, mut chance) = (rng.bool(), 0, 0.0);
    let offer = |_| {
        weight += rng.u64(1..=longest_step);
        chance += (1.0 - chance) * if is_concave { 0.6 } else { 0.01 + 0.9 * rng.f64() };
        Offer::new(weight, f64::ln(chance))
    };
    (0..4).map(offer).collect()
}

#[test]
fn allocation_finds_the_best_split_for_a_budget_and_for_a_goal() {
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let curves: Vec<_> =
            (0..5).map(|_| random_curve(&mut rng, [1, 4, 1000][seed as usize % 3])).collect();
        let mut totals = vec![Offer::new(0, 0.0)];
        for curve in &curves {
            let with = |total: &Offer| {
                curve
                    .iter()
                    .map(|o| Offer::new(total.weight + o.weight, total.merit + o.merit))
                    .collect::<Vec<_>>()
            };
            totals = totals.iter().flat_map(with).collect();
        }
        let most_within = |budget| {
            totals.iter().filter(|t| t.weight <= budget).map(|t| t.merit).fold(f64::MIN, f64::max)
        };
        finish(async |pace| {
            let allocation = Allocation::new(curves.clone(), pace).await;
            for total in totals.iter().step_by(37) {
                let goal = total.merit - 1e-9;
                let least =
                    totals.iter().filter(|t| t.merit >= goal).map(|t| t.weight).min().unwrap();
                for (aim, budget) in
                    [(Aim::Spend(total.weight), total.weight), (Aim::Reach(goal), least)]
                {
                    let split = allocation.split(aim, pace).await.unwrap();
                    let taken = curves.iter().zip(&split.budgets);
                    let merit: f64 = taken
                        .map(|(curve, own)| curve.iter().find(|o| o.weight == *own).unwrap().merit)
                        .sum();
                    assert!(
                        split.budgets.iter().sum::<Weight>() == split.total.weight
                            && split.total.weight <= budget,
                        "seed {seed}"
                    );
                    assert!((merit - most_within(budget)).abs() < 1e-12, "seed {seed}");
                    assert!(
                        (merit - split.total.merit).abs() < 1e-12 && split.bound == split.total,
                        "seed {seed}"
                    );
                }
            }
            assert_eq!(allocation.split(Aim::Reach(0.0), pace).await, None);
            assert_eq!(allocation.split(Aim::Spend(totals[0].weight - 1), pace).await, None);
        });
    }
}
