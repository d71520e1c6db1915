//! What looks wrong in a model's structure.

use std::fmt;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Edit, set_inputs};
use crate::formats::closest_name;
use crate::model::Model;
use crate::network::{Pruning, Relevance};
use crate::words::number;

/// Warnings listed of each kind. A benchmark has thousands, and each suggestion reads every name.
const LISTED: usize = 20;

/// What each service is to the query, and what looks wrong.
#[derive(Debug)]
pub struct Survey {
    /// For each of the model's services.
    pub relevance: Vec<Relevance>,
    /// The warnings, kind by kind, gravest first.
    pub groups: Vec<WarningGroup>,
}

/// The warnings of one kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WarningGroup {
    /// The first few, and at least one.
    pub first: Vec<Warning>,
    /// How many there are in all.
    pub count: usize,
}

/// Something that is allowed, but may not be meant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Warning {
    /// Nothing provides or produces a parameter.
    NoSource {
        /// The index and name of the service that needs it; `None` if the query wants it.
        service: Option<(usize, String)>,
        /// The parameter.
        parameter: String,
        /// A parameter with a source and nearly the same name.
        suggestion: Option<String>,
    },
    /// The service with this index and name waits for services that never run.
    Unreachable(usize, String),
    /// The service with this index and name produces nothing that the query needs.
    Unneeded(usize, String),
}

impl Survey {
    /// Looks a model over, in time proportional to its size.
    pub fn new(model: &Model) -> Self {
        let relevance = Pruning::new(model).relevance;
        let sources = Sources::new(model);
        let lacking = model.query.wanted.iter().filter(|name| sources.lacks(name));
        let mut kinds = [const { Vec::new() }; 4];
        kinds[0].extend(lacking.map(|name| no_source(None, name)));
        for (index, &relevance) in relevance.iter().enumerate() {
            match of_service(model, index, relevance, &sources) {
                Some(warning @ Warning::NoSource { .. }) => kinds[1].push(warning),
                Some(warning @ Warning::Unreachable(..)) => kinds[2].push(warning),
                warning => kinds[3].extend(warning),
            }
        }
        let groups = kinds.into_iter().filter(|all| !all.is_empty()).map(|all| WarningGroup {
            count: all.len(),
            first: all.into_iter().take(LISTED).map(|warning| sources.advise(warning)).collect(),
        });
        Self { groups: groups.collect(), relevance }
    }

    /// The warning about one service of the model that was surveyed, listed or not.
    pub fn warning_of(&self, model: &Model, service: usize) -> Option<Warning> {
        let sources = Sources::new(model);
        let warning = of_service(model, service, *self.relevance.get(service)?, &sources)?;
        Some(sources.advise(warning))
    }
}

fn of_service(
    model: &Model,
    index: usize,
    relevance: Relevance,
    sources: &Sources,
) -> Option<Warning> {
    let service = &model.services[index];
    let name = || service.name.clone();
    match (relevance, service.inputs.iter().find(|input| sources.lacks(input))) {
        (_, Some(input)) => Some(no_source(Some((index, name())), input)),
        (Relevance::Unreachable, _) => Some(Warning::Unreachable(index, name())),
        (Relevance::Unneeded, _) if !model.query.wanted.is_empty() => {
            Some(Warning::Unneeded(index, name()))
        }
        _ => None,
    }
}

fn no_source(service: Option<(usize, String)>, parameter: &str) -> Warning {
    Warning::NoSource { service, parameter: parameter.to_owned(), suggestion: None }
}

/// The parameters that are provided or produced, with their supertypes.
struct Sources<'a> {
    ordered: Vec<&'a str>,
    known: FxHashSet<&'a str>,
}

impl<'a> Sources<'a> {
    fn new(model: &'a Model) -> Self {
        let outputs = model.services.iter().flat_map(|service| &service.outputs);
        let mut open: Vec<&String> = outputs.map(|output| &output.name).collect();
        open.extend(&model.query.provided);
        let (mut ordered, mut known) = (Vec::new(), FxHashSet::default());
        while let Some(name) = open.pop() {
            if known.insert(name.as_str()) {
                ordered.push(name.as_str());
                open.extend(model.is_a.get(name).into_iter().flatten());
            }
        }
        Self { ordered, known }
    }

    fn lacks(&self, name: &str) -> bool {
        !self.known.contains(name)
    }

    /// Adds the name that was perhaps meant.
    fn advise(&self, mut warning: Warning) -> Warning {
        if let Warning::NoSource { parameter, suggestion, .. } = &mut warning {
            *suggestion = nearest(parameter, &self.ordered);
        }
        warning
    }
}

