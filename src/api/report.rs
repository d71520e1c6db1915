//! Results in words.

use std::collections::HashSet;

use crate::figures::{self, percent};
use crate::model::{Minimise, Model, Probability};
use crate::probability::Estimate;
use crate::solve::{Answer, Status};
use crate::words::{count, list, number};

/// From this many nines on, the chance of failure says more than the chance of success.
const MANY_NINES: u32 = 2;

impl Answer {
    /// The answer for people, as `composure solve` prints it: a headline, what else is known, and
    /// the order of execution. The wording may change between releases.
    pub fn describe(&self, model: &Model) -> String {
        let mut lines = vec![self.headline(model)];
        if self.status != Status::Unknown {
            lines.extend(precision(self.exact, self.failure, self.interval, Some(model.alpha)));
        }
        if let Some(estimate) = self.estimate {
            let [own, _] = figures::pair([estimate, self.probability], Some(model.alpha));
            lines.push(format!("A*'s own estimate is {own}."));
        }
        if !self.missing.is_empty() {
            lines.push(format!("Nothing can produce {}.", list(&self.missing, 10)));
        }
        if let Some(limit) = self.limit.as_ref().filter(|_| self.status != Status::Unknown) {
            lines.push(format!("Note: {limit}."));
        }
        if !self.services.is_empty() {
            lines.push(String::new());
            lines.extend(self.stage_lines());
        }
        lines.join("\n")
    }

    fn headline(&self, model: &Model) -> String {
        let target = model.alpha;
        let chance = chance(self.probability, self.exact, Some(target));
        let choice = || {
            let (chosen, all) = (number(self.services.len() as f64), model.services.len());
            let mut price = String::new();
            if model.has_costs() {
                let lead = if model.unit.is_empty() { "a cost of " } else { "" };
                price = format!(", at {lead}{},", figures::cost(self.cost, &model.unit));
            }
            let all = count(all, "service");
            format!("Use {chosen} of {all}{price} to succeed {chance} of the time.")
        };
        let by_cost = model.minimise == Minimise::Cost;
        match self.status {
            Status::Optimal if by_cost => {
                format!("{}\nNo cheaper set meets the target {target}.", choice())
            }
            Status::Optimal => format!("{}\nNo smaller set meets the target {target}.", choice()),
            Status::Feasible => {
                let bound = match self.lower_bound {
                    _ if by_cost => format!(
                        "; none costs under {}",
                        figures::cost(self.cost_bound, &model.unit)
                    ),
                    0 => String::new(),
                    least => format!("; none has fewer than {}", count(least, "service")),
                };
                format!(
                    "{}\nThat is the best set found to meet the target {target}{bound}.",
                    choice()
                )
            }
            Status::Infeasible => format!(
                "The target {target} is out of reach: all allowed services together succeed {chance} of the time."
            ),
            Status::BelowTarget => {
                let violation = percent(self.violation.unwrap_or_default() / 100.0, None);
                format!("{}\nThat misses the target {target} by {violation} of it.", choice())
            }
            Status::Unknown => {
                let reason = self.limit.as_deref().unwrap_or_default();
                format!("No answer for the target {target}: {reason}.")
            }
        }
    }

    fn stage_lines(&self) -> Vec<String> {
        let backups: HashSet<_> = self.backups.iter().collect();
        let marked = |name: &String| {
            if backups.contains(name) { format!("{name} (backup)") } else { name.clone() }
        };
        let line = |(index, stage): (usize, &Vec<String>)| {
            let names: Vec<_> = stage.iter().map(marked).collect();
            format!("{:>3}. {}", index + 1, names.join(", "))
        };
        let mut lines: Vec<_> = self.stages.iter().enumerate().map(line).collect();
        let staged: HashSet<_> = self.stages.iter().flatten().collect();
        let idle = self.services.iter().filter(|name| !staged.contains(name));
        let idle: Vec<_> = idle.map(String::as_str).collect();
        if !idle.is_empty() {
            lines.push(format!("Chosen, but of no use to the query: {}", idle.join(", ")));
        }
        lines
    }
}

impl Estimate {
    /// The probability for people, as `composure probability` prints it. The wording may change
    /// between releases.
    pub fn describe(&self) -> String {
        let chance = chance(self.probability, self.exact, None);
        let digits =
            if self.exact { format!(" (computed: {})", self.probability) } else { String::new() };
        let mut lines = vec![format!("The set succeeds {chance} of the time{digits}.")];
        lines.extend(precision(self.exact, self.failure, self.interval, None));
        lines.join("\n")
    }
}

fn chance(value: f64, exact: bool, target: Option<Probability>) -> String {
    if exact {
        return percent(value, target);
    }
    // Trials that all end alike prove neither certainty nor impossibility.
    let value = value.clamp(f64::MIN_POSITIVE, 1f64.next_down());
    format!("about {}", percent(value, target))
}

/// How sure an estimate is, or what a run of nines leaves.
fn precision(
    exact: bool,
    failure: f64,
    interval: [f64; 2],
    target: Option<Probability>,
) -> Option<String> {
    if !exact {
        let [low, high] = figures::interval(interval, target);
        return Some(format!(
            "That is an estimate: between {low} and {high}, with 99.9% confidence."
        ));
    }
    (failure > 0.0 && figures::nines(interval[0]) >= MANY_NINES).then(|| {
        format!("The chance of failure is {failure:.2e}, or {} a year.", figures::downtime(failure))
    })
}
