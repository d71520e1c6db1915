//! Each prover by itself, against every subset.

use super::spaces::{ALL_SHAPES, Case, bit, cases, routes, tiers, with_context};
use super::tangled_model;
use crate::probability::{Effort, IMPOSSIBLE, Weight};
use crate::solve::context::SearchContext;
use crate::solve::frontier::pareto::Offer;
use crate::solve::frontier::{Ceiling, Frontier, Table};
use crate::solve::part::Part;
use crate::solve::proof::branch::Branch;
use crate::solve::proof::modules::Modules;
use crate::solve::proof::sweep::Sweep;
use crate::solve::proof::worlds::Worlds;
use crate::solve::proof::{Claim, Progress, Prover};
use crate::testing::{dense_model, factors};

fn knowing_nothing() -> Frontier {
    Frontier::new(Ceiling::new(vec![Offer::new(0, 0.0)]))
}

/// Has a prover work, in short turns, on budgets at and just below each step of the truth.
/// Nothing that it says may be wrong. Returns whether it settled them all.
async fn check(mut prover: Prover, case: &mut Case, context: &mut SearchContext) -> bool {
    let (truth, mut has_settled_all) = (case.frontier(), true);
    let steps = truth.iter().step_by(1 + truth.len() / 8);
    for budget in steps.flat_map(|&(weight, _)| [weight, weight.saturating_sub(1)]) {
        let best = truth.iter().rfind(|step| step.0 <= budget).map_or(0.0, |step| step.1);
        let floor =
            [IMPOSSIBLE, best.ln() - 1e-3, best.ln() * 0.9][(case.seed + budget) as usize % 3];
        let (claim, mut frontier) =
            (Claim { budget, floor, ..Claim::default() }, knowing_nothing());
        prover.begin(&case.space, claim);
        while prover.advance(&mut case.space, &mut frontier, context.after(500), context).await
            == Progress::Open
        {}

        let context = format!("seed {}, budget {budget}", case.seed);
        assert!(frontier.ceiling.at(budget) >= best.ln() - 1e-12, "{context}");
        if let Some(found) = frontier.found.best(Weight::MAX) {
            let bits: usize = found.detail.1.members().map(bit).sum();
            assert!((found.detail.0.success - case.truth[bits]).abs() < 1e-12, "{context}");
            assert_eq!(found.weight, case.weights[bits], "{context}");
        }
        has_settled_all &= claim.is_proved(&frontier) || best < 0.011;
    }
    has_settled_all
}

#[test]
fn branching_settles_every_budget_with_a_circuit_and_without() {
    for mut case in cases(40, &ALL_SHAPES) {
        for circuit in [case.space.circuit.clone(), None] {
            case.space.circuit = circuit;
            with_context(async |context| {
                let branch = Prover::Branch(Branch::new(&case.space, &context.pace).await);
                assert!(check(branch, &mut case, context).await, "seed {}", case.seed);
            });
        }
    }
}

#[test]
fn modules_bound_every_budget_and_settle_it_unless_they_are_relaxed() {
    let (mut settled, mut bounded) = (0, 0);
    for mut case in cases(100, &ALL_SHAPES).chain(cases(400, &[routes])) {
        with_context(async |context| {
            if let Some(modules) = Modules::new(&case.space, context).await {
                let is_exact = modules.is_exact();
                let is_settled = check(Prover::Modules(modules), &mut case, context).await;
                let is_plain =
                    is_exact && case.space.problem.services.iter().all(|s| s.outputs.len() == 1);
                assert!(is_settled || !is_exact, "seed {}", case.seed);
                *if is_settled { &mut settled } else { &mut bounded } += usize::from(!is_plain);
            }
        });
    }
    assert!(settled > 20 && bounded > 20, "{settled} settled, {bounded} bounded");
}

#[test]
fn worlds_settle_every_budget() {
    let mut settled = 0;
    for mut case in cases(100, &ALL_SHAPES).chain(cases(300, &[tiers])) {
        with_context(async |context| {
            if let Some(worlds) = Worlds::new(&case.space, context).await {
                assert!(
                    check(Prover::Worlds(worlds), &mut case, context).await,
                    "seed {}",
                    case.seed
                );
                settled += 1;
            }
        });
    }
    assert!(settled > 100, "{settled}");
}

#[test]
fn a_sweep_settles_every_budget() {
    let mut settled = 0;
    for mut case in cases(100, &ALL_SHAPES) {
        with_context(async |context| {
            if let Some(sweep) = Sweep::new(&case.space, context).await {
                assert!(
                    check(Prover::Sweep(sweep), &mut case, context).await,
                    "seed {}",
                    case.seed
                );
                settled += 1;
            }
        });
    }
    assert!(settled > 200, "{settled}");
}

#[test]
fn a_ceiling_does_not_rest_on_a_set_that_the_table_has_forgotten() {
    for mut case in cases(20, &[tangled_model]) {
        let (budget, best) = case.frontier()[case.frontier().len() / 2];
        let mut frontier = knowing_nothing();
        with_context(async |context| {
            let mut branch = Branch::new(&case.space, &context.pace).await;
            branch.begin(&case.space, Claim { budget, ..Claim::default() });
            while branch.advance(&mut case.space, &mut frontier, context.after(1), context).await
                == Progress::Open
            {
                frontier.found = Table::default();
            }
        });
        assert!((frontier.ceiling.at(budget) - best.ln()).abs() < 1e-12, "seed {}", case.seed);
    }
}

#[test]
fn a_set_too_costly_to_evaluate_proves_nothing_and_is_tried_again_with_more_effort() {
    // With many uncertain outputs and different inputs, no specialist can settle it.
    let mut model = dense_model(1, 8, 40);
    model.services[0].inputs.push("p0".into());
    model.services[1].inputs.push("p1".into());
    let problem =
        factors(&model).unwrap().parts.into_iter().max_by_key(|part| part.services.len()).unwrap();
    with_context(async |context| {
        let mut part = Part::new(problem, context).await;
        let budget = part.frontier.ceiling.least() + 2;
        part.effort = Effort(0);
        assert_eq!(part.prove(budget, IMPOSSIBLE, u64::MAX, context).await, Progress::Open);
        assert!(!part.frontier.is_settled(budget) && part.effort == Effort::UTMOST);
        assert_eq!(part.prove(budget, IMPOSSIBLE, u64::MAX, context).await, Progress::Done);
        assert!(part.frontier.is_settled(budget));
    });
}
