//! Brings a text in step with a changed model, and leaves the rest of it as it was typed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use super::parse::{Outcome, build, outcomes, parse_text};
use super::statement::{Percentages, Statement, Topic};
use super::write::write;
use crate::model::Model;

/// A text whose good lines say `model`. Only the statements that differ are rewritten. Comments,
/// blank lines, order and bad lines stay, and a new statement goes beside those of its kind.
///
/// A bad line that the change would bring to life, such as the double of a service that has been
/// removed, becomes a comment.
pub fn update_text(text: &str, model: &Model) -> String {
    let outcomes = outcomes(text);
    let good = || {
        outcomes.iter().enumerate().filter_map(|(index, outcome)| match outcome {
            Outcome::Good(line) => Some((index, line)),
            _ => None,
        })
    };
    let before = build(good().map(|(_, line)| line.statement.clone()));
    let mut revision = Revision::new(text, &outcomes);
    for topic in Topic::ALL.into_iter().filter(|topic| !topic.agrees(&before, model)) {
        let old: Vec<_> = good().filter(|(_, line)| line.statement.topic() == topic).collect();
        if old.is_empty() {
            let above = good().filter(|(_, line)| line.statement.topic() < topic);
            let last_above = above.max_by_key(|(_, line)| line.statement.topic());
            let place = match (last_above, topic) {
                (_, Topic::Service) => revision.end(),
                (Some((index, _)), _) => index + 1,
                (None, _) => revision.start(),
            };
            let lines = topic.statements(model);
            revision.added[place].extend(lines.iter().map(|s| write(s, Percentages::default())));
        } else {
            let statements: Vec<_> = old.iter().map(|(_, line)| &line.statement).collect();
            revision.replace(&old, &distribute(topic, &statements, &before, model));
        }
    }
    let revised = revision.text(false);
    let has_conflicts = outcomes.iter().any(|outcome| matches!(outcome, Outcome::Conflicting(_)));
    if has_conflicts && parse_text(&revised).model != *model {
        revision.text(true)
    } else {
        revised
    }
}

/// For each of the old statements of a topic, those that take its place.
fn distribute(
    topic: Topic,
    old: &[&Statement],
    before: &Model,
    model: &Model,
) -> Vec<Vec<Statement>> {
    let new = topic.statements(model);
    let mut places = vec![Vec::new(); old.len()];
    match topic {
        Topic::Have | Topic::Want => {
            let wrap = if topic == Topic::Have { Statement::Have } else { Statement::Want };
            let names = names(&new[0]);
            let mut lists = vec![Vec::new(); old.len()];
            for (name, place) in names.iter().zip(align(old, &names)) {
                lists[place].push((*name).to_owned());
            }
            // The first line stays even if it is empty, to be typed into again.
            let kept =
                lists.into_iter().enumerate().filter(|(at, list)| *at == 0 || !list.is_empty());
            kept.for_each(|(place, list)| places[place].push(wrap(list)));
        }
        Topic::Cause | Topic::Service => {
            let new_names: Vec<_> = new.iter().flat_map(names).collect();
            for (statement, place) in new.iter().zip(align(old, &new_names)) {
                match (places[place].last_mut(), statement) {
                    (Some(Statement::Causes(line)), Statement::Causes(more)) if matches!(old[place], Statement::Causes(was) if was.len() > 1) =>
                    {
                        line.extend_from_slice(more);
                    }
                    _ => places[place].push(statement.clone()),
                }
            }
        }
        Topic::Subtype => {
            let mut seen = FxHashSet::default();
            for (place, &statement) in places.iter_mut().zip(old) {
                let name = names(statement)[0];
                let is_first = seen.insert(name);
                match model.is_a.get(name) {
                    Some(is_a) if *is_a == before.is_a[name] => place.push(statement.clone()),
                    Some(is_a) if is_first => {
                        place.push(Statement::Subtype(name.into(), is_a.clone()));
                    }
                    _ => {}
                }
            }
            places[old.len() - 1].extend(new.into_iter().filter(|s| !seen.contains(names(s)[0])));
        }
        _ => {
            for (index, statement) in new.into_iter().enumerate() {
                places[index.min(old.len() - 1)].push(statement);
            }
        }
    }
    places
}

