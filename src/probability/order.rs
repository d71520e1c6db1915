//! Orders in which to split on rules. Any order is right; a good one keeps the circuit small.

use super::rules::Rules;
use crate::lists::Lists;

/// Only the rules that most recently became ready compete, which keeps the work linear.
const CANDIDATES: usize = 256;

/// The cost of beginning a parameter, against which the others are set.
const BEGIN: f64 = 1.0;
/// The cost of using a parameter that a later rule may yet give, so that its user has to wait.
const TOO_EARLY: f64 = 3.0;
/// The reward for finishing with a parameter, shared among the rules that are left on it.
const FINISH: f64 = 2.0;

/// About the work of finding the orders.
pub fn work(rules: &Rules) -> u64 {
    let count = rules.gates.len();
    count as u64 * count.min(CANDIDATES) as u64
}

/// One parameter at a time: each of its producers, after all that leads to that producer.
/// This suits a few services with many uncertain outputs each.
pub fn by_parameter(rules: &Rules) -> Vec<u32> {
    enum Step {
        Parameter(u32),
        Rule(u32),
        Place(u32),
    }

    let producers = rules.gives.inverted(rules.parameters);
    let (mut asked, mut met) = (vec![false; rules.parameters], vec![false; rules.gates.len()]);
    let mut steps: Vec<_> = rules.wanted.iter().copied().map(Step::Parameter).collect();
    let mut order = Vec::new();
    while let Some(step) = steps.pop() {
        match step {
            Step::Parameter(parameter)
                if !std::mem::replace(&mut asked[parameter as usize], true) =>
            {
                steps.extend(producers.of(parameter).iter().copied().map(Step::Rule));
            }
            Step::Rule(rule) if !std::mem::replace(&mut met[rule as usize], true) => {
                steps.push(Step::Place(rule));
                steps.extend(rules.inputs.of(rule).iter().copied().map(Step::Parameter));
            }
            Step::Place(rule) => order.push(rule),
            _ => {}
        }
    }
    order
}

/// One service at a time, with all its outputs. A circuit's width is exponential in the parameters
/// that are begun but not finished with, so the next service is the one that keeps those fewest.
pub fn by_service(rules: &Rules) -> Vec<u32> {
    let consumers = rules.inputs.inverted(rules.parameters);
    let producers = rules.gives.inverted(rules.parameters);
    let count = |lists: &Lists| -> Vec<u32> {
        let lengths = (0..lists.count() as u32).map(|list| lists.of(list).len() as u32);
        lengths.collect()
    };
    let (mut consumers_left, mut producers_left) = (count(&consumers), count(&producers));
    let mut lacking = count(&rules.inputs);
    let mut begun = vec![false; rules.parameters];
    let all = 0..rules.gates.len() as u32;
    let mut ready: Vec<u32> = all.filter(|&rule| lacking[rule as usize] == 0).collect();
    let mut order = Vec::new();
    let is_hidden = |parameter: u32| parameter as usize >= rules.first_hidden;

    while !ready.is_empty() {
        let cost = |rule: u32| {
            let mut cost = 0.0;
            for &input in rules.inputs.of(rule) {
                if is_hidden(input) {
                    return f64::MIN;
                }
                let input = input as usize;
                if producers_left[input] > 0 {
                    cost += TOO_EARLY;
                }
                cost -= FINISH / f64::from(consumers_left[input] + producers_left[input]);
            }
            let mut given = |parameter: u32| {
                let parameter = parameter as usize;
                cost += if begun[parameter] {
                    -FINISH / f64::from(producers_left[parameter])
                } else {
                    BEGIN
                };
            };
            for &parameter in rules.gives.of(rule) {
                if is_hidden(parameter) {
                    let outputs = consumers.of(parameter).iter();
                    outputs.flat_map(|&output| rules.gives.of(output)).for_each(|&p| given(p));
                } else {
                    given(parameter);
                }
            }
            cost
        };
        let (mut best, mut least) = (0, f64::MAX);
        for place in (ready.len().saturating_sub(CANDIDATES)..ready.len()).rev() {
            let cost = cost(ready[place]);
            if cost < least {
                (best, least) = (place, cost);
            }
        }
        let rule = ready.remove(best);
        order.push(rule);
        for &input in rules.inputs.of(rule) {
            consumers_left[input as usize] -= 1;
        }
        for &parameter in rules.gives.of(rule) {
            producers_left[parameter as usize] -= 1;
            if !std::mem::replace(&mut begun[parameter as usize], true) {
                for &consumer in consumers.of(parameter) {
                    lacking[consumer as usize] -= 1;
                    if lacking[consumer as usize] == 0 {
                        ready.push(consumer);
                    }
                }
            }
        }
    }
    order
}
