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
    /// Under a header such as `Zone | Availability`: its two columns, and how the second is written.
    cause_columns: Option<(usize, usize, Notation)>,
}

impl Extras {
    /// Takes a row that is a setting, or belongs to a table of causes, and tells whether it did.
    pub fn take(&mut self, row: Row, may_lack_colon: bool) -> Result<bool> {
        let unmarked = || may_lack_colon.then(|| Setting::unmarked(row)).flatten();
        if let Some(setting) = Setting::marked(row).or_else(unmarked) {
            row.cells().try_for_each(Cell::check)?;
            self.apply(&setting)?;
        } else if let Some(columns) = may_lack_colon.then(|| cause_columns(row)).flatten() {
            self.cause_columns = Some(columns);
        } else if let Some((name, chance, notation)) = self.cause_columns
            && !row.follows_gap
            && row.cells().map(|cell| cell.column).eq([name, chance])
        {
            row.cells().try_for_each(Cell::check)?;
            let availability = notation.probability(row.text(chance))?;
            read_names(row.text(name))
                .iter()
                .try_for_each(|name| self.add_cause(name, Some(availability)))?;
        } else {
            self.cause_columns = None;
            return Ok(false);
        }
        Ok(true)
    }

    fn apply(&mut self, Setting { topic, values }: &Setting) -> Result<()> {
        let names = values.iter().flat_map(|value| read_names(value));
        match (topic, &values[..]) {
            (Topic::Have, _) => self.query.provided.extend(names),
            (Topic::Want, _) => self.query.wanted.extend(names),
            (_, []) => {}
            (Topic::Target, [value]) => self.alpha = Some(Notation::Fraction.probability(value)?),
            (Topic::Minimise, [value]) if key(value) == "cost" => self.minimise = Minimise::Cost,
            (Topic::Minimise, [value]) if key(value) == "service" => {
                self.minimise = Minimise::Services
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

fn cause_columns(row: Row) -> Option<(usize, usize, Notation)> {
    let mut cells = row.cells();
    let (name, chance) = (cells.len() == 2).then(|| cells.next().zip(cells.next()))??;
    let label = Label::new(chance.text);
    let notation = if label.is_in_percent { Notation::Percent } else { Notation::Fraction };
    (Label::new(name.text).meaning() == Column::Causes
        && matches!(label.meaning(), Column::Availability | Column::CauseAvailability))
    .then_some((name.column, chance.column, notation))
}
