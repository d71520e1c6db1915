//! The steps of the exhaustive method.

use super::story::{MOST_NAMES, MOST_ROWS, Story, capped};
use super::{Phase, TermRow};
use crate::network::{Hyper, Network, Subnetwork};
use crate::solve::paper::Union;
use crate::words::{count, list};

/// Lemma 2 is written out up to this many factors.
const MOST_FACTORS: usize = 16;

impl Story<'_> {
    pub fn grow(&mut self, hyper: &Hyper, node: usize) {
        if !self.has_room(Phase::Growing, false) {
            return;
        }
        let edges = hyper.edges_into(node);
        let set = |node: usize| self.set(hyper.layers, &hyper.nodes[node]);
        let sources: Vec<String> = edges.iter().map(|&edge| set(hyper.edges[edge].from)).collect();
        let sources = list(&sources, MOST_NAMES);
        let sentence = if hyper.nodes[node].is_and() {
            format!(
                "The AND hyper node {} needs all its inputs, so one hyper edge leads to it, from {sources}.",
                set(node)
            )
        } else if edges.len() == 1 {
            format!(
                "The OR hyper node {} can be activated in one way only, from {sources}.",
                set(node)
            )
        } else {
            format!(
                "The OR hyper node {} needs one link into each member, which can be done in {}: from {sources}.",
                set(node),
                count(edges.len(), "way"),
            )
        };
        self.tell(Phase::Growing, sentence, hyper.subnetwork(edges));
    }

    /// Returns what the plan lights up, for the unions that it is in.
    pub fn plan(&mut self, plan: Subnetwork, number: usize, probability: f64) -> Subnetwork {
        if self.has_room(Phase::Plans, false) {
            let available =
                plan.services.iter().map(|&s| self.model.services[s].availability.get());
            let produced = plan.outputs().into_iter().map(|output| output.probability(self.model));
            let factors: Vec<f64> =
                available.chain(produced).filter(|&factor| factor < 1.0).collect();
            let product = match factors.len() {
                0 | 1 => String::new(),
                2..=MOST_FACTORS => {
                    factors.iter().map(f64::to_string).collect::<Vec<_>>().join(" × ") + " = "
                }
                many => format!("the product of {}, ", count(many, "factor")),
            };
            let sentence = format!(
                "Path {} is a single plan (USDN) that runs {}; by Lemma 2 its probability is {product}{}.",
                number + 1,
                self.services(&plan.services),
                self.chance(probability),
            );
            self.tell(Phase::Plans, sentence, plan.clone());
        }
        capped(plan)
    }

    pub fn union(&mut self, network: &Network, union: &Union, plans: &[Subnetwork]) {
        if !self.has_room(Phase::Unions, union.meets) {
            return;
        }
        let mut lit = Subnetwork::default();
        for plan in union.plans.iter().filter_map(|&plan| plans.get(plan)) {
            lit.parameters.extend_from_slice(&plan.parameters);
            lit.links.extend_from_slice(&plan.links);
            lit.hyper_nodes.extend(&plan.hyper_nodes);
        }
        lit.services.extend(union.services.iter().map(|&service| network[service].index));
        lit.services.sort_unstable();
        let numbers: Vec<String> = union.plans.iter().map(|plan| (plan + 1).to_string()).collect();
        let numbers = list(&numbers, MOST_NAMES);
        let how = match union.plans {
            [_] => format!("only plan {numbers} can run, with probability"),
            _ => format!(
                "plans {numbers} can run, and inclusion and exclusion over {} gives",
                count(union.terms.len(), "term")
            ),
        };
        let sentence = format!(
            "With {} ({}), {how} {}, which {}.",
            count(lit.services.len(), "service"),
            self.services(&lit.services),
            self.chance(union.probability),
            self.verdict(union.meets),
        );

        let mut by_size: Vec<(usize, usize)> =
            union.terms.iter().map(|term| term.plans.len()).zip(0..).collect();
        by_size.sort_unstable();
        let first = by_size.iter().take(MOST_ROWS).map(|&(_, place)| &union.terms[place]);
        let rows = first.map(|term| TermRow {
            plans: term.plans.iter().map(|plan| plan + 1).collect(),
            coefficient: term.coefficient,
            probability: term.probability,
        });
        let step = self.tell(Phase::Unions, sentence, lit);
        step.terms = rows.collect();
        step.rows_left_out = union.terms.len() - step.terms.len();
    }
}
