//! Tells the user how a file's operations were read, with one notice for each kind of judgement.

use super::messages::{Inputs, Parameter};
use super::operations::Operation;
use crate::formats::error::quoted;
use crate::formats::name::{drop_repeats, listed};

#[derive(Clone, Copy, PartialEq)]
enum Judgement {
    Undefined,
    Optional,
    AllOptional,
    OneOf,
    FirstAlternative,
    AllAlternatives,
    Unwrapped,
    Private,
}

const WORDING: [(Judgement, &str); 8] = [
    (Judgement::Undefined, "no file defines these, so their fields are unknown"),
    (Judgement::Optional, "optional inputs are not required"),
    (Judgement::AllOptional, "every input is marked optional, as .NET does, so all are kept"),
    (Judgement::OneOf, "a choice of inputs is read as any one of them"),
    (
        Judgement::FirstAlternative,
        "a choice of inputs is read as its first alternative, without the others",
    ),
    (Judgement::AllAlternatives, "a choice of outputs is read as all of them"),
    (Judgement::Unwrapped, "a lone request object is read as its fields"),
    (
        Judgement::Private,
        "placeholders such as arg0 and return take their operation's name, and match no other's",
    ),
];

#[derive(Default)]
pub struct Report(Vec<(Judgement, String)>);

impl Report {
    pub fn add(&mut self, operation: &Operation, inputs: &Inputs) {
        let name = quoted(&operation.name);
        self.0.extend(operation.undefined.iter().map(|name| (Judgement::Undefined, quoted(name))));
        for (judgement, fields) in [
            (Judgement::Optional, &inputs.optional),
            (Judgement::FirstAlternative, &inputs.alternatives),
        ] {
            if !fields.is_empty() {
                let fields: Vec<_> = fields.iter().map(|field| quoted(field)).collect();
                self.0.push((judgement, format!("{name} ({})", listed(&fields))));
            }
        }
        let mut parameters = inputs.parameters.iter().chain(&operation.outputs.parameters);
        let facts = [
            (Judgement::AllOptional, inputs.is_all_optional),
            (Judgement::OneOf, inputs.is_one_of),
            (Judgement::AllAlternatives, operation.outputs.has_choice),
            (Judgement::Unwrapped, inputs.is_unwrapped),
            (
                Judgement::Private,
                parameters.any(|parameter| matches!(parameter, Parameter::Private(_))),
            ),
        ];
        self.0.extend(
            facts
                .into_iter()
                .filter(|&(_, holds)| holds)
                .map(|(judgement, _)| (judgement, name.clone())),
        );
    }

    pub fn notices(&self) -> impl Iterator<Item = String> {
        WORDING.iter().filter_map(|(judgement, wording)| {
            let cases = self.0.iter().filter(|(kind, _)| kind == judgement);
            let mut names: Vec<_> = cases.map(|(_, name)| name.clone()).collect();
            drop_repeats(&mut names, |name| name);
            (!names.is_empty()).then(|| format!("{wording}: {}", listed(&names)))
        })
    }
}
