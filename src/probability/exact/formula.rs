//! Rules as a formula of `and` and `or` over independent variables, with as few terms as is easy.

use rustc_hash::FxHashMap;

use super::circuit::{ALWAYS, Circuit, Gate, NEVER};
use super::diagram::Operation;
use super::rules::{RuleIx, Rules};
use crate::ids::{Id, IdSet, IdVec, id};
use crate::lists::IdLists;
use crate::probability::{Graph, ParameterIx};
use crate::task::Pace;

/// Each round may turn a term into a variable, and so feed the next. A limit keeps the work linear.
const ROUNDS: usize = 12;

id! {
    /// A term of a [`Formula`].
    pub Term
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Variable(Gate),
    Joint(Operation),
}

/// Terms may lie on cycles, and then mean the least solution.
pub struct Formula {
    pub kinds: IdVec<Term, Kind>,
    /// Each once. Empty for a term that the root does not reach.
    pub operands: IdVec<Term, Vec<Term>>,
    pub root: Term,
    /// What the variables refer to.
    pub circuit: Circuit,
}

impl Formula {
    pub async fn new(rules: &Rules, graph: &Graph<RuleIx>, pace: &Pace) -> Self {
        let (mut kinds, mut operands) = (IdVec::default(), IdVec::<Term, _>::default());
        let mut add = |kind, own: Vec<Term>| {
            operands.push(own);
            kinds.add(kind)
        };
        let of_parameter = |parameter: &ParameterIx| Term::new(parameter.index());
        let of_rule = |rule: &RuleIx| Term::new(graph.parameters() + 2 * rule.index() + 1);
        for parameter in graph.producers.keys() {
            add(
                Kind::Joint(Operation::Or),
                graph.producers.of(parameter).iter().map(of_rule).collect(),
            );
        }
        for (rule, &gate) in rules.gates.entries() {
            let variable = Some(add(Kind::Variable(gate), Vec::new())).filter(|_| gate != ALWAYS);
            let inputs = graph.inputs.of(rule).iter().map(of_parameter);
            add(Kind::Joint(Operation::And), variable.into_iter().chain(inputs).collect());
        }
        let root =
            add(Kind::Joint(Operation::And), graph.wanted.iter().map(of_parameter).collect());

        let mut formula = Self { kinds, operands, root, circuit: rules.circuit.clone() };
        for _ in 0..ROUNDS {
            let before = formula.size();
            for simplify in [Self::skip_single_operands, Self::flatten, Self::merge_variables] {
                simplify(&mut formula);
                formula.tidy();
                pace.spend(4 * (before + formula.kinds.len())).await;
            }
            if formula.size() == before {
                break;
            }
        }
        formula
    }

    pub fn size(&self) -> usize {
        self.operands.iter().map(Vec::len).sum()
    }

    /// For each term, those that it is an operand of.
    pub fn users(&self) -> IdLists<Term, Term> {
        let operands: IdLists<Term, _> =
            self.operands.iter().map(|own| own.iter().copied()).collect();
        operands.inverted(self.kinds.len())
    }

    /// Drops repeated operands, and empties the terms that the root does not reach.
    fn tidy(&mut self) {
        let mut last_user = IdVec::<Term, _>::repeat(None, self.kinds.len());
        let (mut reached, mut open) = (IdSet::of(self.kinds.len(), [self.root]), vec![self.root]);
        while let Some(term) = open.pop() {
            self.operands[term]
                .retain(|&operand| last_user.replace(operand, Some(term)) != Some(term));
            open.extend(self.operands[term].iter().filter(|&&operand| reached.insert(operand)));
        }
        reached.outsiders().for_each(|term| self.operands[term].clear());
    }

    fn skip_single_operands(&mut self) {
        let mut meant: IdVec<Term, Term> = self.kinds.ids().collect();
        let (mut seen, mut path) = (IdSet::none(self.kinds.len()), Vec::new());
        for mut term in self.kinds.ids() {
            while let &[only] = &self.operands[term][..]
                && seen.insert(term)
            {
                path.push(std::mem::replace(&mut term, only));
            }
            let end = meant[term];
            path.drain(..).for_each(|passed| meant[passed] = end);
        }
        self.operands.iter_mut().flatten().for_each(|operand| *operand = meant[*operand]);
    }

    /// An operand of the same kind that nothing else uses gives way to its own operands.
    fn flatten(&mut self) {
        let users = self.users();
        let is_inner =
            |term: Term| matches!(*users.of(term), [user] if self.kinds[user] == self.kinds[term]);
        for term in self.kinds.ids().filter(|&term| !is_inner(term)) {
            let mut open = std::mem::take(&mut self.operands[term]);
            open.reverse();
            while let Some(operand) = open.pop() {
                if is_inner(operand) {
                    open.extend(self.operands[operand].drain(..).rev());
                } else {
                    self.operands[term].push(operand);
                }
            }
        }
    }

    /// Variables that only ever stand together, in terms of one kind, are one variable.
    fn merge_variables(&mut self) {
        let users = self.users();
        let (mut firsts, mut merged) = (FxHashMap::default(), IdSet::none(self.kinds.len()));
        for term in self.kinds.ids() {
            let (Kind::Variable(gate), own @ &[user, ..]) = (self.kinds[term], users.of(term))
            else {
                continue;
            };
            let first = *firsts.entry(own).or_insert(term);
            if let Kind::Variable(other) = self.kinds[first]
                && first != term
                && own.iter().all(|&each| self.kinds[each] == self.kinds[user])
            {
                self.kinds[first] = Kind::Variable(match self.kinds[user] {
                    Kind::Joint(Operation::And) => self.circuit.choice(gate, other, NEVER),
                    _ => self.circuit.choice(gate, ALWAYS, other),
                });
                merged.insert(term);
            }
        }
        self.operands.iter_mut().for_each(|own| own.retain(|&operand| !merged.contains(operand)));
    }
}
