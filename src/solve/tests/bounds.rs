//! Each bound and reduction by itself, so that no other one can hide a fault in it.

use fastrand::Rng;

use super::spaces::{ALL_SHAPES, bit, cases, with_context};
use crate::ids::Id;
use crate::probability::{Chance, ServiceIx, Set, Weight};
use crate::solve::frontier::{Frontier, Table};
use crate::solve::plan::likely_plan;
use crate::solve::proof::cover::Cover;
use crate::solve::proof::cover::hitting::Hitting;
use crate::solve::proof::cuts::Cuts;
use crate::solve::proof::dominance::{all_betters, stand_ins};
use crate::solve::proof::spread::{Spread, ceiling_by_cuts};
use crate::solve::space::SearchSpace;

#[test]
fn cuts_bound_every_completion_of_a_node() {
    let mut checked = 0;
    for mut case in cases(150, &ALL_SHAPES) {
        let (seed, mut rng) = (case.seed, Rng::with_seed(case.seed));
        let free: usize = case.space.free.members().map(bit).sum();
        for _ in 0..6 {
            let mut draw = || rng.usize(..case.truth.len());
            let allowed = draw() | draw() | draw() | free;
            let (chosen, budget) =
                (allowed & draw() & draw() | free, case.weights[draw() & (draw() | draw())]);
            if case.truth[allowed] == 0.0 {
                continue;
            }
            let fits = |bits: &usize| {
                bits & !allowed == 0 && chosen & !bits == 0 && case.weights[bits ^ chosen] <= budget
            };
            let completions: Vec<_> =
                (0..case.truth.len()).filter(fits).map(|bits| (bits, case.truth[bits])).collect();
            let most = |with: usize| {
                let holding = completions.iter().filter(|(bits, _)| with & !bits == 0);
                holding.map(|&(_, chance)| chance).fold(0.0, f64::max).ln() - 1e-12
            };
            let (mut cuts, mut spread) = (Cuts::default(), Spread::default());
            let (allowed_set, chosen_set) = (case.set(allowed), case.set(chosen));
            if !cuts.find(&case.space, &allowed_set, &chosen_set, budget) {
                assert_eq!(most(0), f64::NEG_INFINITY, "seed {seed}");
                continue;
            }
            spread.fill(&case.space, &cuts, &chosen_set, budget);
            let granted = spread.shares.iter().flat_map(|share| cuts.events(&cuts.list[share.cut]));
            let by_circuit = case.space.by_circuit(&allowed_set, granted.copied()).unwrap();
            let bound = spread.open + spread.closed.min(by_circuit.log());
            assert!(most(0) <= bound, "seed {seed}");

            let mut outsiders = allowed & !chosen;
            for share in &spread.shares {
                outsiders &=
                    !spread.candidates(share).iter().map(|one| bit(one.service)).sum::<usize>();
                for (service, loss) in spread.losses(&case.space, share) {
                    assert!(most(bit(service)) <= bound - loss, "seed {seed}");
                }
            }
            for outsider in case.set(outsiders).members() {
                let loss = spread.loss_by_outsider(case.space.weights[outsider]);
                assert!(most(bit(outsider)) <= bound - loss, "seed {seed}");
            }
            checked += 1;
        }
    }
    assert!(checked > 1000);
}

#[test]
fn the_first_ceiling_holds_for_every_budget() {
    for case in cases(150, &ALL_SHAPES) {
        let (ceiling, _) = ceiling_by_cuts(&case.space);
        for (weight, best) in case.frontier() {
            assert!(best.ln() <= ceiling.at(weight) + 1e-15, "seed {}", case.seed);
        }
    }
}

#[test]
fn a_better_service_never_does_worse() {
    let (mut pairs, mut voters) = (0, 0);
    for case in cases(200, &ALL_SHAPES) {
        let [betters, stand_ins] = with_context(async |context| {
            [
                all_betters(&case.space, &context.pace).await,
                stand_ins(&case.space, &context.pace).await,
            ]
        });
        for worse in betters.keys() {
            for &better in betters.of(worse).iter().chain(stand_ins.of(worse)) {
                let swap = bit(worse) | bit(better);
                for bits in (0..case.truth.len()).filter(|bits| bits & swap == bit(worse)) {
                    assert!(
                        case.truth[bits ^ swap] >= case.truth[bits] - 1e-12,
                        "seed {}",
                        case.seed
                    );
                    assert!(case.weights[bits ^ swap] <= case.weights[bits], "seed {}", case.seed);
                }
                pairs += 1;
                voters += usize::from(!stand_ins.of(worse).contains(&better));
            }
        }
    }
    assert!(pairs > 200 && voters > 0, "{pairs} pairs, {voters} of voters");
}

#[test]
fn the_lightest_plan_is_lightest_by_the_whole_search_and_by_hitting_sets_alone() {
    for case in cases(150, &ALL_SHAPES) {
        let lightest = case.frontier()[0].0;
        with_context(async |context| {
            let mut cover = Cover::new(&case.space, &context.pace).await;
            while !cover.is_proved() {
                assert!(cover.least() <= lightest, "seed {}", case.seed);
                cover.advance(2_000, context).await;
            }
            let mut ids: Vec<_> = cover.plan().collect();
            ids.sort_unstable();
            let plan: usize = case.space.problem.among(&ids).members().map(bit).sum();
            assert!(case.truth[plan] > 0.0, "seed {}", case.seed);
            assert_eq!(
                (cover.least(), case.weights[plan]),
                (lightest, lightest),
                "seed {}",
                case.seed
            );

            let mut space = SearchSpace::new(case.space.problem.clone().at_best());
            let (mut frontier, all) =
                (Frontier::new(ceiling_by_cuts(&space).0), space.problem.everything());
            frontier.found.record(space.weight(&all), Chance::CERTAIN, &all);
            Hitting::new(&space).advance(&mut space, &mut frontier, u64::MAX, context).await;
            assert!(
                frontier.ceiling.least() == lightest && frontier.is_settled(lightest),
                "seed {}",
                case.seed
            );
        });
    }
}

#[test]
fn a_likely_plan_works_and_has_nothing_to_spare() {
    for case in cases(150, &ALL_SHAPES) {
        let plan = likely_plan(&case.space.problem, &case.space.graph).unwrap();
        let bits: usize = plan.members().map(bit).sum();
        assert!(case.truth[bits] > 0.0, "seed {}", case.seed);
        assert!(plan.members().all(|one| case.truth[bits ^ bit(one)] == 0.0), "seed {}", case.seed);
    }
}

#[test]
fn a_full_table_forgets_sets_but_keeps_the_lightest_and_the_heaviest() {
    let (mut table, set) = (Table::default(), Set::of(1 << 24, [ServiceIx::new(0)]));
    for weight in (1..=9).rev() {
        table.record(weight, Chance::new(weight as f64 / 10.0), &set);
    }
    let weights: Vec<Weight> = table.curve().iter().map(|offer| offer.weight).collect();
    assert!(weights.len() < 9 && weights[0] == 1 && weights.last() == Some(&9));
}
