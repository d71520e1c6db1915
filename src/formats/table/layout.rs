//! Decides what each column holds, from its header, its cells and the user's choices.

use super::cell::is_nothing;
use super::extras::Setting;
use super::header::Header;
use super::label::Label;
use super::numbers::{Notation, is_free, plain_number};
use super::sheet::{Cell, Row, Sheet, letters};
use super::vocabulary::key;
use crate::formats::error::{ReadError, Result, quoted};
use crate::formats::name::{closest_name, listed};
use crate::formats::options::{Column, ColumnChoice};

pub struct Layout {
    pub fields: Vec<Field>,
    pub notices: Vec<String>,
}

/// One column.
#[derive(Clone, Default)]
pub struct Field {
    pub label: Label,
    pub meaning: Column,
    pub notation: Notation,
    /// Outputs and their probabilities go together by this number, as do causes and theirs.
    pub group: usize,
    is_chosen: bool,
    content: Content,
}

/// How many of a column's cells are of each kind.
#[derive(Clone, Copy, Default)]
struct Content {
    filled: usize,
    numbers: usize,
    percentages: usize,
    /// Numbers from 0 to 1 with a fraction.
    fractions: usize,
    /// Numbers that make sense only as a percentage without its sign.
    bare_percentages: usize,
}

impl Content {
    fn add(&mut self, cell: Cell) {
        if is_nothing(cell.text) {
            return;
        }
        self.filled += 1;
        let number = plain_number(cell.text);
        self.numbers +=
            usize::from(number.is_some() || is_free(cell.text) || cell.check().is_err());
        match number {
            Some(_) if cell.text.contains(['%', '％']) => self.percentages += 1,
            Some(10.0..=100.0) => self.bare_percentages += 1,
            Some(value) if value > 0.0 && value < 1.0 => self.fractions += 1,
            _ => {}
        }
    }
}

const fn is_list(meaning: Column) -> bool {
    use Column::{CauseAvailability, Causes, Inputs, OutputProbabilities, Outputs};
    matches!(meaning, Inputs | Outputs | OutputProbabilities | Causes | CauseAvailability)
}

/// Availability and its opposite compete for one place.
fn family(meaning: Column) -> Column {
    if meaning == Column::Unavailability { Column::Availability } else { meaning }
}

impl Layout {
    /// The best guess. [`Self::check`] says whether it will do.
    pub fn new(sheet: &Sheet, header: &Header, choices: &[ColumnChoice]) -> Result<Self> {
        let field = |label: &Label| Field {
            label: label.clone(),
            meaning: label.meaning(),
            ..Field::default()
        };
        let mut fields: Vec<_> = header.labels.iter().map(field).collect();
        // Cells beyond the header's last delimiter are a fault of their row.
        let width = header.top(sheet).map_or(usize::MAX, |row| row.width);
        let rows = sheet.rows(header.rows.end).filter(|&row| Setting::marked(row).is_none());
        for cell in rows.flat_map(Row::cells).filter(|cell| cell.column < width) {
            if cell.column >= fields.len() {
                fields.resize(cell.column + 1, Field::default());
            }
            fields[cell.column].content.add(cell);
        }
        let mut layout = Self { fields, notices: Vec::new() };
        layout.fields.iter_mut().for_each(Field::doubt);
        choices.iter().try_for_each(|choice| layout.choose(choice))?;
        layout.settle_rivals();
        layout.place_vague_probabilities();
        layout.extend_merged_headers();
        layout.pair(Column::Outputs, Column::OutputProbabilities);
        layout.pair(Column::Causes, Column::CauseAvailability);
        layout.choose_notations();
        Ok(layout)
    }

    pub fn field(&self, column: usize) -> Option<&Field> {
        self.fields.get(column)
    }

