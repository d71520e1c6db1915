//! What one line can say.

use crate::model::{Cause, Minimise, Model, Probability, Service};

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Title(String),
    /// One line of the notes.
    Notes(String),
    Have(Vec<String>),
    Want(Vec<String>),
    Target(Probability),
    Minimise(Minimise),
    Unit(String),
    Causes(Vec<Cause>),
    Subtype(String, Vec<String>),
    Service(Service),
}

/// The kinds of statement, in the order that they are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Title,
    Notes,
    Have,
    Want,
    Target,
    Minimise,
    Unit,
    Cause,
    Subtype,
    Service,
}

/// The first for each topic is the one that is written.
pub const KEYWORDS: [(&str, Topic); 13] = [
    ("title", Topic::Title),
    ("notes", Topic::Notes),
    ("have", Topic::Have),
    ("want", Topic::Want),
    ("target", Topic::Target),
    ("minimise", Topic::Minimise),
    ("unit", Topic::Unit),
    ("cause", Topic::Cause),
    ("subtype", Topic::Subtype),
    ("note", Topic::Notes),
    ("minimize", Topic::Minimise),
    ("causes", Topic::Cause),
    ("subtypes", Topic::Subtype),
];

impl Topic {
    pub const ALL: [Self; 10] = [
        Self::Title,
        Self::Notes,
        Self::Have,
        Self::Want,
        Self::Target,
        Self::Minimise,
        Self::Unit,
        Self::Cause,
        Self::Subtype,
        Self::Service,
    ];

    /// The topic that a keyword starts, in any case.
    pub fn of(word: &str) -> Option<Self> {
        let known = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
        known.map(|&(_, topic)| topic)
    }

    /// A service has none.
    pub fn keyword(self) -> &'static str {
        KEYWORDS.iter().find(|&&(_, topic)| topic == self).map_or("", |(keyword, _)| keyword)
    }

    /// Whether a model has only one statement of it.
    pub fn is_single(self) -> bool {
        matches!(self, Self::Title | Self::Target | Self::Minimise | Self::Unit)
    }

    /// All that a model has to say on it, even if that is the default.
    pub fn statements(self, model: &Model) -> Vec<Statement> {
        match self {
            Self::Title => vec![Statement::Title(model.title.clone())],
            Self::Notes if model.notes.is_empty() => Vec::new(),
            Self::Notes => model.notes.split('\n').map(|l| Statement::Notes(l.into())).collect(),
            Self::Have => vec![Statement::Have(model.query.provided.clone())],
            Self::Want => vec![Statement::Want(model.query.wanted.clone())],
            Self::Target => vec![Statement::Target(model.alpha)],
            Self::Minimise => vec![Statement::Minimise(model.minimise)],
            Self::Unit => vec![Statement::Unit(model.unit.clone())],
            Self::Cause => {
                model.causes.iter().map(|cause| Statement::Causes(vec![cause.clone()])).collect()
            }
            Self::Subtype => (model.is_a.iter())
                .map(|(name, supertypes)| Statement::Subtype(name.clone(), supertypes.clone()))
                .collect(),
            Self::Service => model.services.iter().cloned().map(Statement::Service).collect(),
        }
    }

    /// Whether two models say the same on it.
    pub fn agrees(self, a: &Model, b: &Model) -> bool {
        match self {
            Self::Subtype => a.is_a == b.is_a,
            Self::Service => a.services == b.services,
            _ => self.statements(a) == self.statements(b),
        }
    }
}

impl Statement {
    pub fn topic(&self) -> Topic {
        match self {
            Self::Title(_) => Topic::Title,
            Self::Notes(_) => Topic::Notes,
            Self::Have(_) => Topic::Have,
            Self::Want(_) => Topic::Want,
            Self::Target(_) => Topic::Target,
            Self::Minimise(_) => Topic::Minimise,
            Self::Unit(_) => Topic::Unit,
            Self::Causes(_) => Topic::Cause,
            Self::Subtype(..) => Topic::Subtype,
            Self::Service(_) => Topic::Service,
        }
    }
}

/// Which numbers of a line are percentages, so that a rewritten line looks as it was typed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Percentages {
    /// An availability or the target.
    pub own: bool,
    pub outputs: bool,
}
