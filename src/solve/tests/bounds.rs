//! Each bound and reduction by itself, so that no other one can hide a fault in it.

use fastrand::Rng;

use super::{best, seeds, tangled_model};
use crate::model::{Model, Options, Probability};
use crate::network::Network;
use crate::probability::{Availability, Circuits, Problem, Set};
use crate::solve::Status;
use crate::solve::allocate::{Allocation, Curve};
use crate::solve::bound::Spread;
use crate::solve::branch::{Branch, Progress};
use crate::solve::cuts::Cuts;
use crate::solve::dominance::betters;
use crate::solve::piece::Piece;
use crate::solve::tools::Tools;
use crate::task::finish;
use crate::testing::random_model;

/// The pieces of a model with their circuits, which are tested against the definition elsewhere.
fn pieces(model: &Model) -> Vec<Piece> {
    let network = Network::new(model).unwrap();
    let problem = Problem::new(model, &network, &network.service_ids().collect::<Vec<_>>());
    let with_circuit = |part| {
        let mut piece = Piece::new(part, &[]);
        piece.circuit = finish(async |pace| {
            Circuits::default().get(&piece.problem, Availability::Variable, u64::MAX, pace).await
        });
        piece
    };
    problem.into_parts().into_iter().flatten().map(with_circuit).collect()
}

fn set(piece: &Piece, bits: usize) -> Set {
    Set::with_capacity_and_blocks(piece.services(), [bits])
}

/// Calls `check` with pieces of both kinds of model, and the probability of each subset.
fn for_pieces(count: u64, services: u32, mut check: impl FnMut(u64, Piece, &[f64])) {
    for seed in seeds(count) {
        let models = [tangled_model(seed, services), random_model(seed, services, true)];
        for mut piece in models.iter().flat_map(pieces) {
            let truth: Vec<f64> = (0..1 << piece.services())
                .map(|bits| piece.by_circuit(&set(&piece, bits), std::iter::empty()).unwrap())
                .collect();
            check(seed, piece, &truth);
        }
    }
}

#[test]
fn cuts_bound_every_completion_of_a_node() {
    let mut checked = 0;
    for_pieces(300, 10, |seed, mut piece, truth| {
        let mut rng = Rng::with_seed(seed);
        for _ in 0..6 {
            let mut draw = || rng.u32(..truth.len() as u32) as usize;
            let allowed = draw() | draw() | draw();
            let (chosen, budget) = (allowed & draw() & draw(), draw() % 5);
            if truth[allowed] == 0.0 {
                continue;
            }
            let most = |with: usize| {
                let fits = |bits: &usize| {
                    bits & !allowed == 0
                        && (chosen | with) & !bits == 0
                        && (bits ^ chosen).count_ones() as usize <= budget
                };
                (0..truth.len()).filter(fits).map(|bits| truth[bits]).fold(0.0, f64::max)
            };
            let (mut cuts, mut spread) = (Cuts::default(), Spread::default());
            if !cuts.find(&piece, &set(&piece, allowed), &set(&piece, chosen), budget) {
                assert_eq!(most(0), 0.0, "seed {seed}");
                continue;
            }
            spread.fill(&cuts, &set(&piece, chosen), budget);
            let granted = spread.shares.iter().flat_map(|share| cuts.events(&cuts.list[share.cut]));
            let by_circuit = piece.by_circuit(&set(&piece, allowed), granted.copied()).unwrap();
            let bound = spread.open * spread.closed.min(by_circuit) + 1e-12;
            assert!(most(0) <= bound, "seed {seed}");

            let mut outsiders = allowed & !chosen;
            for share in &spread.shares {
                for (place, &candidate) in spread.candidates(share).iter().enumerate() {
                    outsiders &= !(1 << candidate.service);
                    if place >= share.taken {
                        assert!(
                            most(1 << candidate.service)
                                <= bound * spread.left_after(share, candidate),
                            "seed {seed}"
                        );
                    }
                }
            }
            for outsider in set(&piece, outsiders).ones() {
                assert!(most(1 << outsider) <= bound * spread.left_after_outsider(), "seed {seed}");
            }
            checked += 1;
        }
    });
    assert!(checked > 1000);
}