    pub fn of(&self, meaning: Column) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| field.meaning == meaning)
    }

    pub fn has(&self, meaning: Column) -> bool {
        self.fields.iter().any(|field| family(field.meaning) == meaning)
    }

    fn choose(&mut self, choice: &ColumnChoice) -> Result<()> {
        let wanted = choice.header.trim();
        let texts = || self.fields.iter().map(|field| &field.label.text);
        let number = |digits: &str| digits.parse::<usize>().ok()?.checked_sub(1);
        let column = (wanted.strip_prefix('#').and_then(number))
            .or_else(|| texts().position(|text| text == wanted))
            .or_else(|| number(wanted))
            .or_else(|| texts().position(|text| !text.is_empty() && key(text) == key(wanted)));
        let Some(field) = column.and_then(|column| self.fields.get_mut(column)) else {
            let cause = format!("there is no column {}; {}", quoted(wanted), self.headers());
            return Err(ReadError::foreign(cause));
        };
        (field.meaning, field.is_chosen) = (choice.meaning, true);
        Ok(())
    }

    /// Of `Service` and `Name`, or `Availability` and `SLA`, only the surer counts.
    fn settle_rivals(&mut self) {
        for &meaning in Column::ALL {
            let sureness = |field: &Field| match field.label.entry {
                Some(_) if meaning == Column::Causes => (0, false),
                Some(entry) if !field.is_chosen => {
                    (entry.rank + 1, !is_list(meaning) && !field.label.is_exact)
                }
                _ => (0, false),
            };
            // A list can have many columns, so one that is chosen only adds to it.
            let is_rival = |field: &Field| {
                family(field.meaning) == meaning && !(field.is_chosen && is_list(meaning))
            };
            let best = self.fields.iter().filter(|field| is_rival(field)).map(sureness).min();
            let mut is_taken = false;
            for field in self.fields.iter_mut().filter(|field| is_rival(field)) {
                let is_second_cost = meaning == Column::Cost && is_taken && !field.is_chosen;
                if Some(sureness(field)) != best || is_second_cost {
                    field.meaning = Column::Ignore;
                } else {
                    is_taken = true;
                }
            }
        }
    }

    /// `Probability` is about the outputs if the service has its own, or if each output has one.
    fn place_vague_probabilities(&mut self) {
        let is_vague = |field: &Field| field.label.is_vague && !field.is_chosen;
        let count = self.fields.iter().filter(|field| is_vague(field)).count();
        let is_clear = self.has(Column::Availability) || count > 1;
        if is_clear
            && !self.has(Column::OutputProbabilities)
            && (count == 1 || count == self.of(Column::Outputs).count())
        {
            for field in self.fields.iter_mut().filter(|field| is_vague(field)) {
                field.meaning = Column::OutputProbabilities;
                self.notices.push(format!(
                    "the column {} is read as that of the outputs",
                    quoted(&field.label.text)
                ));
            }
        }
    }

    /// A header that is merged over several columns is saved above the first of them.
    fn extend_merged_headers(&mut self) {
        for column in 1..self.fields.len() {
            let (left, field) = (&self.fields[column - 1], &self.fields[column]);
            let holds_numbers =
                matches!(left.meaning, Column::OutputProbabilities | Column::CauseAvailability);
            let fits = holds_numbers == (field.content.numbers == field.content.filled);
            if field.label.text.is_empty()
                && !field.is_chosen
                && field.content.filled > 0
                && is_list(left.meaning)
                && fits
            {
                let (meaning, is_in_percent) = (left.meaning, left.label.is_in_percent);
                self.fields[column].meaning = meaning;
                self.fields[column].label.is_in_percent = is_in_percent;
                let (name, title) = (letters(column), meaning.title());
                self.notices.push(format!(
                    "column {name} is read as more {title}, as it has no header of its own"
                ));
            }
        }
    }

    fn pair(&mut self, names: Column, numbers: Column) {
        if self.of(names).count() == self.of(numbers).count() {
            for meaning in [names, numbers] {
                let fields = self.fields.iter_mut().filter(|field| field.meaning == meaning);
                fields.enumerate().for_each(|(group, field)| field.group = group);
            }
        }
    }

    fn choose_notations(&mut self) {
        for (column, field) in self.fields.iter_mut().enumerate() {
            let Content { filled, bare_percentages, percentages, .. } = field.content;
            let holds_chances = matches!(
                field.meaning,
                Column::Availability | Column::OutputProbabilities | Column::CauseAvailability
            );
            let is_bare =
                holds_chances && bare_percentages > 0 && bare_percentages + percentages == filled;
            if field.label.is_in_percent || is_bare {
                field.notation = Notation::Percent;
            }
            let name = field.name(column);
            if is_bare && !field.label.is_in_percent {
                self.notices.push(format!("the numbers under {name} are read as percentages"));
            }
            let is_doubtful = field.content.fractions > 0 && bare_percentages == 0;
            if holds_chances && field.label.is_in_percent && is_doubtful {
                self.notices.push(format!(
                    "the numbers under {name} are read as percentages, so 0.9 is 0.9%"
                ));
            }
            if field.meaning == Column::Unavailability {
                self.notices.push(format!(
                    "{name} is the chance of being down, so the availability is 1 minus it"
                ));
            }
        }
    }

    /// The columns that hold something and mean nothing here.
    pub fn unused(&self) -> Vec<String> {
        let is_unused = |field: &Field| {
            field.meaning == Column::Ignore && !field.is_chosen && field.content.filled > 0
        };
        let fields = self.fields.iter().enumerate().filter(|(_, field)| is_unused(field));
        fields.map(|(column, field)| field.name(column)).collect()
    }

    /// An unused column that may well be the missing availability.
    pub fn suspect(&self) -> Option<String> {
        let is_suspect = |field: &Field| {
            let Content { filled, numbers, fractions, percentages, .. } = field.content;
            field.meaning == Column::Ignore
                && !field.is_chosen
                && numbers == filled
                && (fractions + percentages) * 2 > filled
        };
        let column =
            self.fields.iter().position(is_suspect).filter(|_| !self.has(Column::Availability))?;
        Some(self.fields[column].name(column))
    }

    /// Whether, for want of outputs, each service gives its own name.
    pub fn gives_own_name(&self) -> bool {
        let is_meant =
            |field: &Field| field.is_chosen || field.label.entry.is_some_and(|e| e.is_dependency);
        !self.has(Column::Outputs) && self.of(Column::Inputs).any(is_meant)
    }

    /// The columns that must be there and are not.
    pub fn lacking(&self) -> Vec<Column> {
        let required = [
            (Column::Service, true),
            (Column::Inputs, !self.of(Column::Outputs).any(|field| field.is_chosen)),
            (Column::Outputs, !self.gives_own_name()),
        ];
        required
            .into_iter()
            .filter(|&(meaning, is)| is && !self.has(meaning))
            .map(|(meaning, _)| meaning)
            .collect()
    }

    /// Refuses a layout that lacks a column, has one twice, or may have missed one.
    pub fn check(&self) -> Result<()> {
        for meaning in [Column::Service, Column::Availability, Column::Cost, Column::AtLeast] {
            if self.fields.iter().filter(|field| family(field.meaning) == meaning).count() > 1 {
                return Err(ReadError::new(format!("two columns mean \"{}\"", meaning.title())));
            }
        }
        let unknown = self
            .fields
            .iter()
            .filter(|f| f.meaning == Column::Ignore && !f.is_chosen && f.label.entry.is_none());
        let sought = [
            Column::Service,
            Column::Inputs,
            Column::Outputs,
            Column::Availability,
            Column::OutputProbabilities,
        ];
        let absent: Vec<_> = sought.into_iter().filter(|&meaning| !self.has(meaning)).collect();
        for field in unknown {
            let is_meant = |&&meaning: &&Column| field.resembles(meaning);
            let meant: Vec<_> = absent.iter().filter(is_meant).map(|m| quoted(m.title())).collect();
            if !meant.is_empty() {
                let (found, meant) = (quoted(&field.label.text), meant.join(" or "));
                return Err(ReadError::new(format!(
                    "unknown column {found}; did you mean {meant}?"
                )));
            }
        }
        let lacking: Vec<_> =
            self.lacking().iter().map(|meaning| quoted(meaning.title())).collect();
        if lacking.is_empty() {
            return Ok(());
        }
        Err(ReadError::new(format!(
            "the header has no column {}; {}",
            lacking.join(" or "),
            self.headers()
        )))
    }

    fn headers(&self) -> String {
        let labelled = self.fields.iter().filter(|field| !field.label.text.is_empty());
        match &labelled.map(|field| quoted(&field.label.text)).collect::<Vec<_>>()[..] {
            [] => format!("the table has {} columns, with no names", self.fields.len()),
            names => format!("it has {}", listed(names)),
        }
    }
}

