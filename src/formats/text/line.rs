//! The grammar of one line.

use std::ops::Range;

use super::cursor::{
    AFTER_NAME, ARROW, CLOSE, COLON, COMMA, COMMENT, Cursor, Fault, OPEN, Result, Spanned, find,
};
use super::statement::{KEYWORDS, Percentages, Statement, Topic};
use crate::formats::content::tidy_service;
use crate::formats::error::quoted;
use crate::formats::name::closest_name;
use crate::formats::number::{parse_cost, parse_probability};
use crate::model::{Cause, Minimise, Output, Probability, Service};

/// What stands for an empty list.
pub const NOTHING: [&str; 2] = ["nothing", "-"];
const SERVICE_FORM: &str = "write a service as Name: inputs -> outputs";

/// A statement, and how it was written.
pub struct Line {
    pub statement: Statement,
    /// Its bytes, without the indent and the comment.
    pub span: Range<usize>,
    /// Its keyword, or its service's name.
    pub head: Range<usize>,
    /// The causes that it names or defines.
    pub causes: Vec<Spanned<String>>,
    pub percentages: Percentages,
}

/// Reads a line, unless it is blank or a comment.
pub fn parse(line: &str) -> Result<Option<Line>> {
    let cursor = Cursor::new(line);
    if cursor.is_done() {
        return Ok(None);
    }
    let mut parser = Parser { cursor, causes: Vec::new(), percentages: Percentages::default() };
    let head = parser.cursor.take_name(&[COLON, OPEN, ARROW, COMMENT])?;
    let span = head.span.clone();
    let statement = match Topic::of(&head.value).filter(|_| !cursor.sees_quote()) {
        Some(topic) if parser.follows_keyword(&head.value) => parser.setting(topic)?,
        _ => Statement::Service(parser.service(&head)?),
    };
    let Parser { cursor: end, causes, percentages } = parser;
    if !end.is_done() {
        return Err(end.fault(if end.sees(ARROW) && statement.topic() == Topic::Service {
            "a service has only one arrow"
        } else {
            "this does not belong here; a name that holds , ( ) # or -> goes in quotes"
        }));
    }
    Ok(Some(Line { statement, span: cursor.at()..end.end, head: span, causes, percentages }))
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    causes: Vec<Spanned<String>>,
    percentages: Percentages,
}

