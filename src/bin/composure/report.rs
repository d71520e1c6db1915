//! Results in words.

use std::collections::HashSet;
use std::time::Duration;

use composure::internals::{count, list, number, percent};
use composure::{Answer, Estimate, Model, Probability, Status};

use crate::terminal::printable;

pub fn answer(model: &Model, answer: &Answer) -> String {
    let mut lines = vec![headline(model, answer)];
    if !answer.exact && answer.status != Status::Unknown {
        lines.push(confidence(answer.interval, Some(model.alpha)));
    }
    if let Some(estimate) = answer.estimate {
        lines.push(format!("A*'s own estimate is {}.", percent(estimate, None)));
    }
    if !answer.missing.is_empty() {
        let missing: Vec<_> = answer.missing.iter().map(String::as_str).collect();
        lines.push(format!("Nothing can produce {}.", list(&missing, 10)));
    }
    if let Some(limit) = &answer.limit {
        lines.push(format!("Stopped: {limit}."));
    }
    if !answer.services.is_empty() {
        lines.push(String::new());
        lines.extend(stages(answer));
    }
    lines.iter().map(|line| printable(line)).collect::<Vec<_>>().join("\n")
}

pub fn headline(model: &Model, answer: &Answer) -> String {
    let target = model.alpha;
    let chance = chance(answer.probability, answer.exact, Some(target));
    let success = success(answer.services.len(), model, &chance);
    match answer.status {
        Status::Optimal => format!("{success}: the fewest that meet the target {target}."),
        Status::Feasible => format!(
            "{success}, which meets the target {target}. This is the best found; at least {} needed.",
            number(answer.lower_bound as f64)
        ),
        Status::Infeasible => format!(
            "The target {target} is out of reach: all allowed services together succeed {chance} of the time."
        ),
        Status::BelowTarget => {
            let violation = percent(answer.violation.unwrap_or_default() / 100.0, None);
            format!("{success}, which misses the target {target} by {violation} of it.")
        }
        _ => format!("No answer for the target {target}."),
    }
}

/// `chosen` is the size of the set, unless that is all services.
pub fn probability(model: &Model, chosen: Option<usize>, estimate: Estimate) -> String {
    let chance = chance(estimate.probability, estimate.exact, None);
    let success = success(chosen.unwrap_or(model.services.len()), model, &chance);
    if estimate.exact {
        format!("{success} (computed: {}).", estimate.probability)
    } else {
        format!("{success}.\n{}", confidence(estimate.interval, None))
    }
}

pub fn progress(best: Option<&Answer>, elapsed: Duration) -> String {
    let found = best.filter(|answer| answer.meets_target()).map_or(String::new(), |answer| {
        let services = count(answer.services.len(), "service");
        format!("{services}, at least {} needed, ", answer.lower_bound)
    });
    format!("{found}searching… {:.1} s", elapsed.as_secs_f64())
}

fn success(chosen: usize, model: &Model, chance: &str) -> String {
    let verb = if chosen == 1 { "succeeds" } else { "succeed" };
    let all = count(model.services.len(), "service");
    format!("{} of {all} {verb} {chance} of the time", number(chosen as f64))
}

fn chance(value: f64, exact: bool, target: Option<Probability>) -> String {
    if exact {
        return percent(value, target);
    }
    // Trials that all end alike prove neither certainty nor impossibility.
    let value = value.clamp(f64::MIN_POSITIVE, 1f64.next_down());
    format!("about {}", percent(value, target))
}

fn confidence([low, high]: [f64; 2], target: Option<Probability>) -> String {
    let (low, high) = (percent(low, target), percent(high, target));
    format!("That is an estimate: between {low} and {high}, with 99.9% confidence.")
}

/// The order of execution, a stage a line.
fn stages(answer: &Answer) -> Vec<String> {
    let backups: HashSet<_> = answer.backups.iter().collect();
    let marked = |name: &String| {
        if backups.contains(name) { format!("{name} (backup)") } else { name.clone() }
    };
    let line = |(index, stage): (usize, &Vec<String>)| {
        let names: Vec<_> = stage.iter().map(marked).collect();
        format!("{:>3}. {}", index + 1, names.join(", "))
    };
    let mut lines: Vec<_> = answer.stages.iter().enumerate().map(line).collect();
    let staged: HashSet<_> = answer.stages.iter().flatten().collect();
    let idle = answer.services.iter().filter(|name| !staged.contains(name));
    let idle: Vec<_> = idle.map(String::as_str).collect();
    if !idle.is_empty() {
        lines.push(format!("Chosen, but of no use to the query: {}", idle.join(", ")));
    }
    lines
}
