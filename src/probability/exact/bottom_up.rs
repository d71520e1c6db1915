//! Builds a decision diagram for each parameter from those of its producers' inputs.
//!
//! The variables are the rules' gates, in the order that a depth-first descent from what is wanted
//! meets them. The parameters of a cycle start false and are worked out again until none changes.

use super::circuit::{ALWAYS, Circuit, Gate};
use super::diagram::{Diagram, FALSE, Function, Level, Operation, TRUE};
use super::rules::{RuleIx, Rules};
use crate::ids::{IdSet, IdVec};
use crate::probability::{Graph, ParameterIx};
use crate::task::Pace;

/// Which branch the descent takes first, going by how much lies beneath each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Descent {
    SmallFirst,
    LargeFirst,
}

/// `None` if memory runs out.
pub async fn compile(
    rules: &Rules,
    graph: &Graph<RuleIx>,
    descent: Descent,
    pace: &Pace,
) -> Option<Circuit> {
    let (components, _) = graph.components();
    let mut parameters: Vec<_> = components.ids().collect();
    parameters.sort_by_key(|&parameter| components[parameter]);
    pace.spend(20 * graph.size()).await;

    let (mut diagram, mut gates) = (Diagram::new(), IdVec::<Level, Gate>::default());
    let mut variables = IdVec::repeat(TRUE, graph.services());
    for rule in descend(graph, &sizes(graph, &parameters), descent) {
        if rules.gates[rule] != ALWAYS {
            variables[rule] = diagram.variable(gates.add(rules.gates[rule]));
        }
    }
    pace.spend(20 * graph.size()).await;

    let mut there = IdVec::repeat(FALSE, graph.parameters());
    // For each rule, when it fires, unless one of its inputs has changed since.
    let mut fires = IdVec::<RuleIx, Option<Function>>::repeat(None, graph.services());
    let mut stale = IdVec::repeat(true, graph.parameters());
    for cycle in parameters.chunk_by(|&first, &second| components[first] == components[second]) {
        while cycle.iter().any(|&parameter| stale[parameter]) {
            pace.spend(cycle.len()).await;
            for &parameter in cycle {
                if !stale.replace(parameter, false) {
                    continue;
                }
                let mut ways = Vec::new();
                for &rule in graph.producers.of(parameter) {
                    if fires[rule].is_none() {
                        let inputs = graph.inputs.of(rule).iter().map(|&input| there[input]);
                        let mut needs: Vec<_> = inputs.chain([variables[rule]]).collect();
                        fires[rule] = Some(diagram.fold(Operation::And, &mut needs, pace).await?);
                    }
                    ways.extend(fires[rule]);
                }
                let comes = diagram.fold(Operation::Or, &mut ways, pace).await?;
                if there.replace(parameter, comes) != comes {
                    for &consumer in graph.consumers.of(parameter) {
                        if fires[consumer].take().is_some() {
                            graph.gives.of(consumer).iter().for_each(|&given| stale[given] = true);
                        }
                    }
                }
            }
        }
    }
    let mut wanted: Vec<_> = graph.wanted.iter().map(|&wanted| there[wanted]).collect();
    let success = diagram.fold(Operation::And, &mut wanted, pace).await?;
    Some(diagram.export(success, &gates, rules.circuit.clone()))
}

/// How many rules lie beneath each parameter and each rule, a shared one counted each time.
struct Sizes {
    parameters: IdVec<ParameterIx, f64>,
    rules: IdVec<RuleIx, f64>,
}

/// `upwards` has each parameter after those that lead to it, as far as cycles allow.
fn sizes(graph: &Graph<RuleIx>, upwards: &[ParameterIx]) -> Sizes {
    let mut parameters = IdVec::repeat(0.0, graph.parameters());
    let mut rules = IdVec::repeat(0.0, graph.services());
    for &parameter in upwards {
        for &rule in graph.producers.of(parameter) {
            if rules[rule] == 0.0 {
                let inputs = graph.inputs.of(rule).iter();
                rules[rule] = inputs.map(|&input| parameters[input]).sum::<f64>().max(1.0);
            }
            parameters[parameter] += rules[rule];
        }
    }
    Sizes { parameters, rules }
}

/// The rules, in the order that they are first met.
fn descend(graph: &Graph<RuleIx>, sizes: &Sizes, descent: Descent) -> Vec<RuleIx> {
    enum Branch {
        Parameter(ParameterIx),
        Rule(RuleIx),
    }

    let sign = if descent == Descent::LargeFirst { 1.0 } else { -1.0 };
    let urgency = |branch: &Branch| match *branch {
        Branch::Parameter(parameter) => sign * sizes.parameters[parameter],
        Branch::Rule(rule) => sign * sizes.rules[rule],
    };
    let (mut asked, mut met) = (IdSet::none(graph.parameters()), IdSet::none(graph.services()));
    let mut open: Vec<_> = graph.wanted.iter().rev().copied().map(Branch::Parameter).collect();
    let (mut order, mut first_new) = (Vec::new(), 0);
    loop {
        open[first_new..].sort_by(|first, second| urgency(first).total_cmp(&urgency(second)));
        let Some(branch) = open.pop() else {
            return order;
        };
        first_new = open.len();
        match branch {
            Branch::Parameter(parameter) if asked.insert(parameter) => {
                open.extend(graph.producers.of(parameter).iter().rev().copied().map(Branch::Rule));
            }
            Branch::Rule(rule) if met.insert(rule) => {
                order.push(rule);
                open.extend(graph.inputs.of(rule).iter().rev().copied().map(Branch::Parameter));
            }
            _ => {}
        }
    }
}