impl Field {
    pub fn is_list(&self) -> bool {
        is_list(self.meaning)
    }

    /// What a message calls it.
    pub fn name(&self, column: usize) -> String {
        match &*self.label.text {
            "" => format!("column {}", letters(column)),
            text => quoted(text),
        }
    }

    /// Takes a guess back if the cells belie it, as `gold` does under `SLA`.
    fn doubt(&mut self) {
        let Content { filled, numbers, percentages, fractions, .. } = self.content;
        let word = key(&self.label.text);
        let is_belied = match self.meaning {
            Column::Availability if word == key(Column::Availability.title()) => false,
            // Downtime is more often in minutes.
            Column::Unavailability if word.contains("downtime") => {
                !self.label.is_in_percent && percentages == 0 && fractions < filled
            }
            Column::Availability | Column::Unavailability | Column::Cost => {
                filled > 0 && numbers == 0
            }
            _ => false,
        };
        if is_belied {
            self.meaning = Column::Ignore;
        }
    }

    /// Whether its unknown header was likely meant as another.
    fn resembles(&self, meaning: Column) -> bool {
        let word = key(&self.label.text);
        closest_name(&self.label.text, [meaning.title()]).is_some()
            || match meaning {
                Column::Availability => word.contains("avail") || self.label.is_vague,
                Column::OutputProbabilities => word.contains("probab") || self.label.is_vague,
                _ => false,
            }
    }
}
