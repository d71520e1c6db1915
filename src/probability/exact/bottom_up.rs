//! Builds a decision diagram for each term of a [`Formula`] from those of its operands.
//!
//! The variables come in the order that a depth-first descent from the root meets them. The terms
//! of a cycle start false, and are worked out again until none changes.

use std::cell::Cell;

use super::circuit::{Circuit, Gate};
use super::diagram::{Diagram, FALSE, Level};
use super::formula::{Formula, Kind, Term};
use crate::ids::{IdSet, IdVec};
use crate::lists::IdLists;
use crate::rank::ranked;
use crate::task::Pace;

/// Which operand the descent takes first. Each is best by far on some fault trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Descent {
    Largest,
    MostUsed,
    Smallest,
}

impl Descent {
    /// All three share the memory budget. The last is the least often best on a large tree.
    fn most_nodes(self) -> usize {
        if self == Self::Smallest { 1 << 21 } else { 1 << 22 }
    }
}

/// `None` if memory runs out. `built` counts the terms done, which every descent takes in one order.
pub async fn compile(
    formula: Formula,
    descent: Descent,
    built: &Cell<usize>,
    pace: &Pace,
) -> Option<Circuit> {
    let users = formula.users();
    let components = IdVec::<Term, u32>::from(users.components());
    let mut upwards: Vec<_> = components.ids().collect();
    upwards.sort_by_key(|&term| components[term]);

    let (mut diagram, mut gates) =
        (Diagram::new(descent.most_nodes()), IdVec::<Level, Gate>::default());
    let mut functions = IdVec::repeat(FALSE, formula.kinds.len());
    let mut stale = IdVec::repeat(false, formula.kinds.len());
    for term in descend(&formula, &urgencies(&formula, &users, &upwards, descent)) {
        match formula.kinds[term] {
            Kind::Variable(gate) => functions[term] = diagram.variable(gates.add(gate)),
            Kind::Joint(_) => stale[term] = true,
        }
    }
    pace.spend(20 * (formula.size() + upwards.len())).await;

    for cycle in upwards.chunk_by(|&first, &second| components[first] == components[second]) {
        while cycle.iter().any(|&term| stale[term]) {
            pace.spend(cycle.len()).await;
            for &term in cycle {
                if let (true, Kind::Joint(operation)) =
                    (stale.replace(term, false), formula.kinds[term])
                {
                    let mut operands: Vec<_> =
                        formula.operands[term].iter().map(|&own| functions[own]).collect();
                    let function = diagram.fold(operation, &mut operands, pace).await?;
                    built.set(built.get() + 1);
                    if functions.replace(term, function) != function {
                        users.of(term).iter().for_each(|&user| stale[user] = true);
                    }
                }
            }
        }
    }
    Some(diagram.export(functions[formula.root], &gates, formula.circuit))
}

/// `upwards` has each term after its operands, as far as cycles allow.
fn urgencies(
    formula: &Formula,
    users: &IdLists<Term, Term>,
    upwards: &[Term],
    descent: Descent,
) -> IdVec<Term, f64> {
    // The variables beneath each term, a shared one counted each time.
    let mut sizes = IdVec::repeat(0.0, upwards.len());
    for &term in upwards {
        sizes[term] = formula.operands[term].iter().map(|&own| sizes[own]).sum::<f64>().max(1.0);
    }
    let urgency = |(term, &size): (Term, &f64)| match descent {
        Descent::Largest => size,
        Descent::MostUsed => users.of(term).len() as f64,
        Descent::Smallest => -size,
    };
    sizes.entries().map(urgency).collect()
}

/// The terms that the root reaches, in the order that they are first met.
fn descend(formula: &Formula, urgencies: &IdVec<Term, f64>) -> Vec<Term> {
    let (mut order, mut met) = (Vec::new(), IdSet::none(urgencies.len()));
    let mut open = vec![formula.root];
    while let Some(term) = open.pop() {
        if met.insert(term) {
            order.push(term);
            let operands = ranked(formula.operands[term].clone(), |&own| urgencies[own]);
            open.extend(operands.into_iter().rev());
        }
    }
    order
}