/// The name that `name` is most likely a slip for. Names that differ in their digits, like
/// `io12` and `io13`, are meant to differ.
fn nearest(name: &str, names: &[&str]) -> Option<String> {
    let digits = || name.bytes().filter(u8::is_ascii_digit);
    let candidates = names.iter().copied().filter(|other| {
        other.len().abs_diff(name.len()) <= name.len() / 3
            && other.bytes().filter(u8::is_ascii_digit).eq(digits())
    });
    closest_name(name, candidates).map(str::to_owned)
}

impl Warning {
    /// The index of the service that it is about.
    pub fn service(&self) -> Option<usize> {
        match self {
            Self::NoSource { service, .. } => service.as_ref().map(|&(index, _)| index),
            Self::Unreachable(index, _) | Self::Unneeded(index, _) => Some(*index),
        }
    }

    /// The name that was perhaps meant, and the edit that puts it in.
    pub fn fix(&self, model: &Model) -> Option<(&str, Edit)> {
        let Self::NoSource { parameter, suggestion: Some(meant), .. } = self else {
            return None;
        };
        let correct = |names: &mut Vec<String>| {
            let place = names.iter().position(|name| name == parameter)?;
            if names.contains(meant) {
                names.remove(place);
            } else {
                names[place].clone_from(meant);
            }
            Some(())
        };
        let edit = if let Some(index) = self.service() {
            let mut service = model.services.get(index)?.clone();
            let mut inputs = service.inputs.clone();
            correct(&mut inputs)?;
            set_inputs(&mut service, inputs);
            Edit::Service(index, service)
        } else {
            let mut query = model.query.clone();
            correct(&mut query.wanted)?;
            Edit::Query(query)
        };
        Some((meant, edit))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSource { service, parameter, suggestion } => {
                match service {
                    Some((_, name)) => write!(out, "{name} needs {parameter}")?,
                    None => write!(out, "You want {parameter}")?,
                }
                out.write_str(", which nothing provides or produces.")?;
                (suggestion.iter()).try_for_each(|meant| write!(out, " Did you mean {meant}?"))
            }
            Self::Unreachable(_, name) => {
                write!(out, "{name} can never run: it waits for services that cannot run first.")
            }
            Self::Unneeded(_, name) => {
                write!(out, "{name} is not needed: nothing it produces leads to what you want.")
            }
        }
    }
}

/// A sentence for a group of several.
impl fmt::Display for WarningGroup {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rest = match self.first[0] {
            Warning::NoSource { service: None, .. } => {
                "wanted parameters are not provided or produced"
            }
            Warning::NoSource { .. } => "services need something that nothing provides or produces",
            Warning::Unreachable(..) => "services wait for others that can never run",
            Warning::Unneeded(..) => "services are not needed for what you want",
        };
        write!(out, "{} {rest}.", number(self.count as f64))
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::testing::model;

    fn words(model: &Model) -> Vec<String> {
        let groups = Survey::new(model).groups;
        groups.iter().flat_map(|group| &group.first).map(ToString::to_string).collect()
    }

    #[test]
    fn a_slip_is_named_first_and_its_fix_clears_what_followed_from_it() {
        let services = ["Find: City -> FlightId", "Book: flihgtId -> Seat", "Pay: Seat -> Ticket"];
        let mut model = Rc::new(model(&services, "City -> Ticket"));
        assert_eq!(
            words(&model),
            [
                "Book needs flihgtId, which nothing provides or produces. Did you mean FlightId?",
                "Pay can never run: it waits for services that cannot run first.",
                "Find is not needed: nothing it produces leads to what you want.",
            ]
        );
        let (_, fix) = Survey::new(&model).groups[0].first[0].fix(&model).unwrap();
        fix.apply(&mut model);
        assert_eq!(Survey::new(&model).groups, []);
    }

    #[test]
    fn a_subtype_is_a_source() {
        let mut model = model(&["A: q -> ETicket"], "q -> Ticket");
        assert!(words(&model)[0].starts_with("You want Ticket"));
        model.is_a.insert("ETicket".into(), vec!["Ticket".into()]);
        assert_eq!(Survey::new(&model).groups, []);
    }

    #[test]
    fn numbered_and_unrelated_names_are_not_suggested() {
        assert_eq!(nearest("input12", &["input13", "Ticket"]), None);
        assert_eq!(nearest("id", &["ID", "io"]).as_deref(), Some("ID"));
    }

    #[test]
    fn a_long_list_is_cut_but_counted() {
        let lines: Vec<_> = (0..100).map(|n| format!("S{n}: x -> y")).collect();
        let lines: Vec<_> = lines.iter().map(String::as_str).collect();
        let model = model(&lines, "q -> y");
        let survey = Survey::new(&model);
        let [group] = &survey.groups[..] else { panic!("{:?}", survey.groups) };
        assert_eq!(group.first.len(), LISTED);
        assert!(group.to_string().starts_with("100 services need something"));
        assert!(survey.warning_of(&model, 99).unwrap().to_string().starts_with("S99 needs x"));
    }
}