#[test]
fn a_better_service_never_does_worse() {
    let mut pairs = 0;
    for_pieces(300, 9, |seed, piece, truth| {
        let betters = betters(&piece.problem, &piece.graph, &piece.required);
        for worse in 0..piece.services() {
            for &better in betters.of(worse as u32) {
                let swap = 1 << worse | 1 << better;
                for bits in (0..truth.len()).filter(|bits| bits & swap == 1 << worse) {
                    assert!(truth[bits ^ swap] >= truth[bits] - 1e-12, "seed {seed}");
                }
                pairs += 1;
            }
        }
    });
    assert!(pairs > 200);
}

#[test]
fn branching_finds_the_best_of_each_size_with_a_circuit_and_without() {
    for_pieces(40, 13, |seed, mut piece, truth| {
        for circuit in [piece.circuit.clone(), None] {
            piece.circuit = circuit;
            for size in 0..=piece.services() {
                let fits = |bits: &usize| bits.count_ones() as usize <= size;
                let best =
                    (0..truth.len()).filter(fits).map(|bits| truth[bits]).fold(0.0, f64::max);
                let mut branch = Branch::new(&piece, size, best * (seed % 2) as f64 * 0.999);
                let found = finish(async |pace| {
                    branch
                        .run(&mut piece, u64::MAX, &mut Tools::new(&Circuits::default(), pace))
                        .await
                });
                assert!(branch.progress() == Progress::Proved, "seed {seed}");
                assert!(
                    (found.map_or(0.0, |found| found.0) - best).abs() < 1e-12,
                    "seed {seed}, size {size}"
                );
            }
        }
    });
}

#[test]
fn the_smallest_plan_is_smallest() {
    for seed in seeds(150) {
        let mut model = tangled_model(seed, 18);
        model.query.wanted = (0..9).map(|name| format!("p{name}")).collect();
        model.alpha = Probability::ZERO;
        let network = Network::new(&model).unwrap();
        let mut whole = Piece::new(
            Problem::new(&model, &network, &network.service_ids().collect::<Vec<_>>()),
            &[],
        );
        let answer = best(&model, &Options::default());
        if answer.status == Status::Infeasible {
            assert!(!whole.problem.is_possible(), "seed {seed}");
            continue;
        }
        assert_eq!(answer.status, Status::Optimal);
        let smaller = (0..1usize << whole.services())
            .filter(|bits| bits.count_ones() as usize + 1 == answer.services.len());
        for bits in smaller {
            let smaller = set(&whole, bits);
            assert!(!whole.graph.works(&smaller), "seed {seed}");
        }
    }
}

#[test]
fn allocation_finds_the_best_spread() {
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let mut curve = || {
            let (concave, mut level) = (rng.bool(), 0.0);
            [(); 4].map(|()| {
                level += (1.0 - level) * if concave { 0.6 } else { rng.f64() };
                level
            })
        };
        let parts = [curve(), curve(), curve(), curve()];
        let value = |sizes: &[usize]| -> f64 {
            parts.iter().zip(sizes).map(|(part, size)| part[size - 1]).product()
        };
        let curves = parts.iter().map(|part| Curve::new(1, 4, |size| part[size - 1])).collect();
        let allocation = finish(async |pace| Allocation::new(curves, pace).await);
        for code in 0..256 {
            let sizes = [0, 2, 4, 6].map(|shift| 1 + (code >> shift & 3));
            let spread = allocation.spread(sizes.iter().sum()).unwrap();
            assert_eq!(spread.iter().sum::<usize>(), sizes.iter().sum::<usize>());
            assert!(value(&spread) >= value(&sizes) - 1e-12, "seed {seed}");
        }
    }
}
