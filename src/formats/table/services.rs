//! Reads the services from the rows under a header.

use rustc_hash::FxHashMap;

use super::cell::{self, Item};
use super::extras::{Extras, Setting};
use super::layout::{Field, Layout};
use super::numbers::{self, Notation};
use super::sheet::{Cell, CellKind, Row};
use super::vocabulary::{FILLERS, TOTALS, look_up};
use crate::formats::content::{FileContent, certain, check_service_count};
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::listed;
use crate::formats::options::Column;
use crate::model::{Cost, Output, Probability, Service};

/// Whether a name would make its row something other than a service.
fn is_reserved(name: &str) -> bool {
    Setting::is_marked_by(name) || is_total(name)
}

/// `Average`, `Total cost` and `Payments total`, but not `Media server`.
pub fn is_total(name: &str) -> bool {
    let mut words = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_aside = |word| TOTALS.has(word) || FILLERS.has(word) || look_up(word).is_some();
    words.clone().next_back().is_some_and(|last| last.eq_ignore_ascii_case("total"))
        || words.next().is_some_and(|first| TOTALS.has(first)) && words.all(is_aside)
}

/// A service, as far as its rows have stated it.
struct Draft<'a> {
    first_row: Row<'a>,
    service: Service,
    availability: Option<Probability>,
    cost: Option<Cost>,
}

pub struct Services<'a> {
    layout: &'a Layout,
    /// Whether outputs, and causes, are written with their probabilities.
    inline: [bool; 2],
    decimal_mark: Option<char>,
    drafts: Vec<Draft<'a>>,
    index: FxHashMap<String, usize>,
    /// The draft that a row with no name continues.
    open: Option<usize>,
    unit: String,
    has_output_probabilities: bool,
    rounded_costs: usize,
    joined: Vec<Row<'a>>,
}

type Placed<'a> = (&'a Field, Cell<'a>);

/// A row's cells that hold one thing, each with its column.
pub fn cells<'a>(
    layout: &'a Layout,
    row: Row<'a>,
    meaning: Column,
) -> impl Iterator<Item = Placed<'a>> {
    let placed = row.cells().filter_map(|cell| Some((layout.field(cell.column)?, cell)));
    placed.filter(move |(field, _)| field.meaning == meaning)
}

impl<'a> Services<'a> {
    /// Looks through the rows for how they write things.
    pub fn new(layout: &'a Layout, rows: impl Iterator<Item = Row<'a>>) -> Self {
        let (mut inline, mut decimal_mark) = ([false; 2], None);
        for row in rows {
            let kinds = [
                (Column::Outputs, Column::OutputProbabilities),
                (Column::Causes, Column::CauseAvailability),
            ];
            for (inline, (names, numbers)) in inline.iter_mut().zip(kinds) {
                *inline = *inline
                    || cells(layout, row, numbers).next().is_none()
                        && cells(layout, row, names)
                            .any(|(_, cell)| cell::has_probabilities(cell.text));
            }
            let numeric = [Column::Cost, Column::Availability, Column::Unavailability];
            let mut numeric = numeric.into_iter().flat_map(|meaning| cells(layout, row, meaning));
            let mark = |(_, cell): Placed| {
                numbers::decimal_mark(cell.text).filter(|_| cell.kind == CellKind::Text)
            };
            decimal_mark = decimal_mark.or_else(|| numeric.find_map(mark));
        }
        Self {
            layout,
            inline,
            decimal_mark,
            drafts: Vec::new(),
            index: FxHashMap::default(),
            open: None,
            unit: String::new(),
            has_output_probabilities: false,
            rounded_costs: 0,
            joined: Vec::new(),
        }
    }