/// The names that a statement lists or defines.
fn names(statement: &Statement) -> Vec<&str> {
    match statement {
        Statement::Have(names) | Statement::Want(names) => names.iter().map(|n| &**n).collect(),
        Statement::Causes(causes) => causes.iter().map(|cause| &*cause.name).collect(),
        Statement::Subtype(name, _) => vec![name],
        Statement::Service(service) => vec![&service.name],
        _ => Vec::new(),
    }
}

/// For each new name, the old statement that it belongs at, never going back. A name stays where it
/// was; one that is new takes the place of one that has gone, or else follows the name before it.
fn align(old: &[&Statement], new: &[&str]) -> Vec<usize> {
    let slots: Vec<(usize, &str)> = (old.iter().enumerate())
        .flat_map(|(place, statement)| names(statement).into_iter().map(move |name| (place, name)))
        .collect();
    let slot_of: FxHashMap<_, _> = slots.iter().enumerate().rev().map(|(i, s)| (s.1, i)).collect();
    let staying: FxHashSet<_> = new.iter().copied().collect();
    let (mut next, mut place) = (0, 0);
    let place_of = |name: &&str| {
        let vacant = || slots.get(next).filter(|(_, was)| !staying.contains(was)).map(|_| next);
        if let Some(slot) = slot_of.get(name).copied().or_else(vacant).filter(|&slot| slot >= next)
        {
            (next, place) = (slot + 1, slots[slot].0);
        }
        place
    };
    new.iter().map(place_of).collect()
}

/// The changes to a text.
struct Revision<'a> {
    lines: Vec<&'a str>,
    outcomes: &'a [Outcome],
    /// For each line, those that take its place, if it changes.
    replaced: Vec<Option<Vec<String>>>,
    /// The lines to add before each line, and after the last.
    added: Vec<Vec<String>>,
}

impl<'a> Revision<'a> {
    fn new(text: &'a str, outcomes: &'a [Outcome]) -> Self {
        let lines: Vec<_> = text.split('\n').collect();
        let (replaced, added) = (vec![None; lines.len()], vec![Vec::new(); lines.len() + 1]);
        Self { lines, outcomes, replaced, added }
    }

    /// The place after the last line that holds anything.
    fn end(&self) -> usize {
        self.lines.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1)
    }

    /// The place after the comment that heads the text.
    fn start(&self) -> usize {
        self.lines.iter().take_while(|line| line.starts_with('#')).count()
    }

    fn replace(&mut self, old: &[(usize, &Line)], places: &[Vec<Statement>]) {
        fn service(statement: &Statement) -> Option<&str> {
            if let Statement::Service(service) = statement { Some(&service.name) } else { None }
        }
        // A service takes its line along when it moves.
        let homes: FxHashMap<_, _> =
            old.iter().filter_map(|&was| Some((service(&was.1.statement)?, was))).collect();
        let staying: FxHashSet<_> = places.iter().flatten().filter_map(service).collect();
        for (&(index, line), statements) in old.iter().zip(places) {
            let is_vacant = service(&line.statement).is_none_or(|name| !staying.contains(name));
            let mut vacancy = is_vacant.then_some((index, line));
            let mut lines = Vec::new();
            for statement in statements {
                let home = service(statement).and_then(|name| homes.get(name).copied());
                lines.push(match home.or_else(|| vacancy.take()) {
                    Some((index, was)) => rewrite(self.lines[index], was, statement),
                    None => write(statement, line.percentages),
                });
            }
            let comment = self.lines[index][line.span.end..].trim_start();
            if vacancy.is_some() && !comment.is_empty() {
                lines.push(comment.to_owned());
            }
            self.replaced[index] = Some(lines);
        }
    }

    fn text(&self, silence_conflicts: bool) -> String {
        let mut lines = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            lines.extend_from_slice(&self.added[index]);
            match (&self.replaced[index], &self.outcomes[index]) {
                (Some(others), _) => lines.extend_from_slice(others),
                (None, Outcome::Conflicting(_)) if silence_conflicts => {
                    lines.push(format!("# {line}"));
                }
                (None, _) => lines.push((*line).to_owned()),
            }
        }
        lines.extend_from_slice(&self.added[self.lines.len()]);
        lines.join("\n")
    }
}

/// A line with another statement between its indent and its comment.
fn rewrite(text: &str, was: &Line, statement: &Statement) -> String {
    if was.statement == *statement {
        return text.to_owned();
    }
    let (indent, comment) = (&text[..was.span.start], &text[was.span.end..]);
    format!("{indent}{}{comment}", write(statement, was.percentages))
}
