//! The answer in plain words.

use super::State;
use crate::figures::percent;
use crate::model::{Algorithm, Probability};
use crate::solve::{Answer, Status};
use crate::web::page::engine::Progress;
use crate::words::{count, list};

/// Names spelt out in a list.
const NAMED: usize = 4;

/// What the answer line says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    /// The answer itself.
    pub headline: String,
    /// How well it is known.
    pub standing: String,
    /// Whether it is proved to be the fewest.
    pub is_proved: bool,
    /// What changed, or why there is no answer.
    pub detail: String,
    /// When the target is out of reach, one that is not.
    pub reachable: Option<Probability>,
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
                "Add one in the list, or paste a table from a spreadsheet.",
            ),
            _ if model.query.wanted.is_empty() => plain(
                "What do you want?",
                "Name the parameters that you have and those that you want, under Query.",
            ),
            (_, Progress::Failed) => plain("No answer", "The solver failed on this model."),
            (_, Progress::Paused) if is_silent => plain("Stopped before any answer", ""),
            (Some(answer), _) if !is_silent => Self::of_answer(state, answer),
            _ => plain("Searching…", ""),
        }
    }

    fn of_answer(state: &State, answer: &Answer) -> Self {
        let target = Some(state.model.alpha);
        let chance = chance(answer.probability, answer.exact, state.model.alpha);
        let (chosen, all) = (answer.services.len(), state.model.services.len());
        let verb = if chosen == 1 { "succeeds" } else { "succeed" };
        let mut words = Self {
            headline: format!("{chosen} of {} {verb} {chance} of the time", count(all, "service")),
            standing: standing(answer, state.solution.progress),
            is_proved: answer.status == Status::Optimal,
            detail: changes(state, answer),
            reachable: None,
        };
        match answer.status {
            Status::Infeasible if !answer.missing.is_empty() => {
                words.headline = "No set of services can succeed".into();
                words.detail =
                    format!("Nothing that can run produces {}.", list(&answer.missing, NAMED));
            }
            Status::Infeasible if answer.interval[1] == 0.0 => {
                words.headline = "No set of services can succeed".into();
                words.detail =
                    "Every way to what you want is forbidden or has probability 0.".into();
            }
            Status::Infeasible => {
                words.headline = "The target is out of reach".into();
                words.standing = format!("all services together reach {chance}");
                words.detail.clear();
                words.reachable = round_down(answer.interval[0]);
            }
            Status::Unknown => {
                words.headline = "No set is known to meet the target yet".into();
                words.detail = answer.limit.as_deref().map(sentence).unwrap_or_default();
            }
            _ if chosen == 0 && answer.meets_target() => {
                words.headline = "You already have all that you want".into();
                words.detail = "No service is needed.".into();
            }
            _ => {}
        }
        if !answer.exact && answer.status != Status::Unknown {
            let [low, high] = answer.interval.map(|end| percent(end, target));
            let range = format!(" Estimated: {low} to {high}, with 99.9% confidence.");
            words.detail.push_str(&range);
        }
        let options = &state.options;
        if let Some(own) = answer.estimate {
            let (own, violation) = (percent(own, target), violation(answer));
            let rating = format!("A*'s own estimate is {own}; violation {violation}. ");
            words.detail.insert_str(0, &rating);
        } else if options.algorithm == Algorithm::Exhaustive {
            words.detail.push_str(" By the paper's exhaustive method.");
        }
        if !(options.required.is_empty() && options.forbidden.is_empty()) {
            if words.is_proved {
                words.standing = "fewest under your constraints".into();
            } else if words.reachable.is_some() {
                words.standing = format!("all allowed services reach {chance}");
            }
        }
        words
    }
}

fn standing(answer: &Answer, progress: Progress) -> String {
    let bound = format!("at least {} needed", answer.lower_bound);
    match (answer.status, progress) {
        (Status::Optimal, _) => "fewest possible".into(),
        (Status::Feasible, _) if answer.lower_bound == 0 || answer.estimate.is_some() => {
            "best found, not proved fewest".into()
        }
        (Status::Feasible, Progress::Working) => format!("{bound}, searching…"),
        (Status::Feasible, _) => format!("best found, {bound}"),
        (Status::BelowTarget, _) => "below the target".into(),
        (Status::Unknown, Progress::Working) => "searching…".into(),
        _ => String::new(),
    }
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

/// The highest short target that a probability meets, other than 0.
fn round_down(probability: f64) -> Option<Probability> {
    let scales = std::iter::successors(Some(100.0), |scale| Some(scale * 10.0)).take(12);
    let mut targets =
        scales.map(|scale| Probability::clamped((probability * scale).floor() / scale));
    targets.find(|target| target.get() > 0.0 && target.is_met_by(probability))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lowered_target_is_short_and_reachable() {
        let lowered =
            [0.9189, 0.999_93, 0.004_56, 0.0].map(|p| round_down(p).map(Probability::get));
        assert_eq!(lowered, [Some(0.91), Some(0.99), Some(0.004), None]);
    }
}
