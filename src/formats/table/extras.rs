//! What stands around the services: the query, the target, and the causes' availabilities.

use rustc_hash::FxHashMap;

use super::cell::{has_probabilities, read_items, read_names};
use super::label::Label;
use super::numbers::{Notation, plain_number};
use super::sheet::{Cell, Row};
use super::vocabulary::{key, keys};
use crate::formats::content::FileContent;
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::loaded::NamedQuery;
use crate::formats::options::Column;
use crate::model::{Cause, Minimise, Probability, Query};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Have,
    Want,
    Target,
    Minimise,
    Cause,
}

const KEYWORDS: [(Topic, &str); 5] = [
    (
        Topic::Have,
        "have, we have, i have, provided, given, query inputs, gegeben, vorhanden, fourni, donné, dado, dato, gegeven",
    ),
    (
        Topic::Want,
        "want, we want, i want, wanted, goal, query outputs, gesucht, gewünscht, voulu, souhaité, \
         deseado, richiesto, gevraagd",
    ),
    (
        Topic::Target,
        "target, target probability, target availability, alpha, α, ziel, cible, objetivo, obiettivo, doel",
    ),
    (Topic::Minimise, "minimise, minimize"),
    (Topic::Cause, "cause, zone"),
];

fn topic(word: &str) -> Option<Topic> {
    static TOPICS: std::sync::LazyLock<FxHashMap<String, Topic>> = std::sync::LazyLock::new(|| {
        let entries = |&(topic, words)| keys(words).into_iter().map(move |word| (word, topic));
        KEYWORDS.iter().flat_map(entries).collect()
    });
    TOPICS.get(&(word.len() < 40).then(|| key(word))?).copied()
}

/// A row such as `Want: | Ticket | Receipt`.
pub struct Setting<'a> {
    topic: Topic,
    values: Vec<&'a str>,
}

impl<'a> Setting<'a> {
    /// Whether a first cell makes its row a setting.
    pub fn is_marked_by(text: &str) -> bool {
        text.split_once([':', '：']).is_some_and(|(word, _)| topic(word).is_some())
    }

    /// The setting of a row that starts with a keyword and a colon.
    pub fn marked(row: Row<'a>) -> Option<Self> {
        let (word, value) = row.first().text.split_once([':', '：'])?;
        let topic = topic(word).filter(|_| !word.starts_with('\''))?;
        // `Zone: A` with cells beside it is likelier a service, but `Have: A, B` splits in two.
        let is_service = !value.is_empty() && topic == Topic::Cause && row.cells().len() > 2;
        (!is_service).then(|| Self::new(topic, value.trim(), row))
    }

    /// The same without the colon, if the values fit. It could also be a service.
    pub fn unmarked(row: Row<'a>) -> Option<Self> {
        let setting = Self::new(topic(row.first().text)?, "", row);
        let is_number = |value: &&str| plain_number(value).is_some();
        let fits = match (setting.topic, &setting.values[..]) {
            (Topic::Have | Topic::Want, values) => {
                !values.is_empty() && !values.iter().any(is_number)
            }
            (Topic::Target, [value]) | (Topic::Cause, [_, value]) => is_number(value),
            (Topic::Minimise, [_]) => true,
            _ => false,
        };
        fits.then_some(setting)
    }

    fn new(topic: Topic, first: &'a str, row: Row<'a>) -> Self {
        let others = row.cells().skip(1).map(|cell| cell.text);
        Self {
            topic,
            values: [first].into_iter().chain(others).filter(|v| !v.is_empty()).collect(),
        }
    }
}

/// What the rows beside the services have said so far.
#[derive(Default)]
pub struct Extras {
    query: Query,
    alpha: Option<Probability>,
    minimise: Minimise,
    /// In order of first mention, each with its availability once that is known.
    causes: Vec<(String, Option<Probability>)>,
    cause_index: FxHashMap<String, usize>,
    block: Option<Block>,
}

/// A small table of its own, by the columns of its header.
#[derive(Clone, Copy)]
enum Block {
    /// Such as `Zone | Availability`.
    Causes { name: usize, chance: usize, notation: Notation },
    /// Such as `Have | Want`.
    Query { have: usize, want: usize },
}

impl Block {
    fn headed_by(row: Row) -> Option<Self> {
        let mut cells = row.cells();
        let (left, right) = (cells.len() == 2).then(|| cells.next().zip(cells.next()))??;
        if (topic(left.text), topic(right.text)) == (Some(Topic::Have), Some(Topic::Want)) {
            return Some(Self::Query { have: left.column, want: right.column });
        }
        let label = Label::new(right.text);
        let notation = if label.is_in_percent { Notation::Percent } else { Notation::Fraction };
        let holds_chances =
            matches!(label.meaning(), Column::Availability | Column::CauseAvailability);
        (holds_chances && Label::new(left.text).meaning() == Column::Causes)
            .then_some(Self::Causes { name: left.column, chance: right.column, notation })
    }

