//! The answer in plain words.

use super::State;
use crate::edit::{Number, Scale};
use crate::figures::{self, percent};
use crate::model::{Algorithm, Minimise, Model, Probability};
use crate::solve::{Answer, Status};
use crate::web::page::engine::Progress;
use crate::words::{count, list, number};

/// Names spelt out in a list.
pub const NAMED: usize = 4;

/// What the answer line says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    /// The answer itself.
    pub headline: String,
    /// How well it is known.
    pub standing: String,
    /// What kind of news it is.
    pub verdict: Verdict,
    /// What changed, or why there is no answer.
    pub detail: String,
    /// When the target is out of reach, one that is not.
    pub reachable: Option<Probability>,
}

/// What kind of news the answer line has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// Nothing is settled, or there is nothing to settle.
    #[default]
    Open,
    /// There are services, but nothing is wanted of them.
    NoQuery,
    /// The set is proved to be the fewest, or the cheapest.
    Proved,
    /// The set does not meet the target.
    BelowTarget,
    /// No set does.
    OutOfReach,
}

impl Words {
    /// Words for the newest answer, or for why there is none.
    pub fn new(state: &State) -> Self {
        let (model, solution) = (&state.model, &state.solution);
        let plain = |headline: &str, detail: &str| Self {
            headline: headline.into(),
            detail: detail.into(),
            ..Self::default()
        };
        let is_silent = !state.is_solved() && state.is_heard();
        match (&solution.answer, solution.progress) {
            _ if model.services.is_empty() => plain(
                "Start with a service",
                "Type a line under Text, add one in the list, or paste a table from a spreadsheet.",
            ),
            _ if model.query.wanted.is_empty() => {
                Self { verdict: Verdict::NoQuery, ..plain("What do you want?", "") }
            }
            (_, Progress::Failed) => plain("No answer", "The solver failed on this model."),
            (_, Progress::Paused) if is_silent => plain("Stopped before any answer", ""),
            (Some(answer), _) if !is_silent => Self::of_answer(state, answer),
            _ => plain("Searching…", ""),
        }
    }

    fn of_answer(state: &State, answer: &Answer) -> Self {
        let mut words = match answer.status {
            Status::Infeasible => Self::of_shortfall(state, answer),
            Status::Unknown => Self {
                headline: match state.solution.progress {
                    Progress::Done => "No set is known to meet the target".into(),
                    _ => "No set is known to meet the target yet".into(),
                },
                standing: standing(state, answer),
                detail: answer.limit.as_deref().map(sentence).unwrap_or_default(),
                ..Self::default()
            },
            _ => Self::of_set(state, answer),
        };
        let target = Some(state.model.alpha);
        if !answer.exact && answer.status != Status::Unknown {
            let [low, high] = figures::interval(answer.interval, target);
            let range = format!(" Estimated: {low} to {high}, with 99.9% confidence.");
            words.detail.push_str(&range);
        }
        if let Some(own) = answer.estimate {
            let (own, violation) = (percent(own, target), violation(answer));
            let rating = format!("A*'s own estimate is {own}; violation {violation}. ");
            words.detail.insert_str(0, &rating);
        } else if state.options.algorithm == Algorithm::Exhaustive && answer.meets_target() {
            words.detail.push_str(" By the paper's exhaustive method.");
        }
        words
    }

    fn of_set(state: &State, answer: &Answer) -> Self {
        let model = &state.model;
        let chance = chance(answer.probability, answer.exact, model.alpha);
        let chosen = number(answer.services.len() as f64);
        let mut set = format!("{chosen} of {}", count(model.services.len(), "service"));
        if state.scales.has_costs {
            set = format!("{set}, {},", price(model, answer));
        }
        let mut detail = format!("{}{}", downtime(state, answer), changes(state, answer));
        let (headline, verdict) = match answer.status {
            Status::BelowTarget => {
                (format!("With {set} A* reaches only {chance}"), Verdict::BelowTarget)
            }
            _ if answer.services.is_empty() => {
                detail = "No service is needed.".into();
                ("You already have all that you want".into(), Verdict::Proved)
            }
            status => (
                format!("Use {set} to succeed {chance} of the time"),
                if status == Status::Optimal { Verdict::Proved } else { Verdict::Open },
            ),
        };
        Self { headline, standing: standing(state, answer), verdict, detail, reachable: None }
    }