    /// Ends the service that rows with no name would continue.
    pub fn interrupt(&mut self) {
        self.open = None;
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn add(&mut self, row: Row<'a>, extras: &mut Extras) -> Result<()> {
        let name_cell = cells(self.layout, row, Column::Service).next().map(|(_, cell)| cell);
        name_cell.into_iter().try_for_each(Cell::check)?;
        let name = match (name_cell, self.open) {
            (Some(cell), _) => cell::unguard(cell.text, is_reserved),
            (None, Some(open)) => self.drafts[open].service.name.clone(),
            (None, None) => return Err(ReadError::new("the row has no service name")),
        };
        let draft = self.draft(row, name, extras)?;
        let Some(&index) = self.index.get(&draft.service.name) else {
            check_service_count(self.drafts.len() + 1)?;
            self.open = Some(self.drafts.len());
            self.index.insert(draft.service.name.clone(), self.drafts.len());
            self.drafts.push(draft);
            return Ok(());
        };
        let name = quoted(&draft.service.name);
        let is_repeat = name_cell.is_some_and(|cell| !cell.is_continued);
        self.drafts[index].join(draft, is_repeat).map_err(|what| {
            ReadError::new(if name_cell.is_some() {
                format!("two services are named {name}, and differ in their {what}")
            } else {
                format!(
                    "the row has no service name, and differs in its {what} from {name} above it"
                )
            })
        })?;
        if name_cell.is_none_or(|cell| !cell.is_continued) {
            self.joined.push(row);
        }
        self.open = Some(index);
        Ok(())
    }

    fn draft(&mut self, row: Row<'a>, name: String, extras: &mut Extras) -> Result<Draft<'a>> {
        let service = Service::new(name, Probability::ONE);
        let mut draft = Draft { first_row: row, service, availability: None, cost: None };
        let about = |name: &str, meaning: Column, error: ReadError| {
            error.about(&format!("{} of {}", meaning.title(), quoted(name)))
        };
        for cell in row.cells() {
            if let Some(field) =
                self.layout.field(cell.column).filter(|f| f.meaning != Column::Ignore)
            {
                (self.take(&mut draft, field, cell))
                    .map_err(|e| about(&draft.service.name, field.meaning, e))?;
            }
        }
        let service = &mut draft.service;
        let outputs =
            self.weighted(row, Column::Outputs, Column::OutputProbabilities, self.inline[0]);
        for (name, chance) in
            outputs.map_err(|e| about(&service.name, Column::OutputProbabilities, e))?
        {
            self.has_output_probabilities |= chance.is_some();
            service.outputs.push(Output::new(name, chance.unwrap_or(Probability::ONE)));
        }
        let causes = self.weighted(row, Column::Causes, Column::CauseAvailability, self.inline[1]);
        for (name, chance) in causes.map_err(|e| about(&service.name, Column::Causes, e))? {
            extras.add_cause(&name, chance)?;
            service.causes.push(name);
        }
        Ok(draft)
    }

    /// Reads a cell that needs no other.
    fn take(&mut self, draft: &mut Draft, field: &Field, cell: Cell) -> Result<()> {
        cell.check()?;
        let (service, text) = (&mut draft.service, cell.text);
        match field.meaning {
            Column::Inputs => {
                let quorum =
                    cell::quorum(text).map(|(count, list)| (count, cell::read_names(list)));
                if let Some((count, names)) = quorum.filter(|(_, names)| names.len() > 1) {
                    service.at_least = Some(count);
                    service.inputs.extend(names);
                } else {
                    service.inputs.extend(cell::read_names(text));
                }
            }
            Column::Availability | Column::Unavailability if cell::is_nothing(text) => {}
            Column::Availability => draft.availability = Some(field.notation.probability(text)?),
            Column::Unavailability => {
                draft.availability = Some(numbers::complement(field.notation.probability(text)?));
            }
            Column::AtLeast => service.at_least = numbers::read_quorum(text)?.or(service.at_least),
            Column::Cost => {
                let Some(price) = numbers::read_price(cell, self.decimal_mark)? else {
                    return Ok(());
                };
                if self.unit.is_empty() {
                    self.unit = price.unit;
                } else if !price.unit.is_empty() && price.unit != self.unit {
                    let (text, unit) = (quoted(text), quoted(&self.unit));
                    return Err(ReadError::new(format!(
                        "{text} is not in {unit}, as the costs above it are"
                    )));
                }
                self.rounded_costs += usize::from(price.is_rounded);
                draft.cost = Some(price.cost);
            }
            _ => {}
        }
        Ok(())
    }

    /// A row's outputs or causes, each with its probability if that is given.
    fn weighted(
        &self,
        row: Row,
        names: Column,
        numbers: Column,
        inline: bool,
    ) -> Result<Vec<(String, Option<Probability>)>> {
        let mut placed: Vec<_> = cells(self.layout, row, names).collect();
        placed.extend(
            cells(self.layout, row, numbers)
                .filter(|(_, cell)| !cell::list_items(cell.text).is_empty()),
        );
        placed.sort_by_key(|(field, _)| field.group);
        let mut weighted = Vec::new();
        for group in placed.chunk_by(|a, b| a.0.group == b.0.group) {
            let (lists, chances) =
                group.split_at(group.partition_point(|(field, _)| field.meaning == names));
            let items = lists
                .iter()
                .flat_map(|(_, cell)| cell::read_items(cell.text, inline && chances.is_empty()));
            let items: Vec<Item> = items.collect();
            let Some((field, _)) = chances.first() else {
                for Item { name, number } in items {
                    weighted.push((
                        name,
                        number.map(|n| Notation::Fraction.probability(n)).transpose()?,
                    ));
                }
                continue;
            };
            let list: Vec<_> = chances.iter().map(|(_, cell)| cell.text).collect();
            let noun = if names == Column::Outputs { "output" } else { "cause" };
            let chances =
                numbers::read_probabilities(&list.join("; "), items.len(), noun, field.notation)?;
            weighted.extend(items.into_iter().zip(chances).map(|(item, p)| (item.name, Some(p))));
        }
        Ok(weighted)
    }

    pub fn finish(self, content: &mut FileContent) -> Result<()> {
        let notices = &mut content.notices;
        let gives_own_name = self.layout.gives_own_name();
        if let Some(field) = self.layout.of(Column::Inputs).next().filter(|_| gives_own_name) {
            notices.push(format!(
                "there is no column of outputs, so each service gives its own name, for those that list it under {}",
                quoted(&field.label.text)
            ));
        }
        if !self.joined.is_empty() {
            let places: Vec<_> =
                self.joined.iter().map(|row| format!("row {}", row.number)).collect();
            notices.push(format!(
                "joined to a service above, for having its name or none: {}",
                listed(&places)
            ));
        }
        if self.rounded_costs > 0 {
            notices
                .push(format!("{} of the costs are rounded to four decimals", self.rounded_costs));
        }
        let unpriced = self.drafts.iter().filter(|draft| draft.cost.is_none()).count();
        if (1..self.drafts.len()).contains(&unpriced) {
            notices.push(format!(
                "no cost is given for {unpriced} of {} services, so it is taken as 1",
                self.drafts.len()
            ));
        }
        let stated = self
            .layout
            .of(Column::Cost)
            .map(|field| &field.label.unit)
            .find(|unit| !unit.is_empty());
        content.model.unit = stated.cloned().unwrap_or(self.unit);
        content.has_output_probabilities = self.has_output_probabilities;
        drop(self.index);
        for Draft { first_row, mut service, availability, cost } in self.drafts {
            service.cost = cost.unwrap_or(service.cost);
            if gives_own_name {
                service.outputs.push(certain(service.name.clone()));
            }
            content.add(service, availability).map_err(|error| error.at(first_row.place()))?;
        }
        Ok(())
    }
}

impl Draft<'_> {
    /// Adds a later row, or names what it contradicts. A row that repeats the name with other
    /// inputs and some outputs may be another service, so it is not joined.
    fn join(&mut self, mut other: Self, is_repeat: bool) -> std::result::Result<(), &'static str> {
        fn agree<T: PartialEq>(
            known: &mut Option<T>,
            new: Option<T>,
            what: &'static str,
        ) -> std::result::Result<(), &'static str> {
            match new {
                Some(new) if known.as_ref().is_some_and(|known| *known != new) => return Err(what),
                Some(new) => *known = Some(new),
                None => {}
            }
            Ok(())
        }
        let (service, more) = (&mut self.service, &mut other.service);
        agree(&mut self.availability, other.availability, "availability")?;
        agree(&mut self.cost, other.cost, "cost")?;
        agree(&mut service.at_least, more.at_least, "quorum")?;
        if is_repeat && !more.outputs.is_empty() {
            let differ = |known: &[String], new: &[String]| {
                !(known.is_empty() || new.is_empty() || known == new)
            };
            if differ(&service.inputs, &more.inputs) && !service.outputs.is_empty() {
                return Err("inputs");
            }
            if differ(&service.causes, &more.causes) {
                return Err("causes");
            }
        }
        for (known, new) in
            [(&mut service.inputs, &mut more.inputs), (&mut service.causes, &mut more.causes)]
        {
            if known != new {
                known.append(new);
            }
        }
        service.outputs.append(&mut more.outputs);
        Ok(())
    }
}