    fn holds(self, row: Row) -> bool {
        let mut columns = row.cells().map(|cell| cell.column);
        !row.follows_gap
            && match self {
                Self::Causes { name, chance, .. } => columns.eq([name, chance]),
                Self::Query { have, want } => columns.all(|column| [have, want].contains(&column)),
            }
    }
}

impl Extras {
    /// Takes a row that is a setting or belongs to a block, and tells whether it did. Only a row
    /// that stands apart from the services can be one without a colon.
    pub fn take(&mut self, row: Row, stands_apart: bool) -> Result<bool> {
        let unmarked = || stands_apart.then(|| Setting::unmarked(row)).flatten();
        let block = self.block.take().filter(|block| block.holds(row));
        if let Some(block) = stands_apart.then(|| Block::headed_by(row)).flatten() {
            self.block = Some(block);
        } else if let Some(setting) = Setting::marked(row).or_else(unmarked) {
            self.apply(&setting)?;
        } else if let Some(block) = block {
            self.block = Some(block);
            match block {
                Block::Query { have, want } => self.ask(&[row.text(have)], &[row.text(want)]),
                Block::Causes { name, chance, notation } => {
                    let availability = Some(notation.probability(row.text(chance))?);
                    let names = read_names(row.text(name));
                    names.iter().try_for_each(|name| self.add_cause(name, availability))?;
                }
            }
        } else {
            return Ok(false);
        }
        row.cells().try_for_each(Cell::check).map(|()| true)
    }

    /// Adds the lists in some cells to the query.
    pub fn ask(&mut self, provided: &[&str], wanted: &[&str]) {
        self.query.provided.extend(provided.iter().flat_map(|cell| read_names(cell)));
        self.query.wanted.extend(wanted.iter().flat_map(|cell| read_names(cell)));
    }

    fn apply(&mut self, Setting { topic, values }: &Setting) -> Result<()> {
        match (topic, &values[..]) {
            (Topic::Have, _) => self.ask(values, &[]),
            (Topic::Want, _) => self.ask(&[], values),
            (_, []) => {}
            (Topic::Target, [value]) => self.alpha = Some(Notation::Fraction.probability(value)?),
            (Topic::Minimise, [value]) if key(value) == "cost" => self.minimise = Minimise::Cost,
            (Topic::Minimise, [value]) if key(value) == "service" => {
                self.minimise = Minimise::Services;
            }
            (Topic::Minimise, _) => return Err(ReadError::new("minimise either services or cost")),
            (Topic::Cause, [name, chance]) if plain_number(chance).is_some() => {
                let availability = Some(Notation::Fraction.probability(chance)?);
                read_names(name).iter().try_for_each(|name| self.add_cause(name, availability))?;
            }
            (Topic::Cause, _) => {
                for item in
                    values.iter().flat_map(|value| read_items(value, has_probabilities(value)))
                {
                    let availability = item.number.map(|n| Notation::Fraction.probability(n));
                    self.add_cause(&item.name, availability.transpose()?)?;
                }
            }
            (Topic::Target, _) => {
                return Err(ReadError::new("the target is one probability, in one cell"));
            }
        }
        Ok(())
    }

    pub fn add_cause(&mut self, name: &str, availability: Option<Probability>) -> Result<()> {
        let index = *self.cause_index.entry(name.to_owned()).or_insert(self.causes.len());
        if index == self.causes.len() {
            self.causes.push((name.to_owned(), None));
        }
        let known = &mut self.causes[index].1;
        if let (Some(old), Some(new)) = (*known, availability)
            && old != new
        {
            let name = quoted(name);
            return Err(ReadError::new(format!(
                "the cause {name} has two availabilities, {old} and {new}"
            )));
        }
        *known = known.or(availability);
        Ok(())
    }

    pub fn finish(self, content: &mut FileContent) {
        if self.query != Query::default() {
            content.queries.push(NamedQuery { name: String::new(), query: self.query });
        }
        content.model.alpha = self.alpha.unwrap_or(content.model.alpha);
        content.model.minimise = self.minimise;
        for (name, availability) in self.causes {
            match availability {
                Some(availability) => content.model.causes.push(Cause::new(name, availability)),
                None => content.bare_causes.push(name),
            }
        }
    }
}
