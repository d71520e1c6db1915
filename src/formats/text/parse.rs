//! From lines to a model.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::cursor::{ARROW, COLON, Fault, find};
use super::line::{self, Line};
use super::statement::{Statement, Topic};
use crate::formats::content::{FileContent, Kind, check_service_count, check_size};
use crate::formats::error::{self, ReadError, quoted};
use crate::formats::name::{closest_name, drop_repeats};
use crate::model::{Model, Probability};

/// What a text says, as far as it can be read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ParsedText {
    /// The model of the good lines.
    pub model: Model,
    /// One for each bad line, in order.
    pub faults: Vec<LineFault>,
}

/// Why a line is left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineFault {
    /// The line, from 1.
    pub line: usize,
    /// The bytes of that line to mark. There is at least one.
    pub span: Range<usize>,
    /// What is wrong, as the end of a sentence.
    pub cause: String,
}

/// What became of a line.
pub(super) enum Outcome {
    /// Blank, or only a comment.
    Silent,
    Good(Line),
    Malformed(Fault),
    /// Sound in itself, but at odds with the other lines.
    Conflicting(Fault),
}

/// Reads the notation, leaving out the lines that are wrong.
pub fn parse_text(text: &str) -> ParsedText {
    let mut faults = Vec::new();
    let mut statements = Vec::new();
    for (index, outcome) in outcomes(text).into_iter().enumerate() {
        match outcome {
            Outcome::Silent => {}
            Outcome::Good(line) => statements.push(line.statement),
            Outcome::Malformed(Fault { span, cause })
            | Outcome::Conflicting(Fault { span, cause }) => {
                faults.push(LineFault { line: index + 1, span, cause });
            }
        }
    }
    ParsedText { model: build(statements.into_iter()), faults }
}

/// Reads a file, in which every line must be right.
pub fn read(text: &str) -> error::Result<FileContent> {
    let ParsedText { model, faults } = parse_text(text);
    if let Some(fault) = faults.into_iter().next() {
        let start: usize = text.split('\n').take(fault.line - 1).map(|line| line.len() + 1).sum();
        return Err(ReadError::new(fault.cause).at_offset(text, start + fault.span.start));
    }
    check_size(&model)?;
    let mut content = FileContent::whole(Kind::Model, model);
    content.text = Some(text.to_owned());
    // A certain service is written without its 1, so only a text with no number at all lacks them.
    let services = &content.model.services;
    if services.iter().all(|service| service.availability == Probability::ONE) {
        content.availabilities = 0;
    }
    let mut outputs = services.iter().flat_map(|service| &service.outputs);
    content.has_output_probabilities = outputs.any(|output| output.probability != Probability::ONE);
    Ok(content)
}

/// How much a text looks like the notation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    None,
    /// Some line does, which a table or a letter could also hold.
    Faint,
    Clear,
}

pub fn likeness(text: &str) -> Likeness {
    const SAMPLE: usize = 200;
    let topic =
        |text| Some((text, line::parse(text).transpose()?.ok().map(|l| l.statement.topic())));
    let lines: Vec<_> = text.split('\n').filter_map(topic).take(SAMPLE).collect();
    let has = |wanted| lines.iter().any(|&(_, topic)| topic == wanted);
    let is_like_service = |line: &str| {
        find(line, &[COLON]).is_some_and(|colon| find(&line[colon..], &[ARROW]).is_some())
    };
    // Any letter can start with "Note:".
    let says_more = lines.iter().any(|(_, topic)| *topic > Some(Topic::Notes));
    if matches!(lines[..], [(_, Some(_)), ..])
        && (has(Some(Topic::Service)) || says_more && !has(None))
    {
        Likeness::Clear
    } else if has(Some(Topic::Want)) || lines.iter().any(|(line, _)| is_like_service(line)) {
        Likeness::Faint
    } else {
        Likeness::None
    }
}

pub(super) fn outcomes(text: &str) -> Vec<Outcome> {
    let outcome = |text| match line::parse(text) {
        Ok(line) => line.map_or(Outcome::Silent, Outcome::Good),
        Err(fault) => Outcome::Malformed(fault),
    };
    let mut outcomes: Vec<_> = text.split('\n').map(outcome).collect();
    let mut seen = Seen::default();
    // Causes first, since a service may stand above its cause.
    for causes in [true, false] {
        for outcome in &mut outcomes {
            if let Outcome::Good(line) = outcome
                && (line.statement.topic() == Topic::Cause) == causes
                && let Err(fault) = seen.admit(line)
            {
                *outcome = Outcome::Conflicting(fault);
            }
        }
    }
    outcomes
}

/// What the good lines so far have defined.
#[derive(Default)]
struct Seen {
    settings: Vec<Topic>,
    causes: FxHashSet<String>,
    services: FxHashSet<String>,
}

impl Seen {
    fn admit(&mut self, line: &Line) -> Result<(), Fault> {
        /// Looking for a near name among more would make a text of bad lines slow.
        const MOST_COMPARED: usize = 50;
        let at_head = |cause| Fault { span: line.head.clone(), cause };
        match &line.statement {
            Statement::Causes(_) => {
                let mut own = FxHashSet::default();
                let mut names = line.causes.iter();
                match names.find(|n| self.causes.contains(&n.value) || !own.insert(n.value.clone()))
                {
                    Some(name) => {
                        return Err(
                            name.fault(format!("two causes are named {}", quoted(&name.value)))
                        );
                    }
                    None => self.causes.extend(own),
                }
            }
            Statement::Service(service) => {
                if let Some(name) = line.causes.iter().find(|n| !self.causes.contains(&n.value)) {
                    let known = self.causes.iter().take(MOST_COMPARED).map(String::as_str);
                    let hint = match closest_name(&name.value, known) {
                        Some(meant) => format!("did you mean {}?", quoted(meant)),
                        None => "add a line such as cause: Zone A (0.999)".to_owned(),
                    };
                    let unknown = quoted(&name.value);
                    return Err(name.fault(format!("there is no cause named {unknown}; {hint}")));
                }
                check_service_count(self.services.len() + 1).map_err(|e| at_head(e.to_string()))?;
                if !self.services.insert(service.name.clone()) {
                    return Err(at_head(format!(
                        "two services are named {}",
                        quoted(&service.name)
                    )));
                }
            }
            statement if statement.topic().is_single() => {
                let topic = statement.topic();
                if self.settings.contains(&topic) {
                    return Err(at_head(format!("\"{}\" is given twice", topic.keyword())));
                }
                self.settings.push(topic);
            }
            _ => {}
        }
        Ok(())
    }
}

/// The model of statements that are not at odds.
pub(super) fn build(statements: impl Iterator<Item = Statement>) -> Model {
    let mut model = Model::default();
    let mut notes = Vec::new();
    for statement in statements {
        match statement {
            Statement::Title(title) => model.title = title,
            Statement::Notes(line) => notes.push(line),
            Statement::Have(names) => model.query.provided.extend(names),
            Statement::Want(names) => model.query.wanted.extend(names),
            Statement::Target(alpha) => model.alpha = alpha,
            Statement::Minimise(minimise) => model.minimise = minimise,
            Statement::Unit(unit) => model.unit = unit,
            Statement::Causes(causes) => model.causes.extend(causes),
            Statement::Subtype(name, is_a) => model.is_a.entry(name).or_default().extend(is_a),
            Statement::Service(service) => model.services.push(service),
        }
    }
    model.notes = notes.join("\n");
    let query = [&mut model.query.provided, &mut model.query.wanted];
    for names in model.is_a.values_mut().chain(query) {
        drop_repeats(names, |name| name);
    }
    model
}