    fn of_shortfall(state: &State, answer: &Answer) -> Self {
        let forbids = !state.options.forbidden.is_empty();
        let mut words = Self { verdict: Verdict::OutOfReach, ..Self::default() };
        if answer.missing.is_empty() && answer.interval[1] > 0.0 {
            let all = if forbids { "all allowed services" } else { "all services together" };
            let chance = chance(answer.probability, answer.exact, state.model.alpha);
            words.headline = "The target is out of reach".into();
            words.standing = format!("{all} reach {chance}");
            words.reachable = figures::round_target(answer.interval[0]);
        } else {
            let allowed = if forbids { "is allowed and " } else { "" };
            words.headline = "No set of services can succeed".into();
            words.detail = match &answer.missing[..] {
                [] if forbids => "Every allowed way to what you want has probability 0.".into(),
                [] => "Every way to what you want has probability 0.".into(),
                missing => {
                    format!("Nothing that {allowed}can run produces {}.", list(missing, NAMED))
                }
            };
        }
        words
    }
}

fn price(model: &Model, answer: &Answer) -> String {
    let lead = if model.unit.is_empty() { "at a cost of" } else { "at" };
    format!("{lead} {}", figures::cost(answer.cost, &model.unit))
}

fn standing(state: &State, answer: &Answer) -> String {
    let (least, bound) = match state.solution.minimised {
        Minimise::Services => {
            let bound = Some(answer.lower_bound).filter(|&bound| bound > 0);
            ("fewest", bound.map(|bound| format!("at least {} needed", number(bound as f64))))
        }
        Minimise::Cost => {
            let bound = Some(answer.cost_bound).filter(|bound| bound.get() > 0.0);
            ("cheapest", bound.map(|bound| format!("none under {}", figures::cost(bound, ""))))
        }
    };
    let is_working = state.solution.progress == Progress::Working;
    match (answer.status, bound.filter(|_| answer.estimate.is_none())) {
        (Status::Optimal, _) if !state.is_constrained() => format!("{least} possible"),
        (Status::Optimal, _) => format!("{least} under your constraints"),
        (Status::Feasible, None) => format!("best found, not proved {least}"),
        (Status::Feasible, Some(bound)) if is_working => format!("{bound}, searching…"),
        (Status::Feasible, Some(bound)) => format!("best found, {bound}"),
        (Status::BelowTarget, _) => "below the target".into(),
        (Status::Unknown, _) if is_working => "searching…".into(),
        _ => String::new(),
    }
}

/// Only where people count in nines.
fn downtime(state: &State, answer: &Answer) -> String {
    let is_in_nines = state.scale_of(Number::Target) == Scale::Nines;
    if !is_in_nines || answer.failure == 0.0 {
        return String::new();
    }
    let about = if answer.exact { "" } else { "about " };
    format!("Down {about}{} a year. ", figures::downtime(answer.failure))
}

fn changes(state: &State, answer: &Answer) -> String {
    let (joined, left) = (&state.solution.joined, &state.solution.left);
    match (&joined[..], &left[..], &answer.backups[..]) {
        ([], [], []) => "A single plan, with no backups.".into(),
        ([], [], [backup]) => format!("{backup} is a backup."),
        ([], [], backups) => format!("{} are backups.", list(backups, NAMED)),
        (_, [], _) => format!("{} joined.", list(joined, NAMED)),
        ([], _, _) => format!("{} left.", list(left, NAMED)),
        _ => format!("{} joined; {} left.", list(joined, NAMED), list(left, NAMED)),
    }
}

/// A probability, marked as an estimate unless it is exact.
pub fn chance(probability: f64, is_exact: bool, target: Probability) -> String {
    let about = if is_exact { "" } else { "about " };
    format!("{about}{}", percent(probability, Some(target)))
}

/// How far an answer's set falls short, in percent of the target.
pub fn violation(answer: &Answer) -> String {
    let share = answer.violation.unwrap_or(0.0) / 100.0;
    chance(share, answer.exact || share == 0.0, Probability::ZERO)
}

/// A clause with a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    first.into_iter().chain(letters).chain(['.']).collect()
}