impl Parser<'_> {
    /// `Target: 0.9` is a setting, but `Target: Order -> Parcel` is a shop.
    fn follows_keyword(&self, word: &str) -> bool {
        let links = { self.cursor }.take_until(&[COMMENT]).value;
        let may_be_name = word.starts_with(char::is_uppercase) && find(links, &[ARROW]).is_some();
        self.cursor.sees(COLON) && !may_be_name
    }

    fn setting(&mut self, topic: Topic) -> Result<Statement> {
        self.cursor.take(COLON);
        let mut text = || Ok(self.cursor.take_text(&[COMMENT])?.value);
        Ok(match topic {
            Topic::Title => Statement::Title(text()?),
            Topic::Notes => Statement::Notes(text()?),
            Topic::Unit => Statement::Unit(text()?),
            Topic::Have => Statement::Have(self.names()?),
            Topic::Want => Statement::Want(self.names()?),
            Topic::Target => Statement::Target(self.probability(|style| &mut style.own)?),
            Topic::Minimise if self.cursor.take_word("cost") => Statement::Minimise(Minimise::Cost),
            Topic::Minimise if self.cursor.take_word("services") => {
                Statement::Minimise(Minimise::Services)
            }
            Topic::Minimise => return Err(self.cursor.fault("minimise either services or cost")),
            Topic::Cause if self.cursor.is_done() => {
                return Err(self.cursor.fault("write a cause as cause: Zone A (0.999)"));
            }
            Topic::Cause => Statement::Causes(self.list(Self::cause)?),
            Topic::Subtype => self.subtype()?,
            Topic::Service => unreachable!("a service has no keyword"),
        })
    }

    fn cause(&mut self) -> Result<Cause> {
        let name = self.cursor.take_name(AFTER_NAME)?;
        let cause = Cause::new(&name.value, self.probability_in_brackets(|style| &mut style.own)?);
        self.causes.push(name);
        Ok(cause)
    }

    fn subtype(&mut self) -> Result<Statement> {
        const FORM: &str = "write a subtype as subtype: E-ticket is a Ticket";
        let name = if self.cursor.sees_quote() {
            self.cursor.take_name(&[])?.value
        } else {
            let words = { self.cursor }.take_until(AFTER_NAME).value;
            let end = words.find(" is a").ok_or_else(|| self.cursor.fault(FORM))?;
            Cursor::new(self.cursor.take_bytes(end).value).take_name(&[])?.value
        };
        let linked = self.cursor.take_word("is")
            && (self.cursor.take_word("a") || self.cursor.take_word("an"));
        if !linked || self.cursor.is_done() {
            return Err(self.cursor.fault(FORM));
        }
        Ok(Statement::Subtype(name, self.names()?))
    }

    fn service(&mut self, name: &Spanned<String>) -> Result<Service> {
        let mut service = Service::new(&name.value, Probability::ONE);
        let has_details = self.cursor.take(OPEN);
        if has_details {
            self.details(&mut service)?;
        }
        let whole =
            |cursor: Cursor, cause: String| Fault { span: name.span.start..cursor.end, cause };
        if !self.cursor.take(COLON) {
            return Err(whole(self.cursor, format!("the colon is missing; {SERVICE_FORM}")));
        }
        if let Some((count, rest)) = quorum(self.cursor) {
            (service.at_least, self.cursor) = (Some(count), rest);
        }
        service.inputs = self.names()?;
        if self.cursor.sees(OPEN) {
            let cause = "an input has no probability; a name with brackets goes in quotes";
            return Err(self.cursor.fault(cause));
        }
        if !self.cursor.take(ARROW) {
            let keywords = KEYWORDS.iter().map(|&(keyword, _)| keyword);
            return Err(match closest_name(&name.value, keywords).filter(|_| !has_details) {
                Some(meant) => {
                    name.fault(format!("the arrow is missing, or did you mean {meant}:?"))
                }
                None => whole(self.cursor, format!("the arrow is missing; {SERVICE_FORM}")),
            });
        }
        if self.cursor.is_done() {
            return Err(self.cursor.fault("the outputs are missing; name them, or write nothing"));
        }
        service.outputs = self.list(|parser| {
            let name = parser.cursor.take_name(AFTER_NAME)?.value;
            Ok(Output::new(name, parser.probability_in_brackets(|style| &mut style.outputs)?))
        })?;
        tidy_service(&mut service).map_err(|error| whole(self.cursor, error.to_string()))?;
        Ok(service)
    }

    /// What stands in the brackets after a service's name.
    fn details(&mut self, service: &mut Service) -> Result<()> {
        let (mut has_availability, mut has_cost) = (false, false);
        let once = |seen: &mut bool, cursor: Cursor, what: &str| {
            if std::mem::replace(seen, true) {
                return Err(cursor.fault(format!("the {what} is given twice")));
            }
            Ok(())
        };
        while !self.cursor.take(CLOSE) {
            let start = self.cursor;
            let is_word = start.sees_quote() || start.rest().starts_with(char::is_alphabetic);
            if start.is_done() {
                return Err(start.fault("the bracket is not closed"));
            } else if self.cursor.take_word("cost") {
                once(&mut has_cost, start, "cost")?;
                let number = self.cursor.take_number();
                service.cost = parse_cost(number.value).map_err(|e| start.fault(e.to_string()))?;
            } else if self.cursor.take_word("on") || is_word && !service.causes.is_empty() {
                let name = self.cursor.take_name(AFTER_NAME)?;
                service.causes.push(name.value.clone());
                self.causes.push(name);
            } else if is_word {
                let found = self.cursor.take_until(AFTER_NAME);
                return Err(found.fault(format!(
                    "{} is none of 95%, cost 12 or on Zone A; a name with brackets goes in quotes",
                    quoted(found.value)
                )));
            } else {
                once(&mut has_availability, start, "availability")?;
                service.availability = self.probability(|style| &mut style.own)?;
            }
            if !self.cursor.take(COMMA) && !self.cursor.sees(CLOSE) {
                return Err(self.cursor.fault("the bracket is not closed"));
            }
        }
        Ok(())
    }

    fn names(&mut self) -> Result<Vec<String>> {
        self.list(|parser| Ok(parser.cursor.take_name(AFTER_NAME)?.value))
    }

    /// A comma at the end is let pass, since that is how every list looks while it is typed.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let ends = |cursor: Cursor| cursor.is_done() || cursor.sees(ARROW);
        let mut ahead = self.cursor;
        if NOTHING.contains(&ahead.take_until(AFTER_NAME).value) && ends(ahead) {
            self.cursor = ahead;
        }
        let mut items = Vec::new();
        while !ends(self.cursor) {
            items.push(item(self)?);
            if !self.cursor.take(COMMA) {
                break;
            }
        }
        Ok(items)
    }

    fn probability(&mut self, role: fn(&mut Percentages) -> &mut bool) -> Result<Probability> {
        let number = self.cursor.take_number();
        if number.value.is_empty() {
            return Err(self.cursor.fault("a probability is missing, such as 0.95 or 95%"));
        }
        *role(&mut self.percentages) |= number.value.contains('%');
        parse_probability(number.value).map_err(|error| number.fault(error.to_string()))
    }

    fn probability_in_brackets(
        &mut self,
        role: fn(&mut Percentages) -> &mut bool,
    ) -> Result<Probability> {
        if !self.cursor.take(OPEN) || self.cursor.take(CLOSE) {
            return Ok(Probability::ONE);
        }
        let probability = self.probability(role)?;
        if !self.cursor.take(CLOSE) {
            return Err(self.cursor.fault("the bracket is not closed"));
        }
        Ok(probability)
    }
}

/// The count in `2 of`, and the place after it.
pub fn quorum(mut cursor: Cursor) -> Option<(usize, Cursor)> {
    let digits = cursor.rest().bytes().take_while(u8::is_ascii_digit).count();
    let count = cursor.take_bytes(digits).value.parse().unwrap_or(usize::MAX);
    (digits > 0 && cursor.take_word("of")).then_some((count, cursor))
}
